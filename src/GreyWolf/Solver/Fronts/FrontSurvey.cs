namespace GreyWolf;

/// <summary>A first look at several objectives: their spreads, their digits, whether they repeat, and a feasible point.</summary>
internal sealed class FrontSurvey(FrontState state)
{
    private const int MostPointsPerVariable = 8;
    private const int MostPoints = 200;
    private const int BudgetPerPoint = 20;
    private const int LeastBudgetToRepeat = 20;

    // Values that differ by less than this share may have been summed in another order.
    private const double LeastNoise = 1e-10;

    private const string NoiseNotice =
        "One point gave different values when it was evaluated again, so the front is made of single noisy draws, and the luckiest of them. Average several runs inside the objective.";

    // Without a weighted sum, so its value is the first objective.
    private readonly UnitCube cube = new(state.Context);
    private readonly List<double[]> seen = [];

    /// <summary>Ends once the front has a point, and so never if no point is feasible.</summary>
    public IEnumerable<Candidates> Run()
    {
        var regions = new Regions(cube);
        foreach (Candidates batch in Noted(new Survey(cube, regions).Run()).Concat(Noted(Stratified())))
            yield return batch;

        ReadSpreadsAndDigits();
        bool mayRepeat = cube.Budget >= LeastBudgetToRepeat && cube.Space.IsNoisy is null;
        foreach (Candidates batch in mayRepeat ? Repeat() : [])
            yield return batch;

        Func<IEnumerable<Candidates>>[] steps = [new LocalSearches(cube, regions).First, Continue];
        foreach (Candidates batch in state.Front.Count > 0 ? [] : steps.SelectMany(step => step()))
        {
            yield return batch;
            if (state.Front.Count > 0)
                break;
        }

        cube.Prices?.Offer = null;
        state.Precision = Math.Max(state.Precision, cube.Precision);
    }

    private IEnumerable<Candidates> Continue() => new AutoRun(new UnitCube(state.Context)).Continue();

    // A Latin hypercube, which reaches the walls that the survey keeps away from.
    private IEnumerable<Candidates> Stratified()
    {
        long wanted = Math.Min(MostPointsPerVariable * cube.Dimension, cube.Budget / BudgetPerPoint);
        int affordable = Math.Min(MostPoints, UnitCube.MostNumbers / cube.Dimension);
        int count = (int)Math.Max(cube.BatchSize, Math.Min(wanted, affordable));
        int[][] strata =
        [
            .. cube.Free.Select(_ => Enumerable.Range(0, count).OrderBy(_ => cube.Random.NextDouble()).ToArray()),
        ];
        foreach (Candidates batch in cube.Evaluate(count, Write))
            yield return batch;

        void Write(int k, Span<double> point)
        {
            for (int i = 0; i < point.Length; i++)
                point[i] = (strata[i][k] + cube.Random.NextDouble()) / count;
        }
    }

    private IEnumerable<Candidates> Noted(IEnumerable<Candidates> search)
    {
        foreach (Candidates batch in search)
        {
            yield return batch;
            for (int k = 0; k < batch.Count && seen.Count < MostPoints; k++)
            {
                if (!batch.Scores[k].IsFailed)
                    seen.Add([.. batch.Objectives(k)]);
            }
        }
    }

    private void ReadSpreadsAndDigits()
    {
        for (int j = 0; j < state.ObjectiveCount && seen.Count > 0; j++)
        {
            double[] values = [.. seen.Select(objectives => objectives[j]).Distinct()];
            state.Precision = Math.Max(state.Precision, Survey.PrecisionOf(values) ?? 0);

            // From the best to the median, which a few huge values cannot distort.
            Array.Sort(values);
            double spread = values.Length > 1 ? values[values.Length / 2] - values[0] : Math.Abs(values[0]);
            if (double.IsNormal(spread))
                state.Spreads[j] = spread;
        }
    }

    private IEnumerable<Candidates> Repeat()
    {
        Candidates best = state.Context.Best;
        double[] point = [.. best[0]];
        double[] before = [.. best.Objectives(0)];
        foreach (Candidates batch in UnitCube.AsRepeats(cube.EvaluateCoordinates(1, (_, copy) => point.CopyTo(copy))))
            yield return batch;

        for (int j = 0; j < before.Length && !cube.Scores[0].IsFailed; j++)
        {
            double noise =
                Math.Abs(cube.Objectives(0)[j] - before[j]) / Math.Max(Math.Abs(before[j]), state.Spreads[j]);
            if (noise <= LeastNoise)
                continue;
            cube.Notify(NoiseNotice);
            state.Precision = Math.Max(state.Precision, Math.Min(1, noise));
        }
    }
}
