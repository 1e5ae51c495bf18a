using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// The exact volume that points dominate below a reference point, with every objective minimised. The point that
/// dominates most of a box is counted, and what it leaves is cut into one smaller box per objective, as in
/// Jaszkiewicz's improved quick hypervolume. An instance keeps its room, for callers that measure many small sets.
/// </summary>
internal sealed class Hypervolume(int objectiveCount)
{
    private const int FirstRows = 64;

    // A stack of rows. Each box has its upper corner, and after that its points, raised to its lower corner.
    private double[] rows = new double[FirstRows * objectiveCount];
    private int end;

    /// <summary>Dominated points add nothing, and neither do those that are not below the reference in every objective.</summary>
    public static double Of(IReadOnlyList<double[]> points, ReadOnlySpan<double> reference)
    {
        ArgumentOutOfRangeException.ThrowIfZero(reference.Length);
        var volume = new Hypervolume(reference.Length);
        double[] noFloor = [.. Enumerable.Repeat(double.NegativeInfinity, reference.Length)];
        volume.Begin(reference);
        foreach (double[] point in points)
        {
            ArgumentOutOfRangeException.ThrowIfNotEqual(point.Length, reference.Length);
            volume.Add(point, noFloor);
        }

        return volume.Measure();
    }

    /// <summary>The volume of the box between two corners; 0 unless the first is lower in every objective.</summary>
    [MethodImpl(Lanes.Inline)]
    public static double Box(ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        double volume = 1;
        for (int j = 0; j < lower.Length; j++)
        {
            if (!(lower[j] < upper[j]))
                return 0;
            volume *= upper[j] - lower[j];
        }

        return volume;
    }

    /// <summary>Starts an empty set.</summary>
    public void Begin(ReadOnlySpan<double> reference)
    {
        reference.CopyTo(rows);
        end = objectiveCount;
    }

    /// <summary>Adds the part of what a point dominates that lies above a floor.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Add(ReadOnlySpan<double> point, ReadOnlySpan<double> floor)
    {
        Reserve(end + objectiveCount);
        for (int j = 0; j < objectiveCount; j++)
        {
            double raised = point[j] < floor[j] ? floor[j] : point[j];
            if (!(raised < rows[j]))
                return;
            rows[end + j] = raised;
        }

        end += objectiveCount;
    }

    /// <summary>The volume of the set, which this uses up.</summary>
    public double Measure() => Measure(0, end);

    [MethodImpl(Lanes.Hot)]
    private double Measure(int corner, int last)
    {
        int m = objectiveCount;
        int first = corner + m;
        if (last == first)
            return 0;

        int pivot = Greatest(corner, last, out double volume);
        if (last == first + m)
            return volume;

        // The pivot goes to the front, out of the way of the points that are raised to it.
        for (int j = 0; j < m; j++)
            (rows[first + j], rows[pivot + j]) = (rows[pivot + j], rows[first + j]);

        Reserve(last + (last - corner));
        for (int j = 0; j < m; j++)
            volume += Measure(last, SplitOff(corner, last, j));
        return volume;
    }

    [MethodImpl(Lanes.Inline)]
    private int Greatest(int corner, int last, out double greatest)
    {
        int m = objectiveCount;
        double[] all = rows;
        int pivot = corner + m;
        greatest = 0;
        for (int row = pivot; row < last; row += m)
        {
            double volume = 1;
            for (int j = 0; j < m; j++)
                volume *= all[corner + j] - all[row + j];
            if (volume <= greatest)
                continue;
            greatest = volume;
            pivot = row;
        }

        return pivot;
    }

    // Stacks the box below the pivot in one objective, and returns its end. What stays is raised to the pivot there.
    [MethodImpl(Lanes.Inline)]
    private int SplitOff(int corner, int last, int objective)
    {
        int m = objectiveCount;
        double[] all = rows;
        double cut = all[corner + m + objective];
        for (int j = 0; j < m; j++)
            all[last + j] = all[corner + j];
        all[last + objective] = cut;

        int next = last + m;
        for (int row = corner + 2 * m; row < last; row += m)
        {
            if (all[row + objective] >= cut)
                continue;
            for (int j = 0; j < m; j++)
                all[next + j] = all[row + j];
            all[row + objective] = cut;
            next += m;
        }

        return next;
    }

    [MethodImpl(Lanes.Inline)]
    private void Reserve(int numbers)
    {
        if (rows.Length < numbers)
            Array.Resize(ref rows, (int)Math.Min(Array.MaxLength, 2L * numbers));
    }
}
