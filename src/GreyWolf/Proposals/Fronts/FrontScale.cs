using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>Maps each objective of a front to [0, 1], so that no unit matters. It works in halves, which cannot overflow.</summary>
internal sealed class FrontScale
{
    public const double UsualReference = 1.1;

    private const double LeastHalfRange = 1e-300;

    // An outlier lies beyond twice the ninth decile.
    private const double UsualShare = 0.9;
    private const double OutlierOverUsual = 2;

    private readonly double[] halfIdeal;
    private readonly double[] inverseHalfRanges;

    private FrontScale(double[] halfIdeal, double[] halfRanges, double scaledReference)
    {
        ScaledReference = scaledReference;
        this.halfIdeal = halfIdeal;
        inverseHalfRanges = [.. halfRanges.Select(half => 1 / Math.Max(half, LeastHalfRange))];
        Reference = [.. halfIdeal.Select((low, j) => 2 * (low + ScaledReference / inverseHalfRanges[j]))];
    }

    /// <summary>Where hypervolume is measured from, in every scaled objective.</summary>
    public double ScaledReference { get; }

    /// <summary>The same in the objectives' own units.</summary>
    public double[] Reference { get; }

    /// <param name="points">At least one.</param>
    /// <param name="spreads">What stands for the range of an objective in which all are equal; its size, if null.</param>
    /// <param name="cutsOutliers">Whether a few far points are left beyond the range.</param>
    /// <param name="reference">The farther it is, the more the front's ends count.</param>
    public static FrontScale Of(
        FrontPoint[] points,
        double[]? spreads = null,
        bool cutsOutliers = false,
        double reference = UsualReference
    )
    {
        int m = points[0].Objectives.Length;
        var halfIdeal = new double[m];
        var halfRanges = new double[m];
        var halves = new double[points.Length];
        for (int j = 0; j < m; j++)
        {
            for (int k = 0; k < points.Length; k++)
                halves[k] = points[k].Objectives[j] / 2;
            halfIdeal[j] = halves.Min();
            halfRanges[j] = halves.Max() - halfIdeal[j];
            if (halfRanges[j] == 0)
                halfRanges[j] = (spreads?[j] ?? Math.Max(1, Math.Abs(halfIdeal[j]))) / 2;
            else if (cutsOutliers && UsualRange(halves) is > 0 and var usual)
                halfRanges[j] = Math.Min(halfRanges[j], OutlierOverUsual * usual);
        }

        return new(halfIdeal, halfRanges, reference);
    }

    [MethodImpl(Lanes.Inline)]
    public double Scaled(int objective, double value) =>
        (0.5 * value - halfIdeal[objective]) * inverseHalfRanges[objective];

    /// <summary>The first value less the second, as a share of the objective's range.</summary>
    [MethodImpl(Lanes.Inline)]
    public double Difference(int objective, double first, double second) =>
        (0.5 * first - 0.5 * second) * inverseHalfRanges[objective];

    [MethodImpl(Lanes.Inline)]
    public double SquaredDistance(ReadOnlySpan<double> from, ReadOnlySpan<double> to)
    {
        double sum = 0;
        for (int j = 0; j < from.Length; j++)
        {
            double difference = Difference(j, from[j], to[j]);
            sum += difference * difference;
        }

        return sum;
    }

    /// <summary>How far a rival is from covering a point, squared: the distance in the objectives in which it is worse.</summary>
    [MethodImpl(Lanes.Inline)]
    public double SquaredShortfall(ReadOnlySpan<double> rival, ReadOnlySpan<double> point)
    {
        double sum = 0;
        for (int j = 0; j < rival.Length; j++)
        {
            double difference = Difference(j, rival[j], point[j]);
            sum += difference > 0 ? difference * difference : 0;
        }

        return sum;
    }

    private static double UsualRange(double[] values)
    {
        Array.Sort(values);
        return values[(int)(UsualShare * values.Length)] - values[0];
    }
}
