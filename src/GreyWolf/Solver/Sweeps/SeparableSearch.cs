namespace GreyWolf;

/// <summary>
/// Searches every coordinate on its own, for objectives that are a sum of one term per variable. A few evaluations
/// show when the objective is not such a sum, and the stage then ends.
/// </summary>
internal sealed class SeparableSearch(UnitCube cube)
{
    private const int Checks = 2,
        MostRounds = 600,
        LeastRounds = 40;
    private const double Additive = 1e-9;
    private bool applies;

    public IEnumerable<Candidates> Run()
    {
        double[] start = cube.Best();
        double value = cube.BestScore.Value;
        foreach (Candidates batch in Check(start, value))
            yield return batch;
        if (!applies)
            yield break;

        int n = cube.Dimension,
            count = cube.WholeRounds();
        Slice[] slices = [.. start.Select(place => new Slice(place))];
        var places = new double[count];
        double resolution = 1e-14 * Math.Abs(value),
            combined = 0;
        for (int round = 0, lastGain = 0; round < MostRounds && round < LeastRounds + 1.5 * lastGain; round++)
        {
            for (int k = 0; k < count; k++)
                places[k] = k < n ? slices[k].Next(resolution, round % 5 == 4) : cube.Random.NextDouble();
            foreach (Candidates batch in cube.EvaluateAlongAxes(start, places))
                yield return batch;
            for (int k = 0; k < count; k++)
                slices[k % n].Add(places[k], cube.Scores[k].Value - value);

            double expected = slices.Sum(slice => slice.BestValue);
            if (!(expected < combined - resolution))
                continue;
            foreach (Candidates batch in cube.Evaluate(slices.Select(slice => slice.BestPlace).ToArray()))
                yield return batch;

            // The sum held at the checks, but not here.
            if (!(cube.Scores[0].Value < value + expected / 2 + resolution))
                yield break;
            (combined, lastGain) = (expected, round);
        }
    }

    // In a sum, moving two halves of the variables together changes the value as much as moving each half alone.
    private IEnumerable<Candidates> Check(double[] start, double value)
    {
        applies = double.IsFinite(value);
        for (int check = 0; check < Checks && applies && cube.Dimension > 1; check++)
        {
            double[] far = cube.RandomPoint();
            int[] halves = [.. start.Select((_, i) => i < 2 ? i : cube.Random.NextIndex(2))];
            foreach (Candidates batch in cube.Evaluate(3, Mix))
                yield return batch;
            double first = cube.Scores[0].Value - value,
                second = cube.Scores[1].Value - value,
                both = cube.Scores[2].Value - value;
            applies =
                Math.Abs(both - first - second) < Additive * (Math.Abs(first) + Math.Abs(second))
                && first != 0
                && second != 0;

            void Mix(int k, Span<double> point)
            {
                for (int i = 0; i < start.Length; i++)
                    point[i] = k == 2 || halves[i] == k ? far[i] : start[i];
            }
        }
    }
}
