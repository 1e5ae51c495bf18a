using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>A front of two objectives, in rising order of the first and so in falling order of the second.</summary>
internal sealed class Staircase : FrontIndex
{
    private readonly List<FrontPoint> members = [];

    // Each member's first objective, so that a search stays in one array.
    private readonly List<double> keys = [];

    public override int Count => members.Count;

    public override FrontPoint this[int index] => members[index];

    public override FrontPoint? Coverer(ReadOnlySpan<double> objectives)
    {
        int left = CountUpTo(objectives[0]) - 1;
        return left >= 0 && members[left].Objectives[1] <= objectives[1] ? members[left] : null;
    }

    public override void Add(FrontPoint point)
    {
        double key = point.Objectives[0];
        int first = CountUpTo(key);
        if (first > 0 && keys[first - 1] == key)
            first--;

        int end = first;
        for (; end < Count && members[end].Objectives[1] >= point.Objectives[1]; end++)
            members[end].HasLeft = true;
        if (end == first)
        {
            members.Insert(first, point);
            keys.Insert(first, key);
            return;
        }

        members[first] = point;
        keys[first] = key;
        members.RemoveRange(first + 1, end - first - 1);
        keys.RemoveRange(first + 1, end - first - 1);
    }

    public override void RemoveLeavers()
    {
        members.RemoveAll(member => member.HasLeft);
        keys.Clear();
        keys.AddRange(members.Select(member => member.Objectives[0]));
    }

    // The sum of the columns between the point and the steps to its right that it covers.
    [MethodImpl(Lanes.Hot)]
    public override double Gain(ReadOnlySpan<double> objectives, FrontPoint? itself, FrontScale scale)
    {
        int next = CountUpTo(objectives[0]);
        int left = next > 0 && members[next - 1] == itself ? next - 2 : next - 1;
        double top = Math.Min(scale.Reference[1], left >= 0 ? members[left].Objectives[1] : double.MaxValue);
        double wall = Math.Min(scale.Reference[0], double.MaxValue);
        double gain = 0;
        for (double from = objectives[0]; top > objectives[1] && from < wall; next++)
        {
            double to = next < Count ? Math.Min(wall, keys[next]) : wall;
            gain += scale.Difference(0, to, from) * scale.Difference(1, top, objectives[1]);
            if (next < Count)
                top = Math.Min(top, members[next].Objectives[1]);
            from = to;
        }

        return gain;
    }

    public override FrontPoint? NearestRival(FrontPoint member, FrontScale scale)
    {
        var (left, right) = Beside(member);
        if (left is null || right is null)
            return left ?? right;

        double fromLeft = scale.SquaredShortfall(left.Objectives, member.Objectives);
        return fromLeft <= scale.SquaredShortfall(right.Objectives, member.Objectives) ? left : right;
    }

    public override FrontPoint? AcrossGap(FrontPoint member, FrontScale scale)
    {
        var (left, right) = Beside(member);
        if (left is null || right is null)
            return left ?? right;

        double toLeft = scale.SquaredDistance(left.Objectives, member.Objectives);
        return toLeft >= scale.SquaredDistance(right.Objectives, member.Objectives) ? left : right;
    }

    public override FrontPoint Near(FrontPoint point, int among, RandomSource random)
    {
        int width = Math.Min(among + 1, Count);
        int first = Math.Clamp(CountUpTo(point.Objectives[0]) - 1 - width / 2, 0, Count - width);
        return members[first + random.NextIndex(width)];
    }

    public override FrontPoint[] ToArray() => [.. members];

    private (FrontPoint? Left, FrontPoint? Right) Beside(FrontPoint member)
    {
        int place = CountUpTo(member.Objectives[0]) - 1;
        return (place > 0 ? members[place - 1] : null, place + 1 < Count ? members[place + 1] : null);
    }

    [MethodImpl(Lanes.Hot)]
    private int CountUpTo(double key)
    {
        ReadOnlySpan<double> sorted = CollectionsMarshal.AsSpan(keys);
        int low = 0;
        int length = sorted.Length;
        for (; length > 1; length -= length / 2)
            low += (sorted[low + length / 2 - 1] <= key ? 1 : 0) * (length / 2);
        return length == 1 && sorted[low] <= key ? low + 1 : low;
    }
}
