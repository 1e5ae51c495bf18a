namespace GreyWolf;

/// <summary>
/// Bayesian optimisation in a trust region, for objectives that are dear or rough. It learns from every point of the run,
/// never proposes a known or pending one, and ends when the region has collapsed or holds no new point.
/// </summary>
internal sealed class BayesianSearch
{
    public const int MostEvaluations = 1000;
    private const int MostVariables = 30;

    // Points that cost no budget are remembered too.
    private const int HistoryOverBudget = 3;
    private const double DesignPerVariable = 1.3;
    private const double MostDesignShare = 0.25;
    private const int RecentPoints = 20;
    private const int DrawsPerNewPoint = 20;

    // A gain counts if it is this share of the way from the median of the recent values to the best.
    private const double LeastGain = 1e-3;

    private readonly UnitCube cube;
    private readonly History history;
    private readonly KnownPoints known;
    private readonly Acquisition acquisition;
    private readonly Proposer proposer;
    private readonly NewtonStep newton;

    public BayesianSearch(UnitCube cube, History history)
    {
        this.cube = cube;
        this.history = history;
        int[] choiceCounts = [.. cube.Free.Select(i => cube.Space.Variables[i].Labels.Count)];
        known = new KnownPoints(cube, history);
        acquisition = new Acquisition(cube, choiceCounts);
        newton = new NewtonStep(cube, known);
        proposer = new Proposer(cube, known, acquisition, choiceCounts);
    }

    /// <summary>
    /// Room for the points of a run that a model suits, and null for any other. No sample lands on an equality, and
    /// an ordering's coordinates say little of how alike two orders are.
    /// </summary>
    public static History? HistoryFor(SearchSpace space, long budget)
    {
        bool suits =
            budget <= MostEvaluations
            && space.Variables.Count(variable => variable.Lower < variable.Upper) <= MostVariables
            && space.Orderings.Length == 0
            && !space.Constraints.Any(constraint => constraint.IsEquality);
        return suits ? new History(HistoryOverBudget * (int)budget) : null;
    }

    public IEnumerable<Candidates> Run()
    {
        known.Update();
        known.Thin();
        foreach (Candidates batch in Evaluate(Design(MissingFromDesign())))
            yield return batch;

        // There is nothing to model until a pending point has its score.
        while (known.Best is null && known.Pending.Count > 0 && Design(cube.BatchSize) is { Length: > 0 } more)
        {
            foreach (Candidates batch in Evaluate(more))
                yield return batch;
        }

        var region = new TrustRadius(cube.Dimension, cube.Remaining);
        while (known.Best is { } best && !region.HasCollapsed && !history.IsFull)
        {
            acquisition.Learn(known.Scored, best, known.Pending);
            double[][] points = Propose(best, region.Radius);
            if (points.Length == 0)
                yield break;

            foreach (Candidates batch in Evaluate(points))
                yield return batch;
            region.Record(HasGainedOn(best.Score), points.Length);
        }
    }

    private IEnumerable<Candidates> Evaluate(double[][] points)
    {
        foreach (Candidates batch in cube.Evaluate(points))
            yield return batch;
        known.Update();
    }

    // What tops the known points up to a first sample, in whole batches.
    private int MissingFromDesign()
    {
        long wanted = (long)Math.Min(DesignPerVariable * (cube.Dimension + 1), MostDesignShare * cube.Budget + 1);
        int missing = (int)Math.Max(0, wanted - known.Scored.Count - known.Pending.Count);
        return (missing + cube.BatchSize - 1) / cube.BatchSize * cube.BatchSize;
    }

    // A Latin hypercube.
    private double[][] Design(int count)
    {
        double[][] points = [.. Enumerable.Range(0, count).Select(_ => new double[cube.Dimension])];
        for (int i = 0; i < cube.Dimension; i++)
        {
            int[] strata = [.. Enumerable.Range(0, count).OrderBy(_ => cube.Random.NextDouble())];
            for (int k = 0; k < count; k++)
                points[k][i] = known.Snap(i, (strata[k] + cube.Random.NextDouble()) / count);
        }

        return [.. points.Select(ReserveOrReplace).OfType<double[]>()];
    }

    private double[][] Propose(KnownPoint best, double radius)
    {
        double[] centre = best.Position;
        List<double[]> points = [];
        while (points.Count < Math.Min(cube.BatchSize, cube.Remaining))
        {
            double[]? wanted = points.Count == 0 ? newton.Propose(best) : null;
            wanted ??= proposer.Propose(centre, radius) ?? proposer.Propose(centre, radius: 1) ?? centre;
            if (ReserveOrReplace(wanted) is not { } point)
                break;
            points.Add(point);
            if (cube.BatchSize > 1)
                acquisition.Believe(point);
        }

        return [.. points];
    }

    // A random point stands in for a known one. Null if those are known too.
    private double[]? ReserveOrReplace(double[] point)
    {
        for (int draw = 0; known.Contains(point); draw++)
        {
            if (draw == DrawsPerNewPoint)
                return null;
            point = [.. cube.RandomPoint().Select((position, i) => known.Snap(i, position))];
        }

        known.Reserve(point);
        return point;
    }

    private bool HasGainedOn(Score before)
    {
        Score now = known.Best!.Score;
        if (now.Violation != before.Violation)
            return now.Violation < (1 - LeastGain) * before.Violation;

        double[] values =
        [
            .. known.Scored.TakeLast(RecentPoints).Select(point => point.Score.Value).Where(double.IsFinite).Order(),
        ];
        return values.Length > 0
            && before.Value - now.Value > LeastGain * Math.Abs(values[values.Length / 2] - now.Value);
    }
}
