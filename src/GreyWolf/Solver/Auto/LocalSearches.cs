namespace GreyWolf;

/// <summary>The places that the default solver descends from. Each does nothing where no descent can help.</summary>
internal sealed class LocalSearches(UnitCube cube, Regions regions)
{
    // The first differences, as a share of the cube: wide ones see past ripples, narrow ones keep to a found minimum.
    private const double WideDifferences = 0.1;
    private const double MediumDifferences = 0.01;
    private const double NarrowDifferences = 1e-5;

    // A logarithmic axis may span hundreds of decades.
    private const double LogarithmicDifferences = 1e-8;

    private const int RestartsPerLongDescent = 4;
    private const int MostRestartPoints = 40;

    // How many coordinates a hop moves on average, beside the one that it must.
    private const double ContinuousPerHop = 2;
    private const double DiscretePerHop = 0.7;

    // A gain of less than this share does not earn another round of descents.
    private const double LeastGainPerRound = 1e-6;

    // The trust region's first radius, as a share of the cube.
    private const double FirstRadius = 0.1;
    private const double RestartRadius = 0.15;
    private const double PolishRadius = 0.02;

    private const int OpeningGradients = 3;
    private const int ClosingGradientsIfRough = 3;

    private readonly DigitCheck digitCheck = new(cube);
    private int restarts;

    // Differences then measure only the ripples, so later descents use models.
    private bool isRough;

    /// <summary>Whether there is a descent for this kind and size of problem.</summary>
    public bool HasDescent { get; } = cube.Continuous.Length > 0 && (!cube.IsConstrained || SqpDescent.Suits(cube));

    /// <summary>Whether a first descent on few evaluations has converged, so that only another basin can be better.</summary>
    public bool HasFoundSmoothMinimum { get; private set; }

    public IEnumerable<Candidates> First() => DescendAtEveryScale(WideDifferences);

    public IEnumerable<Candidates> Polish() =>
        isRough
            ? ByModels(cube.Best(), cube.BestScore, PolishRadius).Run(new DescentTermination(cube))
            : DescendAtEveryScale(NarrowDifferences);

    /// <summary>From the best of some random points.</summary>
    public IEnumerable<Candidates> Restart()
    {
        if (!HasDescent)
            return [];

        int affordable = Math.Clamp(UnitCube.MostNumbers / 10 / cube.Dimension, 1, MostRestartPoints);
        int count = Math.Max(cube.BatchSize, Math.Min(3 * cube.Dimension / 2, affordable));
        return FromBestOf([.. Enumerable.Range(0, count).Select(_ => cube.RandomPoint())]);
    }

    /// <summary>
    /// From the best point with a few coordinates moved, discrete ones if there are any. Such a move often pays only
    /// once the other coordinates have followed it.
    /// </summary>
    public IEnumerable<Candidates> Hop()
    {
        if (!HasDescent)
            return [];

        int[] movable = [.. Enumerable.Range(0, cube.Dimension).Where(i => cube.Levels[i] > 0 || cube.IsAllContinuous)];
        double[] point = cube.Best();
        double probability = (cube.IsAllContinuous ? ContinuousPerHop : DiscretePerHop) / movable.Length;
        int forced = movable[cube.Random.NextIndex(movable.Length)];
        foreach (int i in movable)
        {
            if (i == forced || cube.Random.NextDouble() < probability)
                point[i] = Sweep.Mutate(cube, i, point[i]);
        }

        return FromBestOf([point]);
    }

