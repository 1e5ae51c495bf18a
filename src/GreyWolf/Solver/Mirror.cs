using System.Runtime.CompilerServices;

namespace GreyWolf;

/// <summary>
/// Folds the whole line onto [0, 1], for stages that know no bounds. The creases are rounded into parabolas, so a
/// minimum on a bound becomes an ordinary smooth minimum.
/// </summary>
internal static class Mirror
{
    // The parabolas span this much of the cube at each end.
    private const double Margin = 0.03;
    private const double HalfPeriod = 1 + 2 * Margin;
    private const double Period = 2 * HalfPeriod;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Fold(double y) => y is >= Margin and <= 1 - Margin ? y : FoldOutside(y);

    public static void Fold(ReadOnlySpan<double> y, Span<double> point)
    {
        for (int i = 0; i < y.Length; i++)
            point[i] = Fold(y[i]);
    }

    public static double Unfold(double u) =>
        u switch
        {
            < Margin => Math.Sqrt(4 * Margin * u) - Margin,
            > 1 - Margin => 1 + Margin - Math.Sqrt(4 * Margin * (1 - u)),
            _ => u,
        };

    private static double FoldOutside(double y)
    {
        double shifted = y + Margin;
        double fromLowerCrease = Math.Abs(shifted - Period * Math.Round(shifted / Period));
        double fromUpperCrease = HalfPeriod - fromLowerCrease;
        return fromLowerCrease switch
        {
            < 2 * Margin => fromLowerCrease * fromLowerCrease / (4 * Margin),
            > 1 => 1 - fromUpperCrease * fromUpperCrease / (4 * Margin),
            _ => fromLowerCrease - Margin,
        };
    }
}
