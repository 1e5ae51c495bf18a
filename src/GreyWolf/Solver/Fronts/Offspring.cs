namespace GreyWolf;

/// <summary>A move under way. A grower uses the same few again and again.</summary>
internal sealed class Offspring(int dimension)
{
    public Parent Parent { get; set; } = null!;

    /// <summary>Whether the parent was taken from the queue, and must be given back.</summary>
    public bool HoldsParent { get; set; }

    /// <summary>The parent's position.</summary>
    public double[] Origin { get; } = new double[dimension];

    public double[] Position { get; } = new double[dimension];

    /// <summary>Its move's place among the <see cref="MoveMerits"/>.</summary>
    public int Arm { get; set; }

    /// <summary>The gain that a model expects of it.</summary>
    public double Forecast { get; set; }

    public int Evaluations { get; set; }

    /// <summary>What it has become in the archive; null if it added nothing.</summary>
    public Parent? Child { get; set; }

    public static double Distance(ReadOnlySpan<double> from, ReadOnlySpan<double> to)
    {
        double sum = 0;
        for (int i = 0; i < from.Length; i++)
            sum += (from[i] - to[i]) * (from[i] - to[i]);
        return Math.Sqrt(sum);
    }
}
