using static GreyWolf.Tests.Runs;

namespace GreyWolf.Tests;

/// <summary>What a worker did for a run that has gone, and is resumed.</summary>
public sealed class RecallTests
{
    [Theory]
    [InlineData(true, true)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    public async Task AWorkersPoint_ServesTheResumedRun_IfItIsTheSame(bool finishesMeanwhile, bool isSameSeed)
    {
        await using var cluster = new Cluster();
        using var folder = new ScratchFolder();
        using var mayFinish = new ManualResetEventSlim();
        using var stop = new CancellationTokenSource();
        int calls = 0;
        int finished = 0;
        var problem = new Problem(Cube, e =>
        {
            if (Interlocked.Increment(ref calls) == 5)
                mayFinish.Wait(e.CancellationToken);
            Interlocked.Increment(ref finished);
            return Bowl(e.Point);
        });
        RunOptions options = Options("random", 20) with { Population = 1, Journal = folder["run.jsonl"] };
        _ = cluster.Work(problem, 2);
        Task<Result> first = cluster.Solve(problem, options, stop.Token);
        await Wait.Until(() => calls == 5);
        await stop.CancelAsync();
        Assert.Equal(4, (await first).Evaluations);
        if (finishesMeanwhile)
        {
            mayFinish.Set();
            await Wait.Until(() => finished == 5);
        }

        Task<Result> second = cluster.Solve(problem, isSameSeed ? options : options with { Seed = options.Seed + 1 });
        await Task.Delay(TimeSpan.FromSeconds(1.5));
        mayFinish.Set();
        Result resumed = await second;
        Assert.Equal(isSameSeed ? 20 : 21, calls);
        if (isSameSeed)
            Assert.Equal(Optimizer.Solve(problem, options with { Journal = null }).Point, resumed.Point);
    }
}
