namespace GreyWolf;

/// <summary>The maps that the variants start their packs with.</summary>
internal static class ChaoticMaps
{
    /// <summary>A peak at ½ would shift one bit out at each step and collapse to 0.</summary>
    public const double TentPeak = 0.7;

    public static double Tent(double u, double peak, int steps)
    {
        // The map is the lower of its two lines; taking the minimum spares a branch that cannot be predicted.
        double rise = 1 / peak;
        double fall = 1 / (1 - peak);
        for (int i = 0; i < steps; i++)
            u = double.MinNative(u * rise, (1 - u) * fall);
        return u;
    }

    public static double Logistic(double u, int steps)
    {
        for (int i = 0; i < steps; i++)
            u = 3.9 * u * (1 - u);
        return u;
    }

    public static (double P, double Q) Henon((double P, double Q) point) =>
        (1 - 1.4 * point.P * point.P + point.Q, 0.3 * point.P);

    /// <summary>Scales the attractor's extent, [−1.285, 1.273], to [0, 1].</summary>
    public static double HenonShare(double p) => (p + 1.285) / (1.273 + 1.285);

    /// <summary>Arnold's cat map.</summary>
    public static (double U, double V) Cat((double U, double V) point)
    {
        double u = point.U + point.V;
        double v = point.U + 2 * point.V;
        return (u - Math.Floor(u), v - Math.Floor(v));
    }

    public static double Sine(double s) => Math.Sin(2 / s);
}
