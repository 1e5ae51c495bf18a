using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>A k-d tree over objectives, in which every node knows the box around its points.</summary>
internal sealed class BoxNode
{
    private const int LeafSize = 16;

    // A node is built afresh once one side holds more than this share, which keeps the depth logarithmic.
    private const double MostShareOfASide = 0.75;

    private readonly int objective;
    private double cut;
    private FrontPoint[] points = [];

    // The objectives of a leaf's points, one after another.
    private double[] values = [];

    public BoxNode(int objectiveCount, int objective, Span<FrontPoint> members)
    {
        this.objective = objective;
        Lower = new double[objectiveCount];
        Upper = new double[objectiveCount];
        Build(members);
    }

    public double[] Lower { get; }

    public double[] Upper { get; }

    public int Count { get; private set; }

    /// <summary>Null in a leaf.</summary>
    public (BoxNode Low, BoxNode High)? Sides { get; private set; }

    public FrontPoint PointAt(int place) => points[place];

    [MethodImpl(Lanes.Inline)]
    public ReadOnlySpan<double> ValuesAt(int place) => values.AsSpan(place * Lower.Length, Lower.Length);

    public bool IsOnLowSide(ReadOnlySpan<double> objectives) => objectives[objective] < cut;

    public FrontPoint ByRank(int rank)
    {
        if (Sides is not var (low, high))
            return points[rank];
        return rank < low.Count ? low.ByRank(rank) : high.ByRank(rank - low.Count);
    }

    public FrontPoint[] ToArray()
    {
        var all = new FrontPoint[Count];
        CopyTo(all);
        return all;
    }

    public void Add(FrontPoint point)
    {
        if (Sides is var (low, high))
        {
            BoxNode side = IsOnLowSide(point.Objectives) ? low : high;
            if (side.Count <= MostShareOfASide * Count + LeafSize)
            {
                side.Add(point);
                Include(point.Objectives, point.Objectives, 1);
                return;
            }
        }
        else if (Count < LeafSize)
        {
            Append(point);
            return;
        }

        FrontPoint[] all = [.. ToArray(), point];
        Build(all);
    }

    /// <summary>Takes out the points that are no better than these values in any objective. False if there is none.</summary>
    [MethodImpl(Lanes.Hot)]
    public bool TryRemoveCovered(ReadOnlySpan<double> objectives)
    {
        if (!FrontPoint.Covers(objectives, Upper))
            return false;
        if (Sides is not var (low, high))
            return TryRemoveFromLeaf(objectives);
        if (!(low.TryRemoveCovered(objectives) | high.TryRemoveCovered(objectives)))
            return false;

        Clear();
        Include(low.Lower, low.Upper, low.Count);
        Include(high.Lower, high.Upper, high.Count);
        if (Count <= LeafSize / 2)
            Build(ToArray());
        return true;
    }

    [MethodImpl(Lanes.Hot)]
    private bool TryRemoveFromLeaf(ReadOnlySpan<double> objectives)
    {
        bool hasRemoved = false;
        for (int place = 0; place < Count; place++)
        {
            if (!FrontPoint.Covers(objectives, ValuesAt(place)))
                continue;
            points[place].HasLeft = true;
            hasRemoved = true;
        }

        if (!hasRemoved)
            return false;

        int before = Count;
        Clear();
        for (int place = 0; place < before; place++)
        {
            if (!points[place].HasLeft)
                Append(points[place]);
        }

        return true;
    }

    private void Build(Span<FrontPoint> members)
    {
        int m = Lower.Length;
        Clear();
        if (members.Length <= LeafSize)
        {
            Sides = null;
            points = new FrontPoint[LeafSize];
            values = new double[LeafSize * m];
            foreach (FrontPoint member in members)
                Append(member);
            return;
        }

        var keys = new double[members.Length];
        for (int k = 0; k < keys.Length; k++)
            keys[k] = members[k].Objectives[objective];
        keys.AsSpan().Sort(members);
        int half = members.Length / 2;
        cut = keys[half];
        var low = new BoxNode(m, (objective + 1) % m, members[..half]);
        var high = new BoxNode(m, (objective + 1) % m, members[half..]);
        Sides = (low, high);
        points = [];
        values = [];
        Include(low.Lower, low.Upper, low.Count);
        Include(high.Lower, high.Upper, high.Count);
    }

    private void CopyTo(Span<FrontPoint> destination)
    {
        if (Sides is not var (low, high))
        {
            points.AsSpan(0, Count).CopyTo(destination);
            return;
        }

        low.CopyTo(destination);
        high.CopyTo(destination[low.Count..]);
    }

    private void Append(FrontPoint point)
    {
        points[Count] = point;
        point.Objectives.CopyTo(values, Count * Lower.Length);
        Include(point.Objectives, point.Objectives, 1);
    }

    // An empty box is inside out, so that no question enters it.
    private void Clear()
    {
        Count = 0;
        Array.Fill(Lower, double.PositiveInfinity);
        Array.Fill(Upper, double.NegativeInfinity);
    }

    private void Include(double[] lower, double[] upper, int count)
    {
        Count += count;
        for (int j = 0; j < lower.Length; j++)
        {
            Lower[j] = double.MinNative(Lower[j], lower[j]);
            Upper[j] = double.MaxNative(Upper[j], upper[j]);
        }
    }
}
