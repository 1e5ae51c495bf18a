namespace GreyWolf;

/// <summary>
/// The default solver's stages for an objective that gives its residuals. Descents keep to the bounds, and leave
/// discrete variables as they are and constraints to the other stages.
/// </summary>
internal sealed class LeastSquaresSearch(UnitCube cube)
{
    private const double Tolerance = 1e-13;
    private const int IterationsBeforeStructure = 8;
    private const int MostIterations = 200;
    private const int MostRefiningIterations = 20;

    // A descent from the best point gives way to restarts when so many iterations gain less than this share.
    private const int IterationsLookedBack = 10;
    private const double LeastShareGained = 1e-3;

    private const double GainForANewProbe = 0.01;

    // Finding the terms may take this share of what is left.
    private const double MostShareForTerms = 0.05;

    // On a large table restarts end early: a residual costs time, and room in a journal unless it can be computed again.
    private const long MostResidualsStored = 50_000_000;
    private const long MostResidualsComputed = 500_000_000;
    private const int LeastRestartEvaluationsPerVariable = 200;

    // The last evaluations, in which a new best point is at once descended from and measured.
    private const int EndingPerVariable = 20;
    private const double MostShareForEnding = 0.3;

    private readonly RunContext context = cube.Context;
    private readonly Parameter[] parameters = Parameter.AllOf(cube.Space);
    private readonly ResidualSource source = new(cube.Context);
    private readonly FitRestarts restarts = new(cube);
    private ModelStructure structure = ModelStructure.Unknown(Parameter.AllOf(cube.Space));
    private Score settled = Score.Failed;
    private Score probed = Score.Failed;
    private long spentOnRestarts;
    private bool hasFewDigits;
    private bool isSettling;

    public bool CanDescend => parameters.Length > 0 && source.IsUsable;

    public bool CanRestart => CanDescend && !IsSolvedForGood && !HasCarriedEnough;

    /// <summary>Whether the best point is known to be a minimum of the sum of squares.</summary>
    public bool IsAtMinimum => IsMeasured && context.FitMeasurement!.IsMinimum;

    // A linear model has one minimum.
    private bool IsSolvedForGood => structure.Linear.Length == cube.Dimension;

    private bool HasCarriedEnough =>
        source.Carried >= (cube.Space.RecomputeResiduals is null ? MostResidualsStored : MostResidualsComputed)
        && spentOnRestarts >= LeastRestartEvaluationsPerVariable * cube.Dimension;

    private bool IsMeasured => context.FitMeasurement?.Covers(context) == true;

    /// <summary>Whether the budget is nearly spent while the best point's errors are still to be measured.</summary>
    public static bool NeedsTheRest(RunContext context) =>
        context.Space.HasResiduals
        && context.FitObstacle is null
        && context.Remaining < Ending(context.Dimension, context.Budget) + context.Window
        && context.FitMeasurement?.Covers(context) != true;

    /// <summary>Descends from the best point to the last digits and measures its errors, unless that has been done.</summary>
    public IEnumerable<Candidates> Settle()
    {
        if (cube.BestScore.IsFailed || cube.BestScore == settled || IsMeasured)
            yield break;

        isSettling = true;
        foreach (Candidates batch in source.Run(DescendFromBest().Concat(Measure())))
            yield return batch;
        isSettling = false;
        settled = cube.BestScore;
    }

    /// <summary>As many descents from new places as fill a batch.</summary>
    public IEnumerable<Candidates> Restart()
    {
        foreach (Candidates batch in Settle())
            yield return batch;

        var progress = new Progress(cube);
        FitPoint best = source.Best();
        IEnumerable<FitPoint[]> preparation = FindStructure(best);
        foreach (Candidates batch in source.Run(best.IsFailed ? preparation.Prepend([best]) : preparation))
            yield return batch;

        if (!CanRestart)
            yield break;

        // A descent's batches are by turns a Jacobian and one point.
        int count = 1 + 2 * (cube.BatchSize - 1) / (parameters.Length + 1);
        Differences differences = hasFewDigits ? Differences.Coarse : Differences.Fine;
        var descents = Enumerable.Range(0, count).Select(_ => restarts.Run(best, structure, differences));
        foreach (Candidates batch in source.Run([.. descents]))
            yield return batch;
        spentOnRestarts += progress.Spent;
    }

