namespace GreyWolf.Cli;

/// <summary>
/// How a run neared its final front. For each point of that, the gap is how much worse the nearest feasible evaluation
/// so far is in its worst objective, as a share of the front's extent. The curve is the mean gap, and ends at 0.
/// </summary>
internal sealed class FrontApproach
{
    private const double Spacing = 1.02;
    private const int MostTargets = 100;
    private readonly double[][] targets;
    private readonly double[] scales;
    private readonly double[] gaps;
    private readonly double[] values;
    private readonly List<TracePoint> curve = [];
    private double stepEnd;

    public FrontApproach(Result result)
    {
        targets = [.. EvaluationSample.Thin(result.Front, MostTargets).Select(point => point.Objectives.ToArray())];
        gaps = [.. targets.Select(_ => double.PositiveInfinity)];
        scales = [.. result.Space.Objectives.Select(Scale)];
        values = new double[scales.Length];

        double Scale(Criterion objective, int j)
        {
            double[] column = [.. result.Front.Select(point => point.Objectives[j] / 2)];
            double extent = column.Max() - column.Min();
            if (!double.IsNormal(extent))
                extent = double.IsNormal(column[0]) ? Math.Abs(column[0]) : 1;
            return (objective.Goal == Goal.Maximize ? -1 : 1) / extent;
        }
    }

    public IReadOnlyList<TracePoint> Curve => curve;

    public void Add(Solution feasible, long spent)
    {
        for (int j = 0; j < values.Length; j++)
            values[j] = feasible.Objectives[j];

        bool hasGained = false;
        for (int k = 0; k < targets.Length; k++)
        {
            double gap = 0;
            for (int j = 0; j < values.Length; j++)
                gap = Math.Max(gap, scales[j] * (values[j] / 2 - targets[k][j] / 2));
            hasGained |= gap < gaps[k];
            gaps[k] = Math.Min(gaps[k], gap);
        }

        if (!hasGained || !double.IsFinite(gaps.Average()))
            return;
        if (spent < stepEnd)
            curve.RemoveAt(curve.Count - 1);
        else
            stepEnd = spent * Spacing;
        curve.Add(new(spent, gaps.Average(), IsFeasible: true));
    }
}
