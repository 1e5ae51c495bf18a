namespace GreyWolf;

/// <summary>BBOB's yardstick: the 51 errors 10², 10^1.8, …, 10⁻⁸.</summary>
internal static class Targets
{
    /// <summary>The last target. Errors below it count as solved.</summary>
    public const double Floor = 1e-8;

    private static readonly double[] Errors = [.. Enumerable.Range(0, 51).Select(k => Math.Pow(10, (10 - k) / 5.0))];

    /// <summary>The share of the targets that an error reaches; 0 for NaN.</summary>
    public static double Share(double error)
    {
        int reached = 0;
        while (reached < Errors.Length && error <= Errors[reached])
            reached++;
        return (double)reached / Errors.Length;
    }
}
