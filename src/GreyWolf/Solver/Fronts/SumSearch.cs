namespace GreyWolf;

/// <summary>What a weighted sum is searched for.</summary>
internal enum SumPurpose
{
    /// <summary>To improve on the front's best point under its weights.</summary>
    Improve,

    /// <summary>To see where a descent ends that does not know that point.</summary>
    Probe,

    /// <summary>To find a better basin.</summary>
    Global,
}

/// <summary>
/// One search of a weighted sum of the objectives, by the stages for a single objective. It ends on its allowance.
/// Values are in shares of the front's extent.
/// </summary>
internal sealed class SumSearch
{
    // A descent has stalled when this many gradients' worth of points gain too little.
    private const int GradientsToStall = 2;
    private const int GradientsToStallUnconstrained = 3;

    // SQP aims inside the constraints by this share of the gain that counts, so that it soon has a feasible point.
    private const double MarginOfLeastGain = 0.5;

    // A front that is stuck in one basin of an objective has next to no range in it, which would outweigh the others.
    private const double LeastRangeOfSpread = 0.05;

    // As a share of the range.
    private const double NearABound = 0.01;

    // The generations that CMA-ES is sized for.
    private const int LeastGenerations = 40;
    private const int GenerationsPerVariable = 4;
    private const int MostPopulationPerVariable = 20;

    private readonly WeightedSum sum;
    private readonly UnitCube cube;
    private readonly Regions regions;
    private readonly Axis[] window;
    private readonly int[] graded;

    /// <param name="state">Its front must have a point.</param>
    /// <param name="weights">Of the objectives, each scaled by its range on the front.</param>
    /// <param name="allowance">How many points it may propose.</param>
    /// <param name="purpose">What it is for.</param>
    public SumSearch(FrontState state, double[] weights, long allowance, SumPurpose purpose)
    {
        FrontPoint[] points = state.Front.ToArray();
        FrontScale scale = FrontScale.Of(points, state.Spreads);
        sum = new WeightedSum([.. weights.Select((weight, j) => weight * InverseRange(j))], allowance);
        cube = new UnitCube(state.Context, sum) { Precision = state.Precision };
        Widths.ForDescents(cube);
        regions = new Regions(cube);
        FrontPoint best = points.MinBy(point => sum.ValueOf(point.Objectives))!;
        BestKnown = sum.ValueOf(best.Objectives);
        double violation = state.Context.Steering?.Violation(best.Excesses, best.Sizes) ?? 0;
        if (purpose != SumPurpose.Probe)
            sum.Offer(best.Coordinates, new Score(BestKnown, violation));

        state.FitRegionTo(points);
        window = state.Region;
        graded = state.Roles.Graded;

        double InverseRange(int j)
        {
            double ofFront = scale.Difference(j, 1, 0);
            return purpose == SumPurpose.Global
                ? Math.Min(ofFront, 1 / (LeastRangeOfSpread * state.Spreads[j]))
                : ofFront;
        }
    }

    /// <summary>The least sum on the front when the search began.</summary>
    public double BestKnown { get; }

    public Score Best => sum.BestScore;

    public long Proposed => sum.Proposed;

    /// <summary>Descends from the best point until that gains too little.</summary>
    public IEnumerable<Candidates> Descend(double leastGain) =>
        Allowed(UntilStalled(BySqp(leastGain) ?? new LocalSearches(cube, regions).First(), leastGain));

    /// <summary>Descends from a random point, for a probe.</summary>
    public IEnumerable<Candidates> Restart(double leastGain)
    {
        IEnumerable<Candidates>? bySqp = BySqp(leastGain);
        return InWindow(() => UntilStalled(bySqp ?? new LocalSearches(cube, regions).Restart(), leastGain));
    }

    /// <summary>Descends from one random point after another, and soon gives up those that stay behind the best.</summary>
    public IEnumerable<Candidates> Restarts()
    {
        var searches = new LocalSearches(cube, regions);
        return searches.HasDescent
            ? InWindow(() => Enumerable.Repeat(searches, int.MaxValue).SelectMany(each => each.Restart()))
            : [];
    }

