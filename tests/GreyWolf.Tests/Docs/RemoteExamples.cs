using GreyWolf.Nats;

namespace GreyWolf.Tests;

/// <summary>The C# example of docs/remote-workers.md, word for word.</summary>
public sealed class RemoteExamples
{
    [Fact]
    public async Task AWorkerAndARun_ShareTheEvaluations()
    {
        await using var cluster = new Cluster();
        using var ending = new CancellationTokenSource();
        var (url, stop) = (cluster.Local.Url, ending.Token);

        var server = NatsServer.FromEnvironment(url);
        var space = SearchSpace.Box(2, -5, 5);

        // On each worker:
        Task<long> worker = Remote.WorkAsync(
            server,
            new Problem(space, e => Math.Abs(e.Point[0] - e.Point[1] - 1)),
            "gap 1",
            workers: 4,
            cancellationToken: stop
        );

        // On the machine that searches:
        Result result = await Remote.SolveAsync(
            server,
            space,
            new RunOptions
            {
                ProblemId = "gap 1",
                Parallel = 4,
                Evaluations = 300,
            }
        );

        await ending.CancelAsync();
        Assert.Equal((300, 300), (await worker, result.Evaluations));
    }
}
