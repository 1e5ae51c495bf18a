namespace GreyWolf;

/// <summary>Descriptive statistics that hold from 1e-320 to 1e308. Each is NaN for an empty sample.</summary>
internal static class Sample
{
    public static double Mean(IReadOnlyList<double> values)
    {
        if (values.Count == 0)
            return double.NaN;
        int exponent = Exponent(values);
        return Math.ScaleB(values.Average(value => Math.ScaleB(value, -exponent)), exponent);
    }

    /// <summary>The standard deviation with n − 1 degrees of freedom; NaN for fewer than two values.</summary>
    public static double Std(IReadOnlyList<double> values)
    {
        if (values.Count < 2)
            return double.NaN;

        // Scaled to about 1 first, since the squares of values near 1e-200 underflow.
        int exponent = Exponent(values);
        double[] scaled =
        [
            .. values.Select(value => Math.ScaleB(value, -exponent) - Math.ScaleB(values[0], -exponent)),
        ];
        double mean = scaled.Average();
        return Math.ScaleB(
            Math.Sqrt(scaled.Sum(value => (value - mean) * (value - mean)) / (values.Count - 1)),
            exponent
        );
    }

    public static double Median(IEnumerable<double> values) => Quantile(values, 0.5);

    /// <summary>Interpolates between the nearest two values, as numpy does by default.</summary>
    public static double Quantile(IEnumerable<double> values, double share)
    {
        double[] sorted = [.. values.Order()];
        if (sorted.Length == 0)
            return double.NaN;
        double place = share * (sorted.Length - 1);
        double part = place - Math.Floor(place);
        double below = sorted[(int)place];
        double above = sorted[(int)Math.Ceiling(place)];
        return below == above ? below : (1 - part) * below + part * above;
    }

    public static double GeometricMean(IReadOnlyList<double> values) =>
        Math.Exp(Mean([.. values.Select(value => Math.Log(value))]));

    private static int Exponent(IReadOnlyList<double> values) =>
        values.Max(Math.Abs) is > 0 and < double.PositiveInfinity and var largest ? Math.ILogB(largest) : 0;
}
