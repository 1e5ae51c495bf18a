using System.Collections.Concurrent;
using GreyWolf.Nats;
using NATS.Client.Core;
using NATS.Client.JetStream;

namespace GreyWolf.Tests;

/// <summary>A server with workers in this process. The test is skipped, visibly, where nats-server is missing.</summary>
internal sealed class Cluster : IAsyncDisposable
{
    public const string Id = "test 1";
    private readonly CancellationTokenSource ending = new(TimeSpan.FromMinutes(2));
    private readonly List<Task> workers = [];

    public Cluster(string configuration = "", bool hasJetStream = true)
    {
        Assert.SkipWhen(LocalNatsServer.Program is null, "Needs nats-server.");
        Local = new LocalNatsServer(configuration, hasJetStream);
        Server = new NatsServer(Local.Url);
    }

    public LocalNatsServer Local { get; }

    public NatsServer Server { get; set; }

    public ConcurrentQueue<string> Notices { get; } = [];

    public Task<long> Work(Problem problem, int slots = 2, string id = Id, CancellationToken leaving = default)
    {
        Task<long> worker = Remote.WorkAsync(
            Server,
            problem,
            id,
            slots,
            null,
            CancellationTokenSource.CreateLinkedTokenSource(ending.Token, leaving).Token
        );
        workers.Add(worker);
        return worker;
    }

    public Task<Result> Solve(Problem problem, RunOptions options, CancellationToken cancellation = default) =>
        Remote.SolveAsync(
            Server,
            problem.Space,
            options with
            {
                ProblemId = options.ProblemId ?? Id,
                Notify = Notices.Enqueue,
            },
            problem.Goal,
            CancellationTokenSource.CreateLinkedTokenSource(ending.Token, cancellation).Token
        );

    public Task Heard(string words) =>
        Wait.Until(() => Notices.Any(notice => notice.Contains(words, StringComparison.Ordinal)));

    public async Task<List<string>> Streams()
    {
        await using var connection = new NatsConnection(Server.ToClientOptions());
        return await new NatsJSContext(connection).ListStreamNamesAsync().ToListAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await ending.CancelAsync();
        await Task.WhenAll(workers).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        ending.Dispose();
        Local.Dispose();
    }
}
