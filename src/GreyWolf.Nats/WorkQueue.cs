using System.Security.Cryptography;
using System.Text;
using NATS.Client.Core;
using NATS.Client.JetStream;
using NATS.Client.JetStream.Models;

namespace GreyWolf.Nats;

/// <summary>
/// One problem's JetStream work queue, which all its runs and workers share. Whatever is on the server may vanish at
/// any time, since a run knows which points it waits for and queues them again.
/// </summary>
internal sealed class WorkQueue : IAsyncDisposable
{
    private const string StreamPrefix = "GREYWOLF_";
    private const string ConsumerName = "workers";
    private const string Protocol = "1";

    // Notes are then longer, so a worker that knows no sizes or residuals must not take the points.
    private const string ProtocolWithSizes = "1 with sizes";
    private const string AndResiduals = " and residuals";
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);
    private readonly NatsJSContext jetStream;

    private WorkQueue(ServerLink link, SearchSpace space, string key)
    {
        Link = link;
        jetStream = new NatsJSContext(link.Connection);
        JetStream = new JetStreamWatch(link, jetStream);
        Space = space;
        Key = key;
    }

    public ServerLink Link { get; }

    public JetStreamWatch JetStream { get; }

    public SearchSpace Space { get; }

    /// <summary>A hash of the problem and the protocol, so that nobody sees another problem's points.</summary>
    public string Key { get; }

    /// <summary>Every live run of the problem answers here.</summary>
    public string RollCall => RollCallOf(Key);

    /// <summary>Where a resumed run names its first points, in case a worker has them from the run before.</summary>
    public string Recalls => $"greywolf.{Key}.recalls";

    private string Stream => StreamPrefix + Key;

    public static async Task<WorkQueue> ConnectAsync(
        NatsServer server,
        SearchSpace space,
        string? problemId,
        Action<string>? notify,
        CancellationToken cancellationToken
    )
    {
        ArgumentNullException.ThrowIfNull(server);
        if (string.IsNullOrWhiteSpace(problemId))
            throw new ArgumentException(
                "Remote evaluation needs a ProblemId, the same for the run and its workers: the space alone does not tell two objectives apart."
            );
        string key = Convert.ToHexStringLower(
            SHA256.HashData(
                Encoding.UTF8.GetBytes(
                    (space.ReportedSizeCount > 0 ? ProtocolWithSizes : Protocol)
                        + (space.HasResiduals ? AndResiduals : "")
                        + space.Signature(problemId)
                )
            )
        )[..24];
        ServerLink link = await ServerLink.OpenAsync(server, notify, cancellationToken).ConfigureAwait(false);
        var queue = new WorkQueue(link, space, key);
        try
        {
            await queue.JetStream.RequireAsync(cancellationToken).ConfigureAwait(false);

            // The roll call shows at once whether the login may use our subjects.
            using var starting = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken, link.Failed);
            await link.TryAsync(
                    async token => await queue.AskAsync(queue.RollCall, [], token).ConfigureAwait(false),
                    starting.Token
                )
                .ConfigureAwait(false);
            await link.TryAsync(queue.SweepAllAsync, starting.Token).ConfigureAwait(false);
            link.ThrowIfFailed();
            return queue;
        }
        catch
        {
            await link.DisposeAsync().ConfigureAwait(false);
            throw;
        }
    }

    public string Inbox(Guid run) => $"greywolf.{Key}.runs.{run:N}";

    /// <summary>A subscription that outlasts the cancellation, so that the queue can still be tidied.</summary>
    public async Task<INatsSub<byte[]>> SubscribeAsync(string subject, CancellationToken cancellationToken)
    {
        using var waiting = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken, Link.Failed);
        while (true)
        {
            INatsSub<byte[]>? subscription = null;
            await Link.TryAsync(
                    async token =>
                        subscription = await Link
                            .Connection.SubscribeCoreAsync<byte[]>(subject, cancellationToken: token)
                            .ConfigureAwait(false),
                    default
                )
                .ConfigureAwait(false);
            if (subscription is not null)
                return subscription;
            await Task.Delay(Pause, waiting.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            cancellationToken.ThrowIfCancellationRequested();
            Link.ThrowIfFailed();
        }
    }

    public async ValueTask CreateAsync(CancellationToken cancellationToken)
    {
        var stream = new StreamConfig(Stream, [$"greywolf.{Key}.points.*"])
        {
            Retention = StreamConfigRetention.Workqueue,
            Storage = StreamConfigStorage.Memory,
            MaxAge = TimeSpan.FromMinutes(1),
        };
        await jetStream.CreateStreamAsync(stream, cancellationToken).ConfigureAwait(false);
        var consumer = new ConsumerConfig(ConsumerName)
        {
            AckWait = TimeSpan.FromSeconds(4),
            MaxAckPending = -1,
            MaxWaiting = 100_000,
        };
        await jetStream.CreateOrUpdateConsumerAsync(Stream, consumer, cancellationToken).ConfigureAwait(false);
    }

    public ValueTask PublishAsync(Job job, CancellationToken cancellationToken) =>
        SendAsync(Points(job.Run), job, cancellationToken);

    public ValueTask RecallAsync(Job job, CancellationToken cancellationToken) =>
        SendAsync(Recalls, job, cancellationToken);

    public ValueTask DeleteAsync(CancellationToken cancellationToken) => DeleteAsync(Key, cancellationToken);

    /// <summary>Whether the queue exists, holds any of a run's points and has something to hand out.</summary>
    public async ValueTask<bool> HoldsPointsOfAsync(Guid run, CancellationToken cancellationToken)
    {
        try
        {
            StreamState state = (
                await jetStream
                    .GetStreamAsync(Stream, new StreamInfoRequest { SubjectsFilter = Points(run) }, cancellationToken)
                    .ConfigureAwait(false)
            )
                .Info
                .State;
            return state.Subjects is { Count: > 0 }
                && (await OpenAsync(cancellationToken).ConfigureAwait(false)).Info
                    is { NumPending: > 0 }
                        or { NumAckPending: > 0 };
        }
        catch (NatsJSApiException missing) when (JetStreamWatch.IsMissing(missing))
        {
            return false;
        }
    }

    public ValueTask<INatsJSConsumer> OpenAsync(CancellationToken cancellationToken) =>
        jetStream.GetConsumerAsync(Stream, ConsumerName, cancellationToken);

    /// <summary>
    /// Deletes the queue if none of its runs is alive. One run's leftover points are left to be dropped or to expire,
    /// since purging them makes a 2.9 server skip the other runs' points.
    /// </summary>
    public ValueTask SweepAsync(CancellationToken cancellationToken) => SweepAsync(Key, cancellationToken);

    /// <summary>The answer of whoever listens on a subject, or null if nobody does.</summary>
    public async ValueTask<Answer?> AskAsync(string subject, byte[] question, CancellationToken cancellationToken)
    {
        try
        {
            NatsMsg<byte[]> reply = await Link
                .Connection.RequestAsync<byte[], byte[]>(subject, question, cancellationToken: cancellationToken)
                .ConfigureAwait(false);
            return reply.Data is [var answer] ? (Answer)answer : null;
        }
        catch (NatsNoRespondersException)
        {
            return null;
        }
    }

    public ValueTask DisposeAsync() => Link.DisposeAsync();

    private static string RollCallOf(string key) => $"greywolf.{key}.roll-call";

    private string Points(Guid run) => $"greywolf.{Key}.points.{run:N}";

    private ValueTask SendAsync(string subject, Job job, CancellationToken cancellationToken)
    {
        byte[] message = job.ToBytes();
        if (message.Length <= Link.MaxPayload)
            return Link.Connection.PublishAsync(subject, message, cancellationToken: cancellationToken);
        Link.Fail(
            Explanations.TooLarge(
                Names.Invariant($"A point of {job.Point.Length:N0} variables"),
                message.Length,
                Link.MaxPayload
            )
        );
        return default;
    }

    private async ValueTask SweepAsync(string key, CancellationToken cancellationToken)
    {
        if (await AskAsync(RollCallOf(key), [], cancellationToken).ConfigureAwait(false) is null)
            await DeleteAsync(key, cancellationToken).ConfigureAwait(false);
    }

    private async ValueTask DeleteAsync(string key, CancellationToken cancellationToken) =>
        await jetStream.DeleteStreamAsync(StreamPrefix + key, cancellationToken).ConfigureAwait(false);

    // A stream cannot be made to expire, so whoever connects next removes those of abandoned runs.
    private async ValueTask SweepAllAsync(CancellationToken cancellationToken)
    {
        List<string> streams = await jetStream
            .ListStreamNamesAsync("greywolf.*.points.*", cancellationToken)
            .ToListAsync(cancellationToken)
            .ConfigureAwait(false);
        var keys = streams
            .Where(name => name.StartsWith(StreamPrefix, StringComparison.Ordinal))
            .Select(name => name[StreamPrefix.Length..]);
        await Task.WhenAll(
                keys.Select(key => Link.TryAsync(token => SweepAsync(key, token), cancellationToken).AsTask())
            )
            .ConfigureAwait(false);
    }
}
