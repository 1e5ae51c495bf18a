using System.Runtime.CompilerServices;

namespace GreyWolf;

/// <summary>
/// Folds the whole line onto [0, 1], for stages that know no bounds. The creases are rounded into parabolas, so a
/// minimum on a bound becomes an ordinary smooth minimum.
/// </summary>
internal static class Mirror
{
    private const double Margin = 0.03,
        HalfPeriod = 1 + 2 * Margin;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Fold(double y) => y is >= Margin and <= 1 - Margin ? y : FoldOutside(y);

    public static void Fold(ReadOnlySpan<double> y, Span<double> point)
    {
        for (int i = 0; i < y.Length; i++)
            point[i] = Fold(y[i]);
    }

    public static double Unfold(double u) =>
        u < Margin ? Math.Sqrt(4 * Margin * u) - Margin
        : u > 1 - Margin ? 1 + Margin - Math.Sqrt(4 * Margin * (1 - u))
        : u;

    private static double FoldOutside(double y)
    {
        double t = y + Margin;
        t = Math.Abs(t - 2 * HalfPeriod * Math.Round(t / (2 * HalfPeriod)));
        return t < 2 * Margin ? t * t / (4 * Margin)
            : t > 1 ? 1 - (HalfPeriod - t) * (HalfPeriod - t) / (4 * Margin)
            : t - Margin;
    }
}
