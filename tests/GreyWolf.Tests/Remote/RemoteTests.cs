using GreyWolf.Lab;
using GreyWolf.Nats;
using static GreyWolf.Tests.Runs;

namespace GreyWolf.Tests;

public class RemoteTests
{
    private static readonly Problem Plain = new(Cube, e => Bowl(e.Point));

    [Theory]
    [InlineData("auto", "pressure-vessel")]
    [InlineData("scgwo", "quartic-noise")]
    public async Task RemoteRun_GivesTheBitsOfALocalOne_AndLeavesNothing(string algorithm, string name)
    {
        await using var cluster = new Cluster();
        Problem problem = Benchmarks.Create(name).Problem;
        _ = cluster.Work(problem, 3);
        _ = cluster.Work(problem, 1);
        Expect.SameRun(
            Optimizer.Solve(problem, Options(algorithm, 400)),
            await cluster.Solve(problem, Options(algorithm, 400))
        );
        Assert.Empty(await cluster.Streams());
    }

    [Fact]
    public async Task ParallelRun_GivesTheBitsOfALocalOne()
    {
        await using var cluster = new Cluster();
        Problem problem = Benchmarks.Create("pressure-vessel").Problem;
        _ = cluster.Work(problem, 3);
        RunOptions options = Options("auto", 400) with { Parallel = 4 };
        Expect.SameRun(Optimizer.Solve(problem, options), await cluster.Solve(problem, options));
        Assert.Empty(await cluster.Streams());
    }

    [Fact]
    public async Task ListsAndOrderings_GiveTheBitsOfALocalRun()
    {
        await using var cluster = new Cluster();
        var space = new SearchSpace(Variable.Real("w", -5, 5).Repeat(3), Variable.Ordering("route", 4));
        var problem = new Problem(space, e => Bowl(e.Point[..5]));
        _ = cluster.Work(problem);
        RunOptions options = Options("gwo", 120);
        Expect.SameRun(Optimizer.Solve(problem, options), await cluster.Solve(problem, options));
    }

    [Fact]
    public async Task SizesOfEqualities_ComeWithTheValues()
    {
        await using var cluster = new Cluster();
        var problem = new Problem(Cube.SubjectTo(Constraint.ReportedEquality("same")), e =>
        {
            e.Constraints[0] = 1e-9 * (e.Point[0] - e.Point[1]);
            e.Sizes[0] = 1e-9 * e.Point[0];
            return Bowl(e.Point);
        });
        _ = cluster.Work(problem, 2);
        Result remote = await cluster.Solve(problem, Options("auto", 200));
        Expect.SameRun(Optimizer.Solve(problem, Options("auto", 200)), remote);
        Expect.Close(1e-13 * Math.Abs(remote.Point[0]), remote.Tolerance(0), floor: 0);
    }

    [Fact]
    public async Task SeveralRunsAndProblems_ShareAServerWithoutMixing()
    {
        await using var cluster = new Cluster();
        var other = new Problem(Cube, e => -Bowl(e.Point), Goal.Maximize);
        _ = cluster.Work(Plain);
        _ = cluster.Work(other, id: "other");
        (Problem Problem, RunOptions Options)[] runs =
        [
            (Plain, Options("gwo", 90)),
            (Plain, Options("gwo", 600) with { Seed = 8 }),
            (other, Options("gwo", 300) with { ProblemId = "other" }),
        ];
        Result[] results = await Task.WhenAll(runs.Select(run => cluster.Solve(run.Problem, run.Options)));
        foreach (var (run, result) in runs.Zip(results))
            Expect.SameRun(Optimizer.Solve(run.Problem, run.Options), result);
    }

    [Fact]
    public async Task WithOnlyAnotherProblemsWorker_ARunWaitsAndSaysSo()
    {
        await using var cluster = new Cluster();
        _ = cluster.Work(new Problem(SearchSpace.Box(3, -5, 6), _ => throw new InvalidOperationException("not mine")));
        Task<Result> run = cluster.Solve(Plain, Options("gwo", 40));
        await cluster.Heard("Waiting for a free worker");
        _ = cluster.Work(Plain);
        Assert.Equal((40, 0), ((await run).Evaluations, (await run).Failures));
    }

