namespace GreyWolf;

/// <summary>MOGWO's grid: nine even cuts across each objective's widened range make ten cells, the outer two unbounded.</summary>
internal sealed class ObjectiveGrid(IReadOnlyList<double[]> points)
{
    private const int Cells = 10;
    private const double Inflation = 0.1;

    // A power of two, which is exact and keeps the widest range from overflowing.
    private const double Shrink = 0.25;

    private readonly double[][] cuts =
    [
        .. points[0].Select((_, j) => Cuts(points.Min(point => point[j]), points.Max(point => point[j]))),
    ];

    /// <summary>One decimal digit for each objective's cell. A value on a cut is in the upper cell.</summary>
    public long CellOf(ReadOnlySpan<double> objectives)
    {
        long cell = 0;
        for (int j = 0; j < cuts.Length; j++)
        {
            cell *= Cells;
            foreach (double cut in cuts[j])
                cell += cut <= Shrink * objectives[j] ? 1 : 0;
        }

        return cell;
    }

    private static double[] Cuts(double least, double greatest)
    {
        double range = Shrink * greatest - Shrink * least;
        double first = Shrink * least - Inflation * range;
        double step = (1 + 2 * Inflation) * range / (Cells - 2);
        return [.. Enumerable.Range(0, Cells - 1).Select(k => first + k * step)];
    }
}