    // Where a range is wide, a window or a logarithmic axis fits only the point that it was made for. So the descent
    // is repeated in fresh ones for as long as that gains.
    private IEnumerable<Candidates> DescendAtEveryScale(double firstDifference)
    {
        if (!HasDescent)
            yield break;

        Progress round;
        bool isWide;
        do
        {
            round = new Progress(cube);
            isWide = firstDifference == WideDifferences ? regions.TryUseFirstWindow() : regions.TryUseWindow();
            foreach (Candidates batch in FromBest(firstDifference))
                yield return batch;

            firstDifference = NarrowDifferences;
            // A descent that crawls may be in a valley that is straight in the logarithms.
            bool hasCrawled = round.Spent > new DescentTermination(cube).Allowance;
            if (!(regions.TryUseMagnitudes() || (hasCrawled && regions.TryUseMagnitudesFromZero())))
                continue;

            isWide = true;
            foreach (Candidates batch in FromBest(LogarithmicDifferences))
                yield return batch;
        } while (isWide && round.HasGainedShare(LeastGainPerRound));

        regions.UseWholeBox();
        foreach (Candidates batch in BoundSnap.Try(cube))
            yield return batch;
    }

    private IEnumerable<Candidates> FromBest(double firstDifference) =>
        firstDifference == WideDifferences && TrustRegionDescent.Suits(cube)
            ? DescendWithFewEvaluations()
            : Descend(cube.Best(), cube.BestScore, firstDifference, new DescentTermination(cube));

    // Gradients gain fastest at first, and settle a plain bowl. Models then gain more per evaluation and see past
    // ripples, and gradients give the last digits.
    private IEnumerable<Candidates> DescendWithFewEvaluations()
    {
        var opening = new DescentTermination(cube) { MostIterations = OpeningGradients };
        foreach (Candidates batch in Descend(cube.Best(), cube.BestScore, WideDifferences, opening))
            yield return batch;

        HasFoundSmoothMinimum = opening.HasConverged;
        if (HasFoundSmoothMinimum)
            yield break;

        Widths.ForTrustRegions(cube);
        TrustRegionDescent byModels = ByModels(cube.Best(), cube.BestScore, FirstRadius);
        foreach (Candidates batch in byModels.Run(new DescentTermination(cube)))
            yield return batch;

        Widths.ForDescents(cube);
        var closing = new DescentTermination(cube)
        {
            MostIterations = byModels.HasMetRoughness ? ClosingGradientsIfRough : int.MaxValue,
        };
        foreach (Candidates batch in Descend(cube.Best(), cube.BestScore, NarrowDifferences, closing))
            yield return batch;

        HasFoundSmoothMinimum = closing.HasConverged && !byModels.HasMetRoughness;
        // In a wide range, a poor scale looks like roughness.
        isRough = byModels.HasMetRoughness && !regions.IsUnbounded && AutoPlan.IsBudgetSmall(cube);
    }

    private TrustRegionDescent ByModels(double[] start, Score score, double radius) =>
        new(cube, start, score.Value, radius);

    public IEnumerable<Candidates> FromBestOf(double[][] points)
    {
        foreach (Candidates batch in cube.Evaluate(points))
            yield return batch;

        int best = 0;
        for (int k = 1; k < points.Length; k++)
        {
            if (cube.Scores[k].IsBetterThan(cube.Scores[best]))
                best = k;
        }

        restarts++;
        var termination = new DescentTermination(cube, isLong: restarts % RestartsPerLongDescent == 0);
        foreach (Candidates batch in Descend(points[best], cube.Scores[best], MediumDifferences, termination))
            yield return batch;
    }

    private IEnumerable<Candidates> Descend(
        double[] start,
        Score score,
        double firstDifference,
        DescentTermination termination
    )
    {
        if (!HasDescent || score.IsFailed)
            return [];

        if (isRough)
            return ByModels(start, score, RestartRadius).Run(termination);

        if (NewtonDescent.Suits(cube))
            return new NewtonDescent(cube, start, score.Value).Run(firstDifference, termination);

        return cube.IsConstrained
            ? new SqpDescent(cube, start) { DigitCheck = digitCheck }.Run(2 * termination.Allowance)
            : new QuasiNewtonDescent(cube, start, score.Value).Run(firstDifference, termination);
    }
}
