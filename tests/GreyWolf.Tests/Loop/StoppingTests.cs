using static GreyWolf.Tests.Runs;

namespace GreyWolf.Tests;

public class StoppingTests
{
    [Theory]
    [InlineData("gwo", 15_000)]
    [InlineData("hgwo", 600 + 499 * 30)]
    [InlineData("scgwo", 30_000)]
    [InlineData("cat-igwo", 30 + 499 * 31)]
    [InlineData("i-gwo", 30 + 499 * 60)]
    [InlineData("rw-gwo", 15_000)]
    public void Iterations_CostWhatThePapersSay(string name, long evaluations)
    {
        Result result = Optimizer.Minimize(Bowl, Cube, Options(name) with { Evaluations = null, Iterations = 500 });
        Assert.Equal((evaluations, StopReason.Iterations), (result.Evaluations, result.Stop));
    }

    [Fact]
    public void Defaults_GiveABudgetByDimension_AndASeedThatRepeatsTheRun()
    {
        Result result = Optimizer.Minimize(Bowl, Cube);
        Assert.Equal(16_000, result.Evaluations);
        Expect.SameRun(result, Optimizer.Minimize(Bowl, Cube, new RunOptions { Seed = result.Seed }));
    }

    [Fact]
    public void Target_StopsAfterTheBatchThatMeetsIt_IfFeasible()
    {
        RunOptions options = Options() with { Target = 0 };
        Result result = Record(e => e.Number == 47 ? 0 : 1, Cube, options).Result;
        Assert.Equal((StopReason.Target, 60), (result.Stop, result.Evaluations));
        Assert.Equal(
            StopReason.Budget,
            Optimizer.Minimize(_ => 0, Cube.SubjectTo(Constraint.AtLeast("far", x => x[0], 6)), options).Stop
        );
    }

    [Fact]
    public async Task TimeLimit_EndsACallThatNeverReturns()
    {
        RunOptions options = Options() with { TimeLimit = TimeSpan.FromMilliseconds(20) };
        Result result = await Optimizer.MinimizeAsync(
            (_, token) => new TaskCompletionSource<double>().Task.WaitAsync(token),
            Cube,
            options
        );
        Assert.Equal((StopReason.TimeLimit, 0), (result.Stop, result.Evaluations));
    }

    [Fact]
    public void Progress_RisesToTheResult()
    {
        var listener = new Listener();
        Result result = Optimizer.Maximize(Bowl, Cube, Options() with { Progress = listener });
        Assert.Equal(new SearchProgress(900, 900, result.Value, true), listener.Reports[^1]);
        Assert.Equal(listener.Reports.OrderBy(report => report.Evaluations), listener.Reports);
    }

    [Fact]
    public void Trace_HoldsTheBestSoFar_AndStaysShort()
    {
        var (result, points) = Record(e => Bowl(e.Point), Cube, Options());
        Assert.All(result.Trace, step =>
            Assert.Equal(points.Take((int)step.Evaluations).Min(x => Bowl(x)), step.Value)
        );
        Assert.Equal(result.Value, result.Trace[^1].Value);

        Result improving = Optimizer.Solve(new Problem(Cube, e => -e.Number), Options("gwo", 20_000));
        Assert.InRange(improving.Trace.Count, 100, 640);
        Assert.Equal(new TracePoint(20_000, -20_000, true), improving.Trace[^1]);
    }

    [Theory, ClassData<EveryWolf>]
    public void Iterating_AllocatesNothing(string name)
    {
        long Bytes(long budget) => AllocatedBytes(() => Optimizer.Minimize(Bowl, Cube, Options(name, budget)));
        Bytes(3_000);
        // The smallest object in each of 2,000 more batches would be 48 kB; the longer trace takes less than 16.
        Assert.InRange(Bytes(63_000) - Bytes(3_000), long.MinValue, 16_000);
    }

    private sealed class Listener : IProgress<SearchProgress>
    {
        public List<SearchProgress> Reports { get; } = [];

        public void Report(SearchProgress value) => Reports.Add(value);
    }
}
