namespace GreyWolf;

/// <summary>How far the sides of an equality may differ when no tolerance is stated, given their size.</summary>
internal static class EqualityRule
{
    /// <summary>The share allowed of a size up to 1, and the tolerance of an equality whose size is not known.</summary>
    public const double Usual = 1e-4;

    /// <summary>The largest size whose tolerance is still <see cref="Usual"/>.</summary>
    public const double LargestUsualSize = Usual / OfLargeSizes;

    // Twice the rounding of a number printed with six digits.
    private const double OfLargeSizes = 1e-5;
    private const double Rounding = 1e-14;

    public static double Tolerance(double size) => Math.Max(Usual * Math.Min(size, 1), OfLargeSizes * size);

    /// <summary>The size that counts where whole steps decide: a large one then excuses nothing but rounding.</summary>
    public static double OverDiscreteVariables(double size) =>
        Math.Min(size, Math.Max(LargestUsualSize, Rounding / OfLargeSizes * size));
}
