namespace GreyWolf.Tests.Experiments;

public sealed class AskingTests : IDisposable
{
    private static readonly SearchSpace Square = SearchSpace.Box(2, 0, 100);
    private readonly ScratchFolder folder = new();
    private readonly List<string> notices = [];

    public void Dispose() => folder.Dispose();

    [Fact]
    public void FortyTrials_ReachTheTopOfAHill()
    {
        Hill[] hills = [.. Enumerable.Range(201, 10).Select(seed => new Hill(seed))];

        Assert.InRange(hills.Count(hill => hill.Yield(hill.Climb().Best!.Point) >= 0.995 * Hill.Top), 9, 10);
    }

    [Fact]
    public void AskingTwice_GivesThePendingPointsFirst()
    {
        IReadOnlyList<double[]> first = On(Square).Ask(3);
        byte[] before = File.ReadAllBytes(folder["j"]);

        Assert.Equal(first, On(Square).Ask());
        Assert.Equal(before, File.ReadAllBytes(folder["j"]));
        Assert.Equal(first, On(Square).Ask(5).Take(3));
        Assert.Equal(2, On(Square).AskMore(2).Count);
        Assert.Equal(7, On(Square).Ask().DistinctBy(point => (point[0], point[1])).Count());
    }

    [Fact]
    public void OneSeed_GivesTheSamePoints()
    {
        Assert.Equal(Run(On(Square), 3, 4, Bowl).Best!.Point, Run(On(Square, "other"), 3, 4, Bowl).Best!.Point);
        Assert.Equal(File.ReadAllText(folder["j"]), File.ReadAllText(folder["other"]));
    }

    [Fact]
    public void TheBudget_IsRememberedAndCountsPendingPoints()
    {
        Assert.Equal(
            4,
            new Experiment(Square, folder["j"]) { Evaluations = 5 }
                .Ask(4)
                .Count
        );
        Assert.Single(On(Square).AskMore(4));
        Assert.Empty(On(Square).AskMore());
        Assert.Contains("The budget of 5 evaluations has room for no more.", notices);
    }

    [Fact]
    public void Settings_AreLegalAndHaveFewDigits()
    {
        SearchSpace space = new SearchSpace(
            Variable.Real("real", 20, 80),
            Variable.Log("log", 1e-5, 10),
            Variable.Integer("whole", -3, 3),
            Variable.Stepped("stepped", 0, 1, 0.1),
            Variable.Choice("size", 0.5, 2),
            Variable.Real("pinned", Math.PI, Math.PI),
            Variable.Real("huge", -1e308, 1e308),
            Variable.Real("w", 0, 1).Repeat(2)
        ).WithStart("real", 33.333);
        Experiment experiment = On(space);
        Assert.Equal(33.333, experiment.Ask()[0][0]);

        Run(experiment, 6, 5, point => point[0] + Math.Log(point[1]) + point[7]);

        Assert.All(experiment.Ask(6), point =>
        {
            Assert.Equal(point, space.Legal(point));
            Assert.Equal(Math.Round(point[0], 1), point[0]);
            Assert.Equal(double.Parse(point[1].ToString("g3", null), null), point[1]);
            Assert.Equal(Math.Round(point[7], 3), point[7]);
        });
    }

    [Fact]
    public void Preconditions_HoldAfterRounding()
    {
        Experiment experiment = On(
            Square.SubjectTo(Constraint.AtMost("sum", x => x[0] + x[1], 50.07).AsPrecondition())
        );

        ExperimentState state = Run(experiment, 8, 4, point =>
        {
            Assert.True(point[0] + point[1] <= 50.07);
            Assert.Equal(Math.Round(point[0], 1), point[0]);
            return -point[0] * point[1];
        });

        Assert.InRange(state.Best!.Value, -627, -620);
    }

