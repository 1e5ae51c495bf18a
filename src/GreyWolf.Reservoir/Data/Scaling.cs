namespace GreyWolf.Reservoir;

/// <summary>Takes a column to mean 0 and standard deviation 1, and back.</summary>
internal sealed record Scaling(double Mean, double Deviation)
{
    public static Scaling Of(double[] values)
    {
        double mean = values.Average();
        double squares = 0;
        foreach (double value in values)
            squares += (value - mean) * (value - mean);

        // The mean of a constant column may be off by a rounding error, which must not pass for its spread.
        return squares == 0 || IsConstant(values)
            ? new Scaling(values[0], 1)
            : new Scaling(mean, Math.Sqrt(squares / values.Length));
    }

    public static bool IsConstant(ReadOnlySpan<double> values) =>
        values.IsEmpty || !values.ContainsAnyExcept(values[0]);

    public double Apply(double value) => (value - Mean) / Deviation;

    public double Undo(double value) => Mean + Deviation * value;
}
