using GreyWolf.Nats;
using static GreyWolf.Tests.Runs;

namespace GreyWolf.Tests;

/// <summary>A run and its worker on a real cluster. Each test has a class of its own, since they mostly wait.</summary>
public abstract class ClusterScene : IDisposable
{
    private readonly CancellationTokenSource ending = new(TimeSpan.FromMinutes(2));
    private readonly ManualResetEventSlim mayFinish = new();
    private int calls;

    protected ClusterScene(int running)
    {
        Assert.SkipWhen(LocalNatsServer.Program is null, "Needs nats-server.");
        Nodes = new LocalNatsCluster(running);
    }

    protected static RunOptions Settings => Options("gwo", 60) with { ProblemId = Cluster.Id };

    private protected LocalNatsCluster Nodes { get; }

    protected int Calls => Volatile.Read(ref calls);

    public void Dispose()
    {
        ending.Cancel();
        Nodes.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>One slot, whose fifth evaluation lasts until <see cref="LetFinish"/>.</summary>
    protected Task<long> Work(NatsServer server) =>
        Remote.WorkAsync(server, new Problem(Cube, Evaluate), Cluster.Id, cancellationToken: ending.Token);

    protected Task<Result> Solve(NatsServer server) =>
        Remote.SolveAsync(server, Cube, Settings, cancellationToken: ending.Token);

    protected void LetFinish() => mayFinish.Set();

    private double Evaluate(Evaluation evaluation)
    {
        if (Interlocked.Increment(ref calls) == 5)
            mayFinish.Wait(evaluation.CancellationToken);
        return Bowl(evaluation.Point);
    }
}

public sealed class LostNodeTests() : ClusterScene(running: 3)
{
    [Fact]
    public async Task LosingTheNodeWithTheQueue_LosesAndRepeatsNothing()
    {
        var server = new NatsServer(Nodes.Urls);
        _ = Work(server);
        Task<Result> run = Solve(server);
        await Wait.Until(() => Calls == 5 || run.IsCompleted);
        (await Nodes.HolderAsync()).Kill();
        LetFinish();
        Expect.SameRun(Optimizer.Solve(new Problem(Cube, e => Bowl(e.Point)), Settings), await run);
        Assert.Equal(60, Calls);
    }
}

public sealed class LostQuorumTests() : ClusterScene(running: 3)
{
    [Fact]
    public async Task LosingTheQuorum_EndsBothSidesWithTheCause_OnceTheirEvaluationIsDone()
    {
        // The cluster's first election needs the usual patience.
        var patient = new NatsServer(Nodes.Urls);
        await (await WorkQueue.ConnectAsync(patient, Cube, Cluster.Id, null, default)).DisposeAsync();

        var server = new NatsServer(Nodes.Urls) { Patience = TimeSpan.FromSeconds(4) };
        Task<long> worker = Work(server);
        Task<Result> run = Solve(server);
        await Wait.Until(() => Calls == 5 || run.IsCompleted);
        LocalNatsServer holder = await Nodes.HolderAsync();
        holder.Kill();
        Nodes.Nodes.First(node => node != holder).Kill();
        await Task.Delay(TimeSpan.FromSeconds(12));
        LetFinish();

        var stopped = await Assert.ThrowsAsync<SearchException>(() => run);
        Assert.Equal(5, stopped.BestSoFar.Evaluations);
        Assert.All([stopped.InnerException!, await Assert.ThrowsAsync<RemoteException>(() => worker)], fault =>
            Assert.Contains("has no quorum", Assert.IsType<RemoteException>(fault).Message, StringComparison.Ordinal)
        );
    }
}

public sealed class NoQuorumTests() : ClusterScene(running: 1)
{
    [Fact]
    public async Task AClusterThatNeverHadAQuorum_IsNotBlamedOnTheLogin()
    {
        var server = new NatsServer(Nodes.Urls) { Patience = TimeSpan.Zero };
        var refusal = await Assert.ThrowsAsync<RemoteException>(() => Solve(server));
        Assert.Contains("has no quorum", refusal.Message, StringComparison.Ordinal);
    }
}
