namespace GreyWolf;

/// <summary>
/// Tries points that may be the best by a <see cref="MeanSurface"/>, which pools the draws of neighbours. Its answer is
/// the least of the modelled means.
/// </summary>
internal sealed class NoisyModelSearch(Trials trials, double[] start, long finalDraws)
{
    private const int MostVariables = 20;
    private const int MostConstraints = 10;

    // A larger budget goes into more draws of each point, so the model's own time is bounded.
    private const int MostTrials = 500;
    private const int Rounds = 30;
    private const int PoolSize = 192;
    private const int PoolPerPick = 20;

    // The deviations by which a point is given the benefit of the doubt. Bold picks learn the shape, and timid ones the floor.
    private const double LeastOptimism = 1.5;
    private const double MostOptimism = 5.5;
    private const double Caution = 0.5;
    private const double SafetyMargin = 2.5;
    private const int CentringRounds = 6;
    private const double PlausibleDeviations = 3;
    private const int PolishRounds = 8;
    private const int PolishPoolSize = 64;
    private const double ShortestStepShare = 0.03;

    private readonly UnitCube cube = trials.Cube;
    private readonly MeanSurface surface = new(trials);
    private readonly List<Trial> known = [];
    private long draws = 1;

    public double[] Best { get; private set; } = trials.Snap(start);

    public static bool Suits(UnitCube cube) =>
        cube.Dimension <= MostVariables
        && cube.Orderings.Length == 0
        && cube.Space.Constraints.Count <= MostConstraints;

    /// <summary>The best point with twice the margin, in case <see cref="Best"/> turns out to break a constraint.</summary>
    public double[] Safer() => surface.Near.Length > 0 ? Polish(PolishRounds, 2 * SafetyMargin) : Best;

    /// <param name="earlier">Trials of one draw each, the last of which show where to look.</param>
    /// <param name="reserve">The evaluations to leave.</param>
    public IEnumerable<Candidates> Run(IReadOnlyList<Trial> earlier, long reserve)
    {
        long evaluations = cube.Remaining - reserve;
        draws = Math.Max(1, (evaluations + MostTrials / 2) / MostTrials);
        int perRound = (int)Math.Max(Math.Max(2, (cube.BatchSize + draws - 1) / draws), evaluations / draws / Rounds);
        if (draws == 1)
            known.AddRange(earlier);

        Trial[] next = Design(earlier, (int)(evaluations / draws));
        if (draws == 1 && earlier.Count == 0)
            known.AddRange(trials.FromHistory());
        while (true)
        {
            foreach (Candidates batch in trials.Measure(next, draws))
                yield return batch;
            known.AddRange(next);
            if (!surface.TryLearn(known, Best))
                yield break;

            Best = Polish(rounds: 2, SafetyMargin);
            foreach (Candidates batch in trials.IsInterimDue ? trials.NominateInterim(Best, reserve) : [])
                yield return batch;
            int count = (int)Math.Min(perRound, (cube.Remaining - reserve) / draws);
            if (count <= 0)
                break;
            next = Propose(count);
        }

        Best = Polish(PolishRounds, SafetyMargin);
        for (int round = 0; round < CentringRounds && cube.IsAllContinuous && !cube.IsConstrained; round++)
            Best = Centre(Best);
    }

    // On a flat floor the least modelled mean lies anywhere. The middle of what may be best is set by the flanks.
    private double[] Centre(double[] best)
    {
        Forecast[] pool = surface.Predict([best, .. Around(best, PoolSize, reach: 1)], margin: 0);
        double limit = pool.Min(forecast => forecast.Mean) + PlausibleDeviations * pool[0].Deviation;
        double[][] plausible =
        [
            .. pool.Where(forecast => forecast.Mean <= limit).Select(forecast => forecast.Position),
        ];
        if (plausible.Length == 0)
            return best;

        double[] middle = trials.Snap(Centroid.Of(trials, plausible));
        return surface.Predict([middle], margin: 0)[0].Mean <= pool[0].Mean + pool[0].Deviation ? middle : best;
    }

    private Trial[] Design(IReadOnlyList<Trial> earlier, int affordable)
    {
        if (known.Count > 0)
            return [];

        int count = Math.Min(affordable, Math.Max(2 * cube.Dimension + 2, affordable / 10));
        if (earlier.Count > 0)
            return [.. earlier.TakeLast(count).Select(trial => trials.At(trial.Position))];
        return [.. Enumerable.Range(0, count).Select(k => trials.At(k == 0 ? Best : cube.RandomPoint()))];
    }

    // Each pick is the most hopeful of a few, so that a round spreads over the flanks, which show where the least lies.
    private Trial[] Propose(int count)
    {
        Forecast[] pool = surface.Predict(Around(Best, PoolSize, reach: 1), margin: -1);
        return [.. Enumerable.Range(0, count).Select(_ => trials.At(Pick(Optimism()).Position))];

        double Optimism() => double.Lerp(LeastOptimism, MostOptimism, cube.Random.NextDouble());

        Forecast Pick(double optimism) =>
            Enumerable
                .Range(0, PoolPerPick)
                .Select(_ => pool[cube.Random.NextIndex(pool.Length)])
                .MinBy(forecast => (forecast.Risk, forecast.Mean - optimism * forecast.Deviation))!;
    }

    private double[] Polish(int rounds, double margin)
    {
        // The final draws must find the constraints to hold too, in spite of their own error.
        double noiseShare = Math.Sqrt((double)draws / finalDraws);
        double[] best = Best;
        for (int round = 0; round < rounds; round++)
        {
            double[][] pool =
            [
                best,
                .. round == 0 ? KnownPositions() : Around(best, PolishPoolSize, 1.0 / (1 + round)),
            ];
            Forecast[] forecasts = surface.Predict(pool, margin, noiseShare);
            best = forecasts.MinBy(forecast => (forecast.Risk, forecast.Mean + Caution * forecast.Deviation))!.Position;
        }

        return best;
    }

    private IEnumerable<double[]> KnownPositions() =>
        known.Where(trial => double.IsFinite(trial.Mean)).TakeLast(PolishPoolSize).Select(trial => trial.Position);

    // Steps of all sizes, along the differences between known points, which follow valleys, and along the axes.
    private double[][] Around(double[] centre, int count, double reach)
    {
        Trial[] near = surface.Near;
        double[] extents = [.. centre.Select((middle, i) => near.Max(trial => Math.Abs(trial.Position[i] - middle)))];
        return [.. Enumerable.Range(0, count).Select(Step)];

        double[] Step(int k)
        {
            double size = reach * Math.Pow(ShortestStepShare, cube.Random.NextDouble());
            double[] from = near[cube.Random.NextIndex(near.Length)].Position;
            double[] to = near[cube.Random.NextIndex(near.Length)].Position;
            double movedShare = Math.Max(cube.Random.NextDouble(), 1.0 / centre.Length);
            double[] point = [.. centre];
            for (int i = 0; i < point.Length; i++)
            {
                if (k % 2 == 0)
                    point[i] += trials.ChoiceCounts[i] > 0 ? 0 : Math.Sqrt(size) * (to[i] - from[i]);
                else if (cube.Random.NextDouble() < movedShare)
                    point[i] = Move(i, point[i], size * extents[i] / 2);
            }

            return trials.Snap(point);
        }
    }

    private double Move(int i, double position, double deviation)
    {
        if (trials.ChoiceCounts[i] > 0)
            return cube.Random.NextDouble();

        double halfCell = cube.Levels[i] > 0 ? 0.5 / cube.Levels[i] : 0;
        return position + Math.Max(deviation, halfCell) * cube.Random.NextNormal();
    }
}