    /// <summary>Passes a search on, and near the end of the budget sees to it that its answer has been measured.</summary>
    public IEnumerable<Candidates> EndMeasured(IEnumerable<Candidates> search)
    {
        double ending = Ending(parameters.Length, cube.Budget);
        bool hasEnded = false;
        foreach (Candidates proposed in search)
        {
            // Where a constraint binds, another descent would only take evaluations from the stage that can gain.
            bool mayHelp = !hasEnded || context.FitMeasurement is { Covariance: not null };
            if (cube.Remaining - proposed.Count < ending && mayHelp && !isSettling)
            {
                hasEnded = true;
                foreach (Candidates batch in Settle())
                    yield return batch;
            }

            yield return proposed;
        }
    }

    private static double Ending(int parameters, long budget) =>
        Math.Min(EndingPerVariable * (parameters + 1), MostShareForEnding * budget);

    private static bool IsGaining(List<double> sums, int mostIterations) =>
        sums.Count <= mostIterations
        && (sums.Count <= IterationsLookedBack || sums[^1] < (1 - LeastShareGained) * sums[^IterationsLookedBack]);

    private IEnumerable<FitPoint[]> DescendFromBest()
    {
        if (parameters.Length == 0)
            yield break;

        // Most good starts are done before the structure would have paid for itself.
        int iterations = probed.IsFailed ? IterationsBeforeStructure : MostIterations;
        var descent = new LevenbergMarquardt(structure, source.Best(), Differences.Fine);
        foreach (FitPoint[] points in descent.Run(Tolerance, sums => IsGaining(sums, iterations)))
            yield return points;

        if (!descent.HasConverged && probed.IsFailed)
        {
            foreach (FitPoint[] points in FindStructure(descent.Point))
                yield return points;
            descent = new LevenbergMarquardt(structure, descent.Point, Differences.Fine);
            foreach (FitPoint[] points in descent.Run(Tolerance, sums => IsGaining(sums, MostIterations)))
                yield return points;
        }

        // A descent that stalls may have been misled by its differences.
        Differences[] wider = [Differences.Central, Differences.Coarse with { IsCentral = true }];
        foreach (Differences differences in wider)
        {
            if (descent.HasConverged)
                yield break;
            descent = new LevenbergMarquardt(structure, descent.Point, differences);
            foreach (FitPoint[] points in descent.Run(Tolerance, sums => IsGaining(sums, MostRefiningIterations)))
                yield return points;
        }
    }

    private IEnumerable<FitPoint[]> FindStructure(FitPoint centre)
    {
        bool isKnown =
            !probed.IsFailed && !(centre.Score.Value < probed.Value - GainForANewProbe * Math.Abs(probed.Value));
        if (centre.IsFailed || isKnown)
            yield break;

        probed = centre.Score;
        var probe = new StructureProbe(parameters, centre);
        foreach (FitPoint[] points in probe.FindLinear())
            yield return points;

        // A term that has died at this point hides its parameters, so a structure with fewer is not taken.
        int linear = probe.Structure.Linear.Length;
        if (linear < structure.Linear.Length || (linear == structure.Linear.Length && structure.Terms.Length > 0))
            yield break;
        int cost = (linear + 1) * (parameters.Length - linear);
        foreach (FitPoint[] points in linear > 1 && cost <= MostShareForTerms * cube.Remaining ? probe.FindTerms() : [])
            yield return points;
        structure = probe.Structure;
    }

    private IEnumerable<FitPoint[]> Measure()
    {
        FitPoint best = source.Best();
        if (best.IsFailed)
            yield return [best];
        if (best.IsFailed)
            yield break;

        var gauge = new ErrorGauge(cube.Space, best);
        foreach (FitPoint[] points in gauge.Run(() => cube.Remaining, found => context.FitMeasurement = found))
            yield return points;
        hasFewDigits = gauge.SawRounding;
    }
}
