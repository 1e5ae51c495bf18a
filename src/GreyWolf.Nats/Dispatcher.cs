using NATS.Client.Core;

namespace GreyWolf.Nats;

/// <summary>
/// The run's side: queues points one by one, and answers the workers until each has an outcome. It is called by one
/// thread at a time, and only the queue's upkeep goes on beside that, so that a slow server delays no answer.
/// </summary>
internal sealed class Dispatcher : IAsyncDisposable
{
    private const int TickMilliseconds = 500;
    private const int TicksBeforeNotice = 4;
    private readonly WorkQueue queue;
    private readonly ServerLink link;
    private readonly QueueKeeper keeper;
    private readonly INatsSub<byte[]> inbox;
    private readonly INatsSub<byte[]> rollCall;
    private readonly Task answeringRollCalls;
    private readonly Leases leases = new();
    private readonly Dictionary<long, Job> open = [];
    private readonly CancellationTokenSource closing = new();
    private Task<bool> upkeep = Task.FromResult(true);
    private long? nextTick;
    private int idleTicks;

    // Until the first tick, a resumed run's points go only to the workers that already have them.
    private bool isRecalling;

    private Dispatcher(Guid run, WorkQueue queue, INatsSub<byte[]> inbox, INatsSub<byte[]> rollCall)
    {
        Run = run;
        this.queue = queue;
        link = queue.Link;
        keeper = new QueueKeeper(queue, run);
        this.inbox = inbox;
        this.rollCall = rollCall;
        answeringRollCalls = AnswerRollCallsAsync();
    }

    public Guid Run { get; }

    /// <summary>The points that were submitted and have no outcome yet.</summary>
    public int OpenCount => open.Count;

    /// <param name="queue">The problem's queue.</param>
    /// <param name="isResumed">Whether workers may hold points of an earlier run that this one continues.</param>
    /// <param name="cancellationToken">Gives up starting.</param>
    public static async Task<Dispatcher> StartAsync(
        WorkQueue queue,
        bool isResumed,
        CancellationToken cancellationToken
    )
    {
        var run = Guid.NewGuid();
        INatsSub<byte[]> inbox = await queue.SubscribeAsync(queue.Inbox(run), cancellationToken).ConfigureAwait(false);
        INatsSub<byte[]> rollCall = await queue.SubscribeAsync(queue.RollCall, cancellationToken).ConfigureAwait(false);
        var dispatcher = new Dispatcher(run, queue, inbox, rollCall) { isRecalling = isResumed };
        await dispatcher.keeper.CreateAsync(cancellationToken).ConfigureAwait(false);
        return dispatcher;
    }

    public ValueTask<bool> SubmitAsync(Job job, CancellationToken cancellationToken)
    {
        open[job.Number] = job;
        leases.Add(job.Number);
        return isRecalling
            ? link.TryAsync(token => queue.RecallAsync(job, token), cancellationToken)
            : QueueAsync(job, cancellationToken);
    }

    /// <summary>Answers one worker, or looks after the leases and the queue when that is due.</summary>
    /// <param name="record">Hears each point's outcome, once.</param>
    /// <param name="cancellationToken">Ends the wait.</param>
    /// <param name="until">Ends the wait for a worker early, when there is something else to do.</param>
    /// <exception cref="RemoteException">The server can no longer be used.</exception>
    public async ValueTask StepAsync(Action<Note> record, CancellationToken cancellationToken, Task? until = null)
    {
        cancellationToken.ThrowIfCancellationRequested();
        link.ThrowIfFailed();
        nextTick ??= Environment.TickCount64 + TickMilliseconds;
        long wait = nextTick.Value - Environment.TickCount64;
        if (wait <= 0)
            await TickAsync(record, cancellationToken).ConfigureAwait(false);
        else if (await ReceiveAsync((int)wait, until, cancellationToken).ConfigureAwait(false) is { } message)
            await AnswerAsync(message, record).ConfigureAwait(false);
    }

