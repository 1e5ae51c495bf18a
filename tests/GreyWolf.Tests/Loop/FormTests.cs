using static GreyWolf.Tests.Runs;

namespace GreyWolf.Tests;

public class FormTests
{
    [Theory, ClassData<EveryAlgorithm>]
    public async Task EveryForm_GivesTheBitsOfThePlainOne(string name)
    {
        SearchSpace space = Cube.SubjectTo(Constraint.AtMost("x1", x => x[0], 0.5)).WithStart(0, 0, 0);
        RunOptions options = Options(name, 700);
        Result low = Optimizer.Minimize(Bowl, space, options),
            high = Optimizer.Maximize(Bowl, space, options);
        Expect.SameRun(high, Optimizer.Maximize((double[] x) => Bowl(x), space, options));
        Expect.SameRun(low, Optimizer.MinimizeBatch(Bowls, space, options));
        Expect.SameRun(high, Optimizer.MaximizeBatch(Bowls, space, options));
        Expect.SameRun(
            low,
            await Optimizer.MinimizeAsync(
                (x, token) => Task.Run(() => Bowl(x), token),
                space,
                options with
                {
                    Workers = 4,
                }
            )
        );
        Expect.SameRun(high, await Optimizer.MaximizeAsync((x, _) => Task.FromResult(Bowl(x)), space, options));
        Expect.SameRun(low, await Optimizer.SolveAsync(new BackwardEvaluator(), space, options));

        using var search = Search.Start(space, options);
        while (search.Ask() is { } batch)
            search.Tell(Bowls(batch.ToArrays()));
        Expect.SameRun(low, search.Result);
    }

    [Fact]
    public void AskAndTell_RefuseMisuse_AndCarryOn()
    {
        using var search = Search.Start(Cube, Options());
        Assert.Throws<InvalidOperationException>(() => search.Tell());
        Batch batch = search.Ask()!;
        double[][] points = batch.ToArrays();
        Assert.Equal(points, search.Ask()!.ToArrays());
        Assert.Throws<ArgumentException>(() => search.Tell([1.0]));
        Assert.Throws<InvalidOperationException>(() => search.Tell());
        Assert.Throws<ArgumentOutOfRangeException>(() => batch.Report(30, 1));
        Assert.Throws<ArgumentOutOfRangeException>(() => batch.Report(-1, 1));
        Assert.Throws<ArgumentException>(() => batch.Report(0, 1, [0.0]));
        search.Tell(Bowls(points));
        Assert.Equal((30, StopReason.Running), (search.Result.Evaluations, search.Result.Stop));
    }

    [Fact]
    public void Dispose_KeepsTheFirstReportOfEachPoint()
    {
        var search = Search.Start(Cube, Options());
        Batch batch = search.Ask()!;
        batch.Report(4, 2);
        batch.Report(4, 1);
        batch.ReportFailure(5, "no mesh");
        search.Dispose();
        Result result = search.Result;
        Assert.Equal(
            (2.0, 2, "no mesh", StopReason.Cancelled),
            (result.Value, result.Evaluations, result.FirstFailure, result.Stop)
        );
        Assert.Null(search.Ask());
    }

    [Fact]
    public void BatchObjective_WithTooFewValues_StopsTheRun() =>
        Assert.Contains(
            "1 values for 30 points",
            Assert.Throws<SearchException>(() => Optimizer.MinimizeBatch(_ => [1], Cube, Options())).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public async Task AsyncObjective_ThatThrows_StopsTheRun()
    {
        var cause = new IOException("gone");
        var error = await Assert.ThrowsAsync<SearchException>(() =>
            Optimizer.MinimizeAsync((_, _) => Task.FromException<double>(cause), Cube, Options())
        );
        Assert.Same(cause, error.InnerException);
    }

    [Fact]
    public void BadOptions_AreRefused()
    {
        Expect.Refused("Evaluations", () => new RunOptions { Evaluations = 0 });
        Expect.Refused("Iterations", () => new RunOptions { Iterations = 0 });
        Expect.Refused("Workers", () => new RunOptions { Workers = 0 });
        Expect.Refused("Target", () => new RunOptions { Target = double.NaN });
        Expect.Refused("TimeLimit", () => new RunOptions { TimeLimit = TimeSpan.Zero });
        Expect.Refused("not both", () => Search.Start(Cube, Options() with { Iterations = 5 }));
        Expect.Refused("at most", () =>
            Search.Start(SearchSpace.Box(100, 0, 1), Options() with { Population = 1_000_000 })
        );
    }

    private static double[] Bowls(double[][] points) => [.. points.Select(x => Bowl(x))];

    private sealed class BackwardEvaluator : IEvaluator
    {
        public Task EvaluateAsync(Batch batch, CancellationToken cancellationToken)
        {
            for (int i = batch.Count - 1; i >= 0; i--)
                batch.Report(i, Bowl(batch[i]));
            return Task.CompletedTask;
        }
    }
}
