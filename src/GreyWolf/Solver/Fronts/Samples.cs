using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>The latest points that have values, dominated or not, for models to be fitted to.</summary>
internal sealed class Samples
{
    private const int MostPoints = 3000;

    private readonly UnitCube box;
    private readonly CoordinateRoles roles;
    private readonly int capacity;
    private readonly int n;
    private readonly int m;
    private readonly int responseCount;

    // The graded search coordinates, then the objectives and excesses, and a hash of the other coordinates.
    private readonly double[] coordinates;
    private readonly double[] responses;
    private readonly ulong[] groups;
    private readonly double[] cells;
    private readonly PriorityQueue<int, double> farthestFirst = new();
    private readonly int[] order;
    private long added;

    public Samples(UnitCube box, CoordinateRoles roles)
    {
        this.box = box;
        this.roles = roles;
        capacity = (int)Math.Min(MostPoints, box.Budget);
        n = roles.Graded.Length;
        m = box.Space.Objectives.Count;
        responseCount = m + box.Space.Constraints.Count;
        coordinates = new double[capacity * n];
        responses = new double[capacity * responseCount];
        groups = new ulong[capacity];
        cells = new double[roles.Ungraded.Length];
        order = new int[capacity];
    }

    public ReadOnlySpan<double> CoordinatesAt(int slot) => coordinates.AsSpan(slot * n, n);

    /// <summary>The objectives, and then the excesses.</summary>
    public ReadOnlySpan<double> ResponsesAt(int slot) => responses.AsSpan(slot * responseCount, responseCount);

    public void Add(Candidates scored)
    {
        for (int k = 0; k < scored.Count; k++)
        {
            if (!scored.Scores[k].IsComplete)
                continue;

            int slot = (int)(added++ % capacity);
            groups[slot] = Write(scored[k], coordinates.AsSpan(slot * n, n));
            scored.Objectives(k).CopyTo(responses.AsSpan(slot * responseCount));
            scored.Excesses(k).CopyTo(responses.AsSpan(slot * responseCount + m));
        }
    }

    /// <summary>Writes a point's graded coordinates as they are kept here, and returns the hash of its others.</summary>
    public ulong Write(ReadOnlySpan<double> point, Span<double> graded)
    {
        for (int g = 0; g < n; g++)
            graded[g] = InMiddleOfCell(point, roles.Graded[g]);
        for (int u = 0; u < cells.Length; u++)
            cells[u] = InMiddleOfCell(point, roles.Ungraded[u]);
        return cells.Length == 0 ? 0 : PointMemory.KeyOf(cells);
    }

    /// <summary>The slots of the nearest points of a group, nearest first, without the centre itself.</summary>
    /// <param name="centre">Graded coordinates.</param>
    /// <param name="group">The hash of the others.</param>
    /// <param name="inverseRanges">What turns each coordinate into a share of the cube.</param>
    /// <param name="count">At most so many.</param>
    [MethodImpl(Lanes.Hot)]
    public ReadOnlySpan<int> Nearest(double[] centre, ulong group, double[] inverseRanges, int count)
    {
        // Closer than this, a difference of values is mostly rounding.
        const double LeastSquaredDistance = 1e-22;

        double farthest = double.MaxValue;
        for (int slot = (int)Math.Min(added, capacity) - 1; slot >= 0; slot--)
        {
            ReadOnlySpan<double> other = coordinates.AsSpan(slot * n, centre.Length);
            double sum = 0;
            for (int g = 0; g < other.Length; g++)
            {
                double difference = (other[g] - centre[g]) * inverseRanges[g];
                sum += difference * difference;
            }

            if (!(sum < farthest) || sum < LeastSquaredDistance || groups[slot] != group)
                continue;
            if (farthestFirst.Count < count)
            {
                farthestFirst.Enqueue(slot, -sum);
                continue;
            }

            farthestFirst.EnqueueDequeue(slot, -sum);
            farthestFirst.TryPeek(out _, out double negated);
            farthest = -negated;
        }

        Span<int> slots = order.AsSpan(0, farthestFirst.Count);
        for (int k = slots.Length - 1; k >= 0; k--)
            slots[k] = farthestFirst.Dequeue();
        return slots;
    }

    private double InMiddleOfCell(ReadOnlySpan<double> point, int i)
    {
        double coordinate = point[box.Free[i]];
        if (box.Levels[i] == 0)
            return coordinate;

        Axis axis = box.Region[i];
        return axis.CoordinateAt(CoordinateRoles.Snapped(axis.PositionOf(coordinate), axis.Levels));
    }
}
