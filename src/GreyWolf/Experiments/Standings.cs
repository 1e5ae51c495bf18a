namespace GreyWolf;

/// <summary>The mean outcome of the trials at one point.</summary>
internal sealed record MeanOutcome(Solution Solution, int Trials);

/// <summary>The best of an experiment's outcomes. Replicates count by their mean, and with noise a model judges.</summary>
internal sealed class Standings
{
    private const int MostFrontPoints = 100;
    private const int LeastPointsPerVariable = 3;

    private readonly SearchSpace space;
    private readonly double sign;
    private readonly Outcome[] valued;
    private readonly MeanOutcome[] means;

    public Standings(SearchSpace space, Goal goal, IEnumerable<Outcome> outcomes, int points = MostFrontPoints)
    {
        this.space = space;
        sign = space.HasSeveralObjectives ? space.Objectives[0].Sign : Scoring.SignOf(goal);
        valued = [.. outcomes.Where(outcome => outcome.Solution.HasValue)];
        Outcome[][] replicates =
        [
            .. valued.GroupBy(outcome => outcome.Point, Settings.Comparer).Select(same => same.ToArray()),
        ];
        means = Array.ConvertAll(replicates, MeanOf);
        IsNoisy = space.IsNoisy ?? replicates.Any(same => !same.All(same[0].ReadsAs));
        Best = means
            .OrderBy(mean => mean.Solution.Violation)
            .ThenBy(mean => sign * mean.Solution.Value)
            .FirstOrDefault();
        if (Best is not { Solution.IsFeasible: true })
            return;

        if (space.HasSeveralObjectives)
            ChooseFront(points);
        else if (IsNoisy && ModelStep.Suits(space))
            ChooseByModel(Best.Solution.Point);
    }

    public bool IsNoisy { get; }

    public MeanOutcome? Best { get; private set; }

    public (double Mean, double Error)? Estimate { get; private set; }

    public IReadOnlyList<Solution> Front { get; private set; } = [];

    // A mean is wanted, so the better values stay as they are. Only huge ones are tamed.
    private static double Compress(double x) => x <= 1 ? x : 1 + Math.Log(Math.Min(x, double.MaxValue));

    private static double[] Mean(IEnumerable<IReadOnlyList<double>> lists)
    {
        IReadOnlyList<double>[] all = [.. lists];
        return [.. all[0].Select((first, j) => first + all.Average(list => list[j] - first))];
    }

    private MeanOutcome MeanOf(Outcome[] same)
    {
        if (same.Length == 1)
            return new(same[0].Solution, 1);

        double[] values = Mean(same.Select(outcome => outcome.Values));
        double[] excesses = Mean(same.Select(outcome => outcome.Solution.Constraints));
        var mean = new Solution(space, same[0].Point, values[0], excesses, same[0].Solution.Sizes)
        {
            Objectives = space.HasSeveralObjectives ? values : [],
        };
        return new(mean, same.Length);
    }

    private void ChooseFront(int points)
    {
        FrontArchive archive = FrontArchive.For(space);
        Dictionary<FrontPoint, MeanOutcome> members = [];
        foreach (var (index, mean) in means.Index().Where(mean => mean.Item.Solution.IsFeasible))
        {
            if (archive.TryAdd(index + 1, Scoring.Minimised(mean.Solution)) is { } member)
                members[member] = mean;
        }

        FrontChoice choice = FrontChoice.Of(archive.Members.ToArray(), points);
        Front = [.. choice.Points.Select(member => members[member].Solution)];
        Best = members[choice.Balanced];
    }

    private void ChooseByModel(double[] centre)
    {
        var cube = new UnitCube(new RunContext(space, seed: 0, budget: 1, population: 1));
        if (cube.Dimension == 0 || valued.Length < LeastPointsPerVariable * (cube.Dimension + 1))
            return;

        Outcome[] near =
        [
            .. valued
                .OrderBy(outcome => Settings.SquaredDistance(space, outcome.Point, centre))
                .Take(MeanModel.MostPoints),
        ];
        double[] values = [.. near.Select(outcome => sign * outcome.Solution.Value)];
        double least = values.Min();
        double unit = 2 * (values.Order().ElementAt(3 * values.Length / 4) - least);
        if (!double.IsNormal(unit))
            return;

        var model = new MeanModel([.. cube.Free.Select(i => space.Variables[i].Labels.Count)]);
        model.Learn(
            near.Select(outcome => Position(outcome.Point)),
            [.. values.Select(value => Compress((value - least) / unit))],
            near.Length
        );
        var modelled = near.Select(outcome => outcome.Point).ToHashSet(Settings.Comparer);
        MeanOutcome[] feasible =
        [
            .. means.Where(mean => mean.Solution.IsFeasible && modelled.Contains(mean.Solution.Point)),
        ];
        var (predicted, doubts) = model.Predict([.. feasible.Select(mean => Position(mean.Solution.Point))]);
        int best = Enumerable.Range(0, feasible.Length).MinBy(k => predicted[k] + doubts[k]);
        if (predicted[best] > 1)
            return;

        Best = feasible[best];
        Estimate = (sign * (least + unit * predicted[best]), unit * doubts[best]);

        double[] Position(double[] point) =>
            [
                .. cube.Free.Select(
                    (variable, i) => cube.Axes[i].PositionOf(space.Variables[variable].Encode(point[variable]))
                ),
            ];
    }
}