    /// <summary>
    /// Tries the far bound of each coordinate that lies on one, and both of each discrete one, for as long as that
    /// gains. No descent does, and yet a bent objective or a whole number often has its best there.
    /// </summary>
    public IEnumerable<Candidates> CrossTheBox() => Allowed(Crossings());

    public IEnumerable<Candidates> Separably() => InWindow(new SeparableSearch(cube).Run);

    /// <summary>With as large a population as can converge within the allowance.</summary>
    public IEnumerable<Candidates> Cma()
    {
        Widths.ForPopulations(cube);
        int n = cube.Dimension;
        long affordable = sum.Remaining / (LeastGenerations + GenerationsPerVariable * n);
        long useful = Math.Min(MostPopulationPerVariable * n, UnitCube.MostNumbers / n);
        int size = (int)Math.Max(CmaRun.DefaultPopulationSize(cube), Math.Min(affordable, useful));
        return InWindow(() => new CmaRun(cube, cube.Best(), CmaRun.WideSigma, size).Run());
    }

    /// <summary>The stages that <c>auto</c> takes in turn on such a problem.</summary>
    public IEnumerable<Candidates> FollowPlan() => Allowed(new AutoRun(cube).Continue());

    private IEnumerable<Candidates> Crossings()
    {
        Progress round;
        do
        {
            round = new Progress(cube);
            double[] best = cube.Best();
            (int, double)[] moves = [.. graded.SelectMany(i => FarEnds(i, best[i]).Select(end => (i, end)))];
            foreach (Candidates batch in cube.EvaluateAlongAxes(best, moves.Length, k => moves[k]))
                yield return batch;
        } while (round.HasGained);
    }

    private double[] FarEnds(int i, double position) =>
        position switch
        {
            _ when cube.Levels[i] > 0 => [0, 1],
            < NearABound => [1],
            > 1 - NearABound => [0],
            _ => [],
        };

    // Null without constraints, and where a range is wide: the local searches know what to do then.
    private IEnumerable<Candidates>? BySqp(double leastGain)
    {
        bool suits = cube.IsConstrained && cube.Continuous.Length > 0 && SqpDescent.Suits(cube);
        if (!suits || !window.AsSpan().SequenceEqual(cube.Region))
            return null;

        var descent = new SqpDescent(cube, cube.Best())
        {
            Margin = MarginOfLeastGain * leastGain,
            DigitCheck = new DigitCheck(cube),
        };
        return descent.Run(sum.Remaining);
    }

    private IEnumerable<Candidates> InWindow(Func<IEnumerable<Candidates>> stage)
    {
        cube.Use(window);
        return Allowed(stage());
    }

    private IEnumerable<Candidates> Allowed(IEnumerable<Candidates> stage) =>
        stage.TakeWhile(batch => batch.Count / 2 < sum.Remaining);

    private IEnumerable<Candidates> UntilStalled(IEnumerable<Candidates> descent, double leastGain)
    {
        double gradients = cube.IsConstrained ? GradientsToStall : GradientsToStallUnconstrained;
        long perIteration = NewtonDescent.Suits(cube)
            ? NewtonDescent.PointsPerIteration(cube)
            : cube.Continuous.Length + 2L * cube.BatchSize;
        double patience = gradients * perIteration;
        double mark = sum.BestScore.Value;
        long markedAt = 0;
        foreach (Candidates batch in descent)
        {
            // SQP may near the constraints from outside, and has then gained nothing yet.
            Score latest = sum.Proposed > 0 ? cube.Scores[0] : sum.BestScore;
            bool isOnItsWay = latest.Violation > 0 && (sum.BestScore.Violation > 0 || latest.Value < mark - leastGain);
            if (isOnItsWay || sum.BestScore.Value < mark - leastGain)
            {
                mark = sum.BestScore.Value;
                markedAt = sum.Proposed;
            }

            if (sum.Proposed - markedAt > patience)
                yield break;
            yield return batch;
        }
    }
}
