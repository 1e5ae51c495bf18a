using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// The hypervolume that only one point covers, beside those of a tree. That lies in a box from the point to a corner,
/// which the members that are worse in just one objective set. What other members cover of the box is taken off.
/// </summary>
internal sealed class OwnVolume(int objectiveCount)
{
    // In a larger tree, one point stands for a branch that spans no more than this share of the box in any objective.
    private const int MostPointsIfExact = 256;
    private const double NegligibleSpan = 0.15;

    private readonly Hypervolume shared = new(objectiveCount);
    private readonly double[] point = new double[objectiveCount];
    private readonly double[] corner = new double[objectiveCount];
    private readonly double[] negligible = new double[objectiveCount];
    private readonly double[] shares = new double[objectiveCount];
    private readonly double[] origin = new double[objectiveCount];

    [MethodImpl(Lanes.Hot)]
    public double Of(BoxNode root, ReadOnlySpan<double> objectives, FrontPoint? itself, FrontScale scale)
    {
        objectives.CopyTo(point);
        for (int j = 0; j < objectiveCount; j++)
            corner[j] = Math.Min(scale.Reference[j], double.MaxValue);
        if (!IsBelowCorner(objectives) || !TryFindCorner(root, itself))
            return 0;

        for (int j = 0; j < objectiveCount; j++)
        {
            shares[j] = scale.Difference(j, corner[j], point[j]);
            negligible[j] =
                root.Count > MostPointsIfExact ? NegligibleSpan * corner[j] - NegligibleSpan * point[j] : -1;
        }

        double box = Hypervolume.Box(origin, shares);
        shared.Begin(shares);
        Gather(root, itself, scale);
        double own = box - shared.Measure();
        return own > 0 ? own : 0;
    }

    // False if a member is worse in no objective.
    [MethodImpl(Lanes.Hot)]
    private bool TryFindCorner(BoxNode node, FrontPoint? itself)
    {
        if (CountWorse(node.Lower, out _) > 1)
            return true;
        if (node.Sides is var (low, high))
        {
            bool isLow = node.IsOnLowSide(point);
            return TryFindCorner(isLow ? low : high, itself) && TryFindCorner(isLow ? high : low, itself);
        }

        for (int place = 0; place < node.Count; place++)
        {
            int worseCount = CountWorse(node.ValuesAt(place), out int worse);
            if (worseCount == 1)
                corner[worse] = node.ValuesAt(place)[worse];
            else if (worseCount == 0 && node.PointAt(place) != itself)
                return false;
        }

        return true;
    }

    // An objective that is not below the corner counts twice more. Where the count is 1, it says which.
    [MethodImpl(Lanes.Inline)]
    private int CountWorse(ReadOnlySpan<double> values, out int worse)
    {
        double[] from = point;
        double[] to = corner;
        int count = 0;
        worse = 0;
        for (int j = 0; j < values.Length; j++)
        {
            int isWorse = values[j] > from[j] ? 1 : 0;
            int isBeyond = values[j] >= to[j] ? 1 : 0;
            count += isWorse + 2 * isBeyond;
            worse += isWorse * j;
        }

        return count;
    }

    [MethodImpl(Lanes.Hot)]
    private void Gather(BoxNode node, FrontPoint? itself, FrontScale scale)
    {
        if (!IsBelowCorner(node.Lower))
            return;
        if (
            IsNegligible(node)
            && node.ByRank(node.Count / 2) is var middle
            && middle != itself
            && IsBelowCorner(middle.Objectives)
        )
        {
            Share(middle.Objectives, scale);
            return;
        }

        if (node.Sides is var (low, high))
        {
            Gather(low, itself, scale);
            Gather(high, itself, scale);
            return;
        }

        for (int place = 0; place < node.Count; place++)
        {
            if (IsBelowCorner(node.ValuesAt(place)) && node.PointAt(place) != itself)
                Share(node.ValuesAt(place), scale);
        }
    }

    [MethodImpl(Lanes.Inline)]
    private void Share(ReadOnlySpan<double> other, FrontScale scale)
    {
        for (int j = 0; j < other.Length; j++)
            shares[j] = scale.Difference(j, other[j], point[j]);
        shared.Add(shares, origin);
    }

    [MethodImpl(Lanes.Inline)]
    private bool IsNegligible(BoxNode node)
    {
        for (int j = 0; j < point.Length; j++)
        {
            if (double.MaxNative(node.Upper[j], point[j]) - double.MaxNative(node.Lower[j], point[j]) > negligible[j])
                return false;
        }

        return true;
    }

    [MethodImpl(Lanes.Inline)]
    private bool IsBelowCorner(ReadOnlySpan<double> values)
    {
        double[] to = corner;
        int beyond = 0;
        for (int j = 0; j < values.Length; j++)
            beyond |= values[j] < to[j] ? 0 : 1;
        return beyond == 0;
    }
}
