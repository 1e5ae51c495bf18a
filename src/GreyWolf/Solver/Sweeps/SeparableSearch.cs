namespace GreyWolf;

/// <summary>
/// Searches every coordinate on its own, for objectives that are a sum of one term per variable. A few evaluations
/// show when the objective is not such a sum, and the stage then ends.
/// </summary>
internal sealed class SeparableSearch(UnitCube cube)
{
    private const int AdditivityChecks = 2;
    private const double AdditivityTolerance = 1e-9;
    private const double RelativeResolution = 1e-14;

    private const int LeastRounds = 40;
    private const int MostRounds = 600;
    private const double RoundsPerRoundOfLastGain = 1.5;
    private const int RoundsPerExploration = 5;

    private bool isAdditive;

    public IEnumerable<Candidates> Run()
    {
        double[] start = cube.Best();
        double startValue = cube.BestScore.Value;
        foreach (Candidates batch in CheckAdditivity(start, startValue))
            yield return batch;
        if (!isAdditive)
            yield break;

        int n = cube.Dimension;
        BrentStep[] searches = [.. start.Select(position => new BrentStep(position))];
        var positions = new double[cube.AxisBatchSize()];
        double resolution = RelativeResolution * Math.Abs(startValue);
        double confirmedChange = 0;
        int lastGain = 0;
        for (int round = 0; round < MostRounds && round < LeastRounds + RoundsPerRoundOfLastGain * lastGain; round++)
        {
            bool explore = (round + 1) % RoundsPerExploration == 0;
            for (int k = 0; k < positions.Length; k++)
                positions[k] = k < n ? searches[k].Next(resolution, explore) : cube.Random.NextDouble();
            foreach (Candidates batch in cube.EvaluateAlongAxes(start, positions))
                yield return batch;
            for (int k = 0; k < positions.Length; k++)
                searches[k % n].Add(positions[k], cube.Scores[k].Value - startValue);

            double expectedChange = searches.Sum(search => search.BestValue);
            if (!(expectedChange < confirmedChange - resolution))
                continue;

            double[] combined = [.. searches.Select(search => search.BestPosition)];
            foreach (Candidates batch in cube.Evaluate(combined))
                yield return batch;

            // The sum held at the checks, but not here.
            if (!(cube.Scores[0].Value < startValue + expectedChange / 2 + resolution))
                yield break;

            confirmedChange = expectedChange;
            lastGain = round;
        }
    }

    // In a sum, moving two halves of the variables together changes the value as much as moving each half alone.
    private IEnumerable<Candidates> CheckAdditivity(double[] start, double startValue)
    {
        isAdditive = double.IsFinite(startValue);
        for (int check = 0; check < AdditivityChecks && isAdditive && cube.Dimension > 1; check++)
        {
            double[] far = cube.RandomPoint();
            int[] halves = [.. start.Select((_, i) => i < 2 ? i : cube.Random.NextIndex(2))];
            double[] firstMoved = [.. start.Select((position, i) => halves[i] == 0 ? far[i] : position)];
            double[] secondMoved = [.. start.Select((position, i) => halves[i] == 1 ? far[i] : position)];
            foreach (Candidates batch in cube.Evaluate(firstMoved, secondMoved, far))
                yield return batch;

            double first = cube.Scores[0].Value - startValue;
            double second = cube.Scores[1].Value - startValue;
            double both = cube.Scores[2].Value - startValue;
            double interaction = Math.Abs(both - first - second);
            isAdditive =
                interaction < AdditivityTolerance * (Math.Abs(first) + Math.Abs(second)) && first != 0 && second != 0;
        }
    }
}