    [Fact]
    public async Task ALeavingWorker_HandsItsPointBack()
    {
        await using var cluster = new Cluster();
        using var leaving = new CancellationTokenSource();
        Task<long> first = cluster.Work(new Problem(Cube, Leave), 1, leaving: leaving.Token);
        Task<Result> run = cluster.Solve(Plain, Options("gwo", 40));
        Assert.Equal(0, await first);
        _ = cluster.Work(Plain);
        Expect.SameRun(Optimizer.Solve(Plain, Options("gwo", 40)), await run);

        double Leave(Evaluation e)
        {
            leaving.Cancel();
            throw new OperationCanceledException();
        }
    }

    [Fact]
    public async Task Failures_AndExceptions_MeanWhatTheyDoLocally()
    {
        await using var cluster = new Cluster();
        _ = cluster.Work(new Problem(Cube, e => e.Number switch
                {
                    3 => throw new EvaluationFailedException("no mesh"),
                    35 => throw new InvalidOperationException("a bug"),
                    _ => 1,
                }));
        var error = await Assert.ThrowsAsync<SearchException>(() => cluster.Solve(Plain, Options("gwo", 60)));
        Assert.Equal(("a bug", "no mesh"), (error.InnerException?.Message, error.BestSoFar.FirstFailure));
        Assert.Equal(
            2,
            (await cluster.Solve(Plain, Options("gwo", 60) with { CountExceptionsAsFailures = true })).Failures
        );
    }

    [Fact]
    public async Task AWorker_RefusesAPointOutsideItsProblem_AndSurvivesNonsense()
    {
        await using var cluster = new Cluster();
        Task<long> worker = cluster.Work(new Problem(Cube, _ => throw new InvalidOperationException("evaluated")));
        await using WorkQueue queue = await WorkQueue.ConnectAsync(cluster.Server, Cube, Cluster.Id, null, default);
        var run = Guid.NewGuid();
        await using var inbox = await queue.Link.Connection.SubscribeCoreAsync<byte[]>(queue.Inbox(run));
        await using var rollCall = await queue.Link.Connection.SubscribeCoreAsync<byte[]>(queue.RollCall);
        await queue.CreateAsync(default);
        await queue.PublishAsync(new Job(run, 1, 0, [1, 2]), default);
        await queue.PublishAsync(new Job(run, 2, 0, [1, 2, 99]), default);
        await (await inbox.Msgs.ReadAsync()).ReplyAsync<byte[]>([(byte)Answer.Go]);
        Note reply = Note.Read((await inbox.Msgs.ReadAsync()).Data, Cube)!;
        Assert.Equal(
            (NoteKind.Failure, 2, "The worker refused a point whose 'x3' is not from -5 to 5.", false),
            (reply.Kind, reply.Number, reply.Reason, worker.IsCompleted)
        );
    }

    [Fact]
    public async Task Cancelling_ReturnsAtOnce_AndLeavesNothing()
    {
        await using var cluster = new Cluster();
        Result result = await cluster.Solve(Plain, Options() with { TimeLimit = TimeSpan.FromSeconds(0.3) });
        Assert.Equal((StopReason.TimeLimit, 0), (result.Stop, result.Evaluations));
        Assert.Empty(await cluster.Streams());
    }
}

/// <summary>A class of its own, since it mostly waits and classes run side by side.</summary>
public class ServerRestartTests
{
    [Fact]
    public async Task ASlowEvaluation_OutlastsItsLeaseAndARestartOfTheServer_AndRunsOnce()
    {
        await using var cluster = new Cluster();
        using var mayFinish = new ManualResetEventSlim();
        int calls = 0;
        var slow = new Problem(Cube, e =>
        {
            Interlocked.Increment(ref calls);
            if (e.Number <= 2)
                mayFinish.Wait(e.CancellationToken);
            return Bowl(e.Point);
        });
        _ = cluster.Work(slow, 2);
        Task<Result> run = cluster.Solve(slow, Options("gwo", 90));
        await Wait.Until(() => calls == 2);

        cluster.Local.Kill();
        await cluster.Heard("Lost the connection");
        cluster.Local.Start();
        _ = cluster.Work(slow, 2);
        await Wait.Until(() => calls == 30);
        await Task.Delay(TimeSpan.FromSeconds(10));
        mayFinish.Set();

        Result result = await run;
        Assert.Equal(90, calls);
        Expect.SameRun(Optimizer.Solve(slow, Options("gwo", 90)), result);
    }
}
