namespace GreyWolf.Tests.Experiments;

public sealed class TellingTests : IDisposable
{
    private static readonly SearchSpace Space = SearchSpace.Box(2, 0, 100);
    private readonly ScratchFolder folder = new();
    private readonly List<string> notices = [];

    private string Journal => folder["j"];

    private Experiment Experiment => new(Space, Journal) { Seed = 1, Notify = notices.Add };

    public void Dispose() => folder.Dispose();

    [Fact]
    public void TellingTwice_LeavesTheFileAsItWas()
    {
        Measurement[] sheet =
        [
            .. Experiment.Ask(3).Select(point => new Measurement(point, point[0])),
            At(5, double.NaN),
        ];
        Assert.Equal(4, Experiment.Tell(sheet).Added);
        Experiment.Ask(2);
        byte[] before = File.ReadAllBytes(Journal);

        ExperimentState again = Experiment.Tell(sheet.Reverse());

        Assert.Equal((0, 4, 4, 2), (again.Added, again.Known, again.Evaluations, again.Pending.Count));
        Assert.Equal(before, File.ReadAllBytes(Journal));
    }

    [Fact]
    public void ARoundedCopy_IsKnown()
    {
        Experiment.Tell([At(63.27, 85.234)]);

        ExperimentState state = Experiment.Tell([At(63.3, 85.2)]);

        Assert.Equal((1, 1, 85.234), (state.Known, state.Evaluations, state.Best!.Value));
        Assert.Contains(notices, notice => notice.Contains("rounded copy", StringComparison.Ordinal));
    }

    [Fact]
    public void ATrialAtSlightlyOtherSettings_AnswersThePendingOne()
    {
        IReadOnlyList<double[]> asked = Experiment.Ask(3);
        double[] moved = [Math.Abs(asked[1][0] - 2), asked[1][1]];

        ExperimentState state = Experiment.Tell([new(asked[0]), new(moved, 4)]);

        Assert.Equal([asked[0], asked[2]], state.Pending);
        Assert.Equal(moved, state.Best!.Point);
    }

    [Theory]
    [InlineData(63.27, 58.2)]
    [InlineData(63.3, 58.2)]
    [InlineData(63.27, 85)]
    public void AnotherValueAtKnownSettings_IsRefusedUntilItsMeaningIsGiven(double setting, double value)
    {
        Experiment.Tell([At(63.27, 85.2)]);
        byte[] before = File.ReadAllBytes(Journal);

        var doubt = Assert.Throws<AmbiguousMeasurementException>(() => Experiment.Tell([At(1, 1), At(setting, value)]));

        Assert.StartsWith("Measurement 2 gives", doubt.Message);
        Assert.Equal(before, File.ReadAllBytes(Journal));
    }

    [Fact]
    public void Replicates_CountByTheirMean()
    {
        Experiment.Tell([At(10, 1), At(20, 3)]);
        Assert.Equal(1, Experiment.Tell([At(10, 1), At(10, 7)]).Added);
        Assert.Equal(2, Experiment.Tell([At(20, 4.5), At(20, 4.5)], Retelling.Replicates).Added);
        Assert.Equal(0, Experiment.Tell([At(20, 4.5), At(20, 4.5)], Retelling.Replicates).Added);

        ExperimentState state = Experiment.Tell([At(30, 2), At(30, 3), At(30, 3)]);

        Assert.Equal((2, 1), (state.Added, state.Known));
        Assert.Equal((2.5, 2, true), (state.Best!.Value, state.Replicates, state.IsNoisy));
    }

    [Fact]
    public void ACorrection_IsSeenByEveryReader()
    {
        Experiment.Tell([At(10, -500), At(20, 3), At(30, -900)]);
        Measurement[] mended = [At(10, 5), new([30, 0]) { IsWithdrawn = true }];
        Assert.Throws<AmbiguousMeasurementException>(() => Experiment.Tell(mended[1..]));

        ExperimentState state = Experiment.Tell(mended, Retelling.Corrections);

        Assert.Equal((1, 1, 2, 3), (state.Corrected, state.Withdrawn, state.Evaluations, state.Best!.Value));
        Assert.Equal(0, Experiment.Tell(mended, Retelling.Corrections).Corrected);
        using (JournalReader reader = JournalReader.Open(Journal, Space))
            Assert.Equal([3, 5], reader.ReadEvaluations().Select(evaluation => evaluation.Value));
        Result result = Optimizer.Minimize(_ => 10, Space, new RunOptions { Journal = Journal, Evaluations = 2 });
        Assert.Equal((3, 2), (result.Value, result.Resumed));
    }

    [Fact]
    public void ACorrectionOfOneReplicate_NeedsTheOthersBesideIt()
    {
        Experiment.Tell([At(10, 1), At(10, 90)]);

        Assert.Throws<ArgumentException>(() => Experiment.Tell([At(10, 9)], Retelling.Corrections));
        Assert.Equal(5, Experiment.Tell([At(10, 9), At(10, 1)], Retelling.Corrections).Best!.Value);
    }

    [Fact]
    public void AWithdrawnPoint_IsNotAskedForAgain()
    {
        IReadOnlyList<double[]> asked = Experiment.Ask(2);

        Assert.Equal(1, Experiment.Tell([new(asked[0]) { IsWithdrawn = true }]).Withdrawn);
        Assert.Equal([asked[1]], Experiment.Ask());
    }

    [Fact]
    public void ASearch_GoesOnFromWhatWasToldAndKeepsWhatIsPending()
    {
        IReadOnlyList<double[]> asked = Experiment.Ask(2);
        var options = new RunOptions { Journal = Journal, Evaluations = 30 };
        Optimizer.Minimize(x => x[0], Space, options with { Evaluations = 5 });
        Experiment.Tell([At(0, 0)]);

        Result result = Optimizer.Minimize(x => x[0], Space, options);

        Assert.Equal((0, 6, 30), (result.Value, result.Resumed, result.Evaluations));
        Assert.Equal(30, Optimizer.Minimize(_ => throw new InvalidOperationException(), Space, options).Resumed);
        Assert.Equal(asked, Experiment.Ask());
    }

    [Fact]
    public void AJournalOfPendingPoints_IsNotTakenByAnotherProblem()
    {
        Experiment.Ask(2);

        Assert.Throws<JournalException>(() => new Experiment(SearchSpace.Box(2, 0, 1), Journal).Ask());
        Assert.Equal(2, Experiment.Ask().Count);
    }

    [Fact]
    public void JobsThatTellAtOnce_WaitForOneAnother()
    {
        IReadOnlyList<double[]> asked = Experiment.Ask(12);

        Parallel.ForEach(asked, point => new Experiment(Space, Journal).Tell([new(point, point[0])]));

        ExperimentState state = Experiment.Tell([]);
        Assert.Equal((12, 0), (state.Evaluations, state.Pending.Count));
    }

    [Fact]
    public void UnderNoise_TheEstimateIsNotTheLuckiestReading()
    {
        (ExperimentState State, double Truth)[] runs =
        [
            .. Enumerable
                .Range(201, 6)
                .Select(seed => new Hill(seed))
                .Select(hill =>
                {
                    ExperimentState state = hill.Climb(noise: 3);
                    return (state, hill.Yield(state.Best!.Point));
                }),
        ];

        Assert.InRange(runs.Average(run => run.State.Estimate!.Value - run.Truth), -1.5, 1.5);
        Assert.All(runs, run => Assert.InRange(run.State.StandardError!.Value, 0.3, 3));
    }

    private static Measurement At(double setting, double value) => new([setting, 0], value);
}
