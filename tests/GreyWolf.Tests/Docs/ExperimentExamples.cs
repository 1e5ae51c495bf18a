namespace GreyWolf.Tests;

public sealed class ExperimentExamples : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void AskAndTell()
    {
        string journal = folder["oven.jsonl"];

        var oven = new SearchSpace(Variable.Real("heat", 150, 250), Variable.Integer("minutes", 10, 60));
        var experiment = new Experiment(oven, journal, Goal.Maximize) { ProblemId = "crust" };
        IReadOnlyList<double[]> points = experiment.Ask(4);
        ExperimentState state = experiment.Tell([new(points[2], 7.5), new(points[0]) { Failure = "burnt" }]);

        Assert.Equal((7.5, 1, 2), (state.Best!.Value, state.Failures, state.Pending.Count));
    }

    [Fact]
    public void FromAProblemFile()
    {
        using LoadedProblem file = ProblemFile.Load(Repository.File("examples/coupling.toml"));
        var experiment = new Experiment(file.Problem.Space, folder["j"], file.Problem.Goal)
        {
            ProblemId = file.Identity,
        };

        ExperimentState state = experiment.Tell(
            file.ReadMeasurements(Repository.File("examples/coupling-notebook.csv"))
        );

        Assert.Equal(61.5, state.Best!.Value);
    }
}