    [Fact]
    public void MeasuredConstraintsAndFailures_AreLearned()
    {
        Experiment experiment = On(Square.SubjectTo(Constraint.ReportedInequality("x1 ≥ 50")));
        for (int round = 0; round < 10; round++)
            experiment.Tell(experiment.Ask(4).Select(Measure));

        ExperimentState state = experiment.Tell([]);
        Assert.True(state.Best!.IsFeasible);
        Assert.InRange(state.Best.Value, 400, 450);
        Assert.InRange(state.Failures, 1, 12);

        static Measurement Measure(double[] point) =>
            point[1] < 30
                ? new(point) { Failure = "froze" }
                : new(point, Bowl(point)) { Constraints = [50 - point[0]] };
    }

    [Fact]
    public void AFiniteSpace_RunsOut()
    {
        Experiment experiment = On(
            new SearchSpace(Variable.Integer("n", 1, 6), Variable.Choice("kind", "a", "b", "c"))
        );

        Assert.Equal(18, Run(experiment, 6, 4, point => point[0] + point[1]).Evaluations);
        Assert.Contains("Every allowed point has been measured or asked for.", notices);
    }

    [Fact]
    public void AnOrdering_IsSorted()
    {
        Experiment experiment = On(new SearchSpace(Variable.Ordering("route", 8)));

        ExperimentState state = Run(experiment, 30, 10, point =>
            point.Zip(point.Skip(1), (a, b) => Math.Abs(a - b)).Sum()
        );

        Assert.InRange(state.Best!.Value, 7, 8);
    }

    [Fact]
    public void HundredsOfJobs_AreAllDifferent()
    {
        ExperimentState state = Run(On(Square), 3, 150, Bowl);

        Assert.Equal((450, 1), (state.Evaluations, state.Replicates));
        Assert.InRange(state.Best!.Value, 0, 1e-3);
    }

    [Fact]
    public void SeveralObjectives_GiveAFront()
    {
        Experiment experiment = On(Square.WithObjectives(Criterion.Minimize("near"), Criterion.Maximize("far")));
        for (int round = 0; round < 10; round++)
            experiment.Tell(
                experiment.Ask(4).Select(point => new Measurement(point, Bowl(point), -Bowl([point[0] - 40, point[1]])))
            );

        // The true front is the line from (30, 70) to (70, 70).
        double[] onLine =
        [
            .. experiment
                .Tell([])
                .Front.Where(member => Math.Abs(member.Point[1] - 70) < 4)
                .Select(member => member.Point[0]),
        ];
        Assert.InRange(onLine.Length, 12, 40);
        Assert.InRange(onLine.Max() - onLine.Min(), 20, 50);
    }

    [Fact]
    public void ALaboratoryThatRounds_KeepsGoing()
    {
        Experiment experiment = On(Square);
        for (int round = 0; round < 12; round++)
        {
            var rounded = experiment.Ask(4).Select(point => Array.ConvertAll(point, Math.Round));
            Assert.Empty(experiment.Tell(rounded.Select(point => new Measurement(point, Bowl(point)))).Pending);
        }

        Assert.Equal(0, experiment.Tell([]).Best!.Value);
    }

    [Fact]
    public void AnEquality_IsRefusedBeforeAnyFileIsMade()
    {
        Experiment experiment = On(Square.SubjectTo(Constraint.EqualTo("mix", x => x[0] + x[1], 100)));

        Assert.Contains("equality 'mix'", Assert.Throws<ArgumentException>(() => experiment.Ask()).Message);
        Assert.False(File.Exists(folder["j"]));
    }

    private static double Bowl(double[] point) => Math.Pow(point[0] - 30, 2) + Math.Pow(point[1] - 70, 2);

    private static ExperimentState Run(Experiment experiment, int rounds, int count, Func<double[], double> objective)
    {
        for (int round = 0; round < rounds; round++)
            experiment.Tell(experiment.Ask(count).Select(point => new Measurement(point, objective(point))));
        return experiment.Tell([]);
    }

    private Experiment On(SearchSpace space, string journal = "j") =>
        new(space, folder[journal]) { Seed = 1, Notify = notices.Add };
}
