using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>A front of three or more objectives. Every question skips the boxes that cannot change its answer.</summary>
internal sealed class BoxTree(int objectiveCount) : FrontIndex
{
    private readonly OwnVolume ownVolume = new(objectiveCount);
    private readonly double[] distances = new double[objectiveCount];
    private readonly FrontPoint?[] nearestBetter = new FrontPoint?[objectiveCount];
    private BoxNode root = new(objectiveCount, 0, []);
    private FrontPoint? rival;
    private double rivalShortfall;

    public override int Count => root.Count;

    public override FrontPoint this[int index] => root.ByRank(index);

    public override FrontPoint? Coverer(ReadOnlySpan<double> objectives) => Coverer(root, objectives);

    public override void Add(FrontPoint point)
    {
        root.TryRemoveCovered(point.Objectives);
        root.Add(point);
    }

    public override void RemoveLeavers() =>
        root = new(objectiveCount, 0, Array.FindAll(ToArray(), member => !member.HasLeft));

    public override double Gain(ReadOnlySpan<double> objectives, FrontPoint? itself, FrontScale scale)
    {
        if (objectiveCount <= MostObjectivesByVolume)
            return ownVolume.Of(root, objectives, itself, scale);

        // At most the distance to the reference in one objective, so that a far outlier counts for nothing.
        double room = double.PositiveInfinity;
        for (int j = 0; j < objectiveCount; j++)
            room = Math.Min(room, scale.ScaledReference - scale.Scaled(j, objectives[j]));
        rivalShortfall = room > 0 ? room * room : 0;
        FindRival(root, objectives, itself, scale);
        return rivalShortfall;
    }

    public override FrontPoint? NearestRival(FrontPoint member, FrontScale scale)
    {
        rival = null;
        rivalShortfall = double.PositiveInfinity;
        FindRival(root, member.Objectives, member, scale);
        return rival;
    }

    public override FrontPoint? AcrossGap(FrontPoint member, FrontScale scale)
    {
        Array.Clear(nearestBetter);
        Array.Fill(distances, double.PositiveInfinity);
        FindNearestBetter(root, member.Objectives, scale);
        int farthest = 0;
        for (int j = 1; j < objectiveCount; j++)
        {
            if (nearestBetter[farthest] is null || (nearestBetter[j] is not null && distances[j] > distances[farthest]))
                farthest = j;
        }

        return nearestBetter[farthest];
    }

    // From the smallest branch around the point that holds so many.
    public override FrontPoint Near(FrontPoint point, int among, RandomSource random)
    {
        BoxNode node = root;
        while (
            node.Sides is var (low, high)
            && (node.IsOnLowSide(point.Objectives) ? low : high) is var side
            && side.Count >= among
        )
            node = side;
        return node.ByRank(random.NextIndex(node.Count));
    }

    public override FrontPoint[] ToArray() => root.ToArray();

    [MethodImpl(Lanes.Hot)]
    private static FrontPoint? Coverer(BoxNode node, ReadOnlySpan<double> objectives)
    {
        if (!FrontPoint.Covers(node.Lower, objectives))
            return null;
        if (node.Sides is var (low, high))
            return node.IsOnLowSide(objectives)
                ? Coverer(low, objectives) ?? Coverer(high, objectives)
                : Coverer(high, objectives) ?? Coverer(low, objectives);

        for (int place = 0; place < node.Count; place++)
        {
            if (FrontPoint.Covers(node.ValuesAt(place), objectives))
                return node.PointAt(place);
        }

        return null;
    }

    [MethodImpl(Lanes.Hot)]
    private void FindRival(BoxNode node, ReadOnlySpan<double> objectives, FrontPoint? itself, FrontScale scale)
    {
        if (!(scale.SquaredShortfall(node.Lower, objectives) < rivalShortfall))
            return;
        if (node.Sides is var (low, high))
        {
            bool isLow = node.IsOnLowSide(objectives);
            FindRival(isLow ? low : high, objectives, itself, scale);
            FindRival(isLow ? high : low, objectives, itself, scale);
            return;
        }

        for (int place = 0; place < node.Count; place++)
        {
            double shortfall = scale.SquaredShortfall(node.ValuesAt(place), objectives);
            if (!(shortfall < rivalShortfall) || node.PointAt(place) == itself)
                continue;
            rivalShortfall = shortfall;
            rival = node.PointAt(place);
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void FindNearestBetter(BoxNode node, ReadOnlySpan<double> objectives, FrontScale scale)
    {
        if (!MayHoldNearerBetter(node, objectives, scale))
            return;
        if (node.Sides is var (low, high))
        {
            bool isLow = node.IsOnLowSide(objectives);
            FindNearestBetter(isLow ? low : high, objectives, scale);
            FindNearestBetter(isLow ? high : low, objectives, scale);
            return;
        }

        for (int place = 0; place < node.Count; place++)
        {
            ReadOnlySpan<double> other = node.ValuesAt(place);
            double distance = scale.SquaredDistance(other, objectives);
            for (int j = 0; j < other.Length; j++)
            {
                if (!(distance < distances[j] && other[j] < objectives[j]))
                    continue;
                distances[j] = distance;
                nearestBetter[j] = node.PointAt(place);
            }
        }
    }

    [MethodImpl(Lanes.Inline)]
    private bool MayHoldNearerBetter(BoxNode node, ReadOnlySpan<double> objectives, FrontScale scale)
    {
        double toBox = 0;
        double toBeat = 0;
        for (int j = 0; j < objectives.Length; j++)
        {
            double nearest = double.MinNative(double.MaxNative(objectives[j], node.Lower[j]), node.Upper[j]);
            double difference = scale.Difference(j, nearest, objectives[j]);
            toBox += difference * difference;
            if (node.Lower[j] < objectives[j])
                toBeat = double.MaxNative(toBeat, distances[j]);
        }

        return toBox < toBeat;
    }
}