    public async ValueTask DisposeAsync()
    {
        await closing.CancelAsync().ConfigureAwait(false);
        await upkeep.ConfigureAwait(false);
        closing.Dispose();
        await link.TryAsync(async token =>
            {
                await inbox.DisposeAsync().ConfigureAwait(false);
                await rollCall.DisposeAsync().ConfigureAwait(false);
                await answeringRollCalls.ConfigureAwait(false);
                await queue.SweepAsync(token).ConfigureAwait(false);
            })
            .ConfigureAwait(false);
    }

    private async Task AnswerRollCallsAsync()
    {
        await foreach (NatsMsg<byte[]> call in rollCall.Msgs.ReadAllAsync().ConfigureAwait(false))
            await ReplyAsync(call, Answer.Go).ConfigureAwait(false);
    }

    private ValueTask<bool> ReplyAsync(NatsMsg<byte[]> message, Answer answer) =>
        link.TryAsync(token => message.ReplyAsync<byte[]>([(byte)answer], cancellationToken: token));

    private ValueTask<bool> QueueAsync(Job job, CancellationToken cancellationToken) =>
        link.TryAsync(token => queue.PublishAsync(job, token), cancellationToken);

    private async ValueTask<NatsMsg<byte[]>?> ReceiveAsync(
        int milliseconds,
        Task? until,
        CancellationToken cancellationToken
    )
    {
        if (inbox.Msgs.TryRead(out NatsMsg<byte[]> waiting))
            return waiting;
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        timeout.CancelAfter(milliseconds);
        try
        {
            Task<NatsMsg<byte[]>> read = inbox.Msgs.ReadAsync(timeout.Token).AsTask();
            if (until is not null && await Task.WhenAny(read, until).ConfigureAwait(false) == until)
                await timeout.CancelAsync().ConfigureAwait(false);
            return await read.ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (!cancellationToken.IsCancellationRequested)
        {
            return null;
        }
    }

    private async ValueTask AnswerAsync(NatsMsg<byte[]> message, Action<Note> record)
    {
        if (Note.Read(message.Data, queue.Space) is not { } note)
            return;
        if (idleTicks >= TicksBeforeNotice)
            link.Notify("A worker has joined.");
        idleTicks = 0;
        queue.JetStream.RestartClock();

        // An outcome is recorded before the answer, since a worker repeats it until it has one.
        Answer answer = Answer.Drop;
        if (note.Kind == NoteKind.Claim)
            answer = leases.Claim(note.Number, note.Holder);
        else if (note.Kind != NoteKind.Release)
            Finish(note, record);
        else if (leases.Release(note.Number, note.Holder))
            await QueueAsync(open[note.Number], default).ConfigureAwait(false);
        await ReplyAsync(message, answer).ConfigureAwait(false);
    }

    private void Finish(Note outcome, Action<Note> record)
    {
        if (outcome.Kind == NoteKind.TooLarge)
            link.Fail(outcome.Reason);
        else if (leases.Finish(outcome.Number) && open.Remove(outcome.Number))
            record(outcome);
    }

    private async ValueTask TickAsync(Action<Note> record, CancellationToken cancellationToken)
    {
        nextTick = null;
        isRecalling = false;
        foreach (var (number, isHopeless) in leases.Tick(link.IsConnected))
        {
            if (isHopeless)
                Finish(
                    new Note(NoteKind.Failure, number, default)
                    {
                        Reason = $"{Leases.MostDeaths} workers died on this point.",
                    },
                    record
                );
            else
                await QueueAsync(open[number], cancellationToken).ConfigureAwait(false);
        }

        Job[] unclaimed = [.. leases.Unclaimed.Select(number => open[number])];
        if (!link.IsConnected)
            queue.JetStream.RestartClock();
        if (unclaimed.Length == 0 || !link.IsConnected || !upkeep.IsCompleted)
            return;
        bool isQueueInOrder = await upkeep.ConfigureAwait(false);
        if (isQueueInOrder && unclaimed.Length == open.Count && ++idleTicks == TicksBeforeNotice)
            link.Notify($"Waiting for a free worker of problem {queue.Key[..8]} at {link.Server}.");
        upkeep = keeper.KeepAsync(unclaimed, closing.Token);
    }
}
