namespace GreyWolf;

/// <summary>Moves one coordinate of the best point at a time, at all scales, for as long as that pays.</summary>
internal sealed class Sweep(UnitCube cube)
{
    // Rounds without a gain, or with one that is small beside the sweep's total.
    private const int MostIdleRounds = 15;

    public IEnumerable<Candidates> Run()
    {
        int n = cube.Dimension,
            count = cube.WholeRounds();
        var places = new double[count];
        double[] best = cube.Best();
        double first = cube.BestScore.Value;
        for (int idle = 0; idle < MostIdleRounds; idle++)
        {
            Score before = cube.BestScore;
            for (int k = 0; k < count; k++)
                places[k] = Draw(cube, k % n, best[k % n]);
            foreach (Candidates batch in cube.EvaluateAlongAxes(best, places))
                yield return batch;
            if (!cube.BestScore.IsBetterThan(before))
                continue;

            // Moves that gain alone often gain together.
            int[] gains =
            [
                .. Enumerable
                    .Range(0, count)
                    .Where(k => cube.Scores[k].IsBetterThan(before))
                    .OrderByDescending(k => cube.Scores[k].Value),
            ];
            foreach (int k in gains)
                best[k % n] = places[k];
            foreach (Candidates batch in gains.Length > 1 ? cube.Evaluate(best) : [])
                yield return batch;
            best = cube.Best();
            if (before.Violation > 0 || before.Value - cube.BestScore.Value > 0.05 * (first - cube.BestScore.Value))
                idle = 0;
        }
    }

    /// <summary>Another place for coordinate i, near or far.</summary>
    public static double Draw(UnitCube cube, int i, double place)
    {
        RandomSource random = cube.Random;
        long levels = cube.Levels[i];
        double finest = levels > 0 ? 1.0 / levels : 0.01;
        if (levels == 0 && random.NextDouble() < 0.5)
            return random.NextDouble();
        double distance = Math.Pow(finest, random.NextDouble());
        if (levels == 0)
            return Mirror.Fold(place + (random.NextDouble() < 0.5 ? distance : -distance));

        // Another cell, mostly a near one, wrapping round so that every choice can be reached.
        long cells = Math.Clamp((long)(distance * levels), 1, levels - 1),
            cell = Math.Min(levels - 1, (long)(place * levels));
        return ((cell + (random.NextDouble() < 0.5 ? cells : levels - cells)) % levels + 0.5) / levels;
    }
}
