namespace GreyWolf;

/// <summary>
/// Searches every coordinate on its own and puts the best positions together. That solves a sum of one term per
/// variable, and any objective that orders points nearly as such a sum does. It ends when putting together stops paying.
/// </summary>
internal sealed class SeparableSearch(UnitCube cube)
{
    private const int AdditivityChecks = 2;
    private const double AdditivityTolerance = 2e-3;
    private const int MostFailedCombinations = 2;
    private const double RelativeResolution = 1e-14;

    private const double RebasingRatio = 100;

    private const int LeastRounds = 40;
    private const int MostRounds = 600;
    private const double RoundsPerRoundOfLastGain = 1.5;
    private const int RoundsPerExploration = 5;

    // Putting the positions together takes a parallel run as long as a whole round of them.
    private const int RoundsPerCombinationIfParallel = 3;

    private bool isAdditive;

    /// <summary>Runs only if a few evaluations show the objective to be nearly such a sum.</summary>
    public IEnumerable<Candidates> RunIfNearlyAdditive()
    {
        double[] start = cube.Best();
        double startValue = cube.BestScore.Value;
        foreach (Candidates batch in CheckAdditivity(start, startValue))
            yield return batch;
        foreach (Candidates batch in isAdditive ? Search(start, startValue) : [])
            yield return batch;
    }

    public IEnumerable<Candidates> Run() => Search(cube.Best(), cube.BestScore.Value);

    private IEnumerable<Candidates> Search(double[] start, double startValue)
    {
        int n = cube.Dimension;
        BrentStep[] searches = [.. start.Select(position => new BrentStep(position))];
        var positions = new double[cube.AxisBatchSize()];
        double resolution = Resolution(startValue);
        double confirmedChange = 0;
        double bestCombined = startValue;
        int failedCombinations = 0;
        int lastGain = 0;
        for (int round = 0; round < MostRounds && round < LeastRounds + RoundsPerRoundOfLastGain * lastGain; round++)
        {
            bool explore = (round + 1) % RoundsPerExploration == 0;
            ChoosePositions(searches, positions, resolution, explore);
            foreach (Candidates batch in cube.EvaluateAlongAxes(start, positions))
                yield return batch;
            for (int k = 0; k < positions.Length; k++)
                searches[k % n].Add(positions[k], cube.Scores[k].Value - startValue);

            double expectedChange = searches.Sum(search => search.BestValue);
            bool mayCombine = !cube.Context.IsParallel || round % RoundsPerCombinationIfParallel == 0;
            if (!(mayCombine && expectedChange < confirmedChange - resolution))
                continue;

            double[] combined = [.. searches.Select(search => search.BestPosition)];
            foreach (Candidates batch in cube.Evaluate(combined))
                yield return batch;

            // Together the moves must do at least as well as the best of them alone, and as the last combination.
            double toBeat = Math.Min(bestCombined, startValue + searches.Min(search => search.BestValue));
            if (cube.Scores[0].Value <= toBeat + resolution)
                bestCombined = cube.Scores[0].Value;
            else if (++failedCombinations >= MostFailedCombinations + round / RoundsPerExploration)
                yield break;

            confirmedChange = expectedChange;
            lastGain = round;

            // Changes are lost in the rounding of a large value, so a far smaller one becomes the start.
            if (Math.Abs(cube.Scores[0].Value) * RebasingRatio < Math.Abs(startValue))
            {
                Array.ForEach(searches, search => search.Rebase(resolution));
                start = combined;
                startValue = cube.Scores[0].Value;
                resolution = Resolution(startValue);
                confirmedChange = 0;
            }
        }
    }

    private void ChoosePositions(BrentStep[] searches, double[] positions, double resolution, bool explore)
    {
        int n = searches.Length;
        int perAxis = positions.Length / n;
        if (!cube.Context.IsParallel || perAxis == 1)
        {
            for (int k = 0; k < positions.Length; k++)
                positions[k] = k < n ? searches[k].Next(resolution, explore) : cube.Random.NextDouble();
            return;
        }

        for (int i = 0; i < n; i++)
        {
            foreach (var (k, position) in searches[i].NextMany(perAxis, resolution).Index())
                positions[k * n + i] = position;
        }
    }

    private double Resolution(double value) => Math.Max(RelativeResolution, cube.Precision) * Math.Abs(value);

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
