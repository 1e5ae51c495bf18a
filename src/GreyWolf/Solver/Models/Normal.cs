namespace GreyWolf;

/// <summary>The logarithms of two integrals of the standard normal density φ, which stay finite far into its tail.</summary>
internal static class Normal
{
    private const double LogRootTau = 0.9189385332046728;

    // Beyond this the series in 1/z² are the more exact.
    private const double Tail = 5;

    /// <summary>ln Φ(z).</summary>
    public static double LogProbability(double z) =>
        z < 0 ? LogDensity(z) + Math.Log(MillsRatio(-z)) : Math.Log(1 - Math.Exp(LogDensity(z)) * MillsRatio(z));

    /// <summary>ln(φ(z) + z·Φ(z)): the expected improvement on a value that lies z deviations above the mean.</summary>
    public static double LogImprovement(double z)
    {
        double size = Math.Abs(z);
        double inverseSquare = 1 / (z * z);
        double share = size < Tail ? 1 - size * MillsRatio(size) : inverseSquare / (1 + 2.7 * inverseSquare);
        return z < 0 ? LogDensity(z) + Math.Log(share) : Math.Log(z + Math.Exp(LogDensity(z)) * share);
    }

    private static double LogDensity(double z) => -0.5 * z * z - LogRootTau;

    // Φ(−z)/φ(z) for z ≥ 0: Abramowitz and Stegun, 26.2.17 and 26.2.14.
    private static double MillsRatio(double z)
    {
        if (z > 2.5)
            return 1 / (z + 1 / (z + 2 / (z + 3 / (z + 4 / (z + 5 / (z + 6 / (z + 7 / (z + 2))))))));

        double t = 1 / (1 + 0.2316419 * z);
        return t * (0.319381530 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
    }
}
