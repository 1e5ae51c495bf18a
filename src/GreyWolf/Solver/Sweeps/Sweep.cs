namespace GreyWolf;

/// <summary>Moves one coordinate of the best point at a time, at all scales, for as long as that pays.</summary>
internal sealed class Sweep(UnitCube cube)
{
    // A round is idle unless it gains this share of the sweep's total.
    private const double LeastShareOfGain = 0.05;
    private const int MostIdleRounds = 15;
    private const double ShortestContinuousMove = 0.01;

    public IEnumerable<Candidates> Run()
    {
        int n = cube.Dimension;
        var positions = new double[cube.AxisBatchSize()];
        double[] best = cube.Best();
        double firstValue = cube.BestScore.Value;
        for (int idleRounds = 0; idleRounds < MostIdleRounds; idleRounds++)
        {
            Score before = cube.BestScore;
            for (int k = 0; k < positions.Length; k++)
                positions[k] = Mutate(cube, k % n, best[k % n]);
            foreach (Candidates batch in cube.EvaluateAlongAxes(best, positions))
                yield return batch;
            if (!cube.BestScore.IsBetterThan(before))
                continue;

            // Moves that gain alone often gain together. The best move of a coordinate is applied last.
            IEnumerable<int> gainers = Enumerable
                .Range(0, positions.Length)
                .Where(k => cube.Scores[k].IsBetterThan(before));
            int[] worstFirst = [.. gainers.OrderByDescending(k => cube.Scores[k].Value)];
            foreach (int k in worstFirst)
                best[k % n] = positions[k];
            if (worstFirst.Length > 1)
            {
                foreach (Candidates batch in cube.Evaluate(best))
                    yield return batch;
            }

            best = cube.Best();
            double roundGain = before.Value - cube.BestScore.Value;
            double totalGain = firstValue - cube.BestScore.Value;
            if (before.Violation > 0 || roundGain > LeastShareOfGain * totalGain)
                idleRounds = 0;
        }
    }

    /// <summary>Another position for coordinate i, near or far.</summary>
    public static double Mutate(UnitCube cube, int i, double position) =>
        cube.Levels[i] == 0
            ? MutateContinuous(cube.Random, position)
            : MutateDiscrete(cube.Random, cube.Levels[i], position);

    private static double MutateContinuous(RandomSource random, double position)
    {
        if (random.NextDouble() < 0.5)
            return random.NextDouble();

        double distance = Math.Pow(ShortestContinuousMove, random.NextDouble());
        return Mirror.Fold(position + (random.NextDouble() < 0.5 ? distance : -distance));
    }

    // Another cell, mostly a near one, wrapping round so that every choice can be reached.
    private static double MutateDiscrete(RandomSource random, long levels, double position)
    {
        double distance = Math.Pow(1.0 / levels, random.NextDouble());
        long cells = Math.Clamp((long)(distance * levels), 1, levels - 1);
        long cell = Math.Min(levels - 1, (long)(position * levels));
        long moved = cell + (random.NextDouble() < 0.5 ? cells : levels - cells);
        return (moved % levels + 0.5) / levels;
    }
}
