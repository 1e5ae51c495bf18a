using NATS.Client.Core;

namespace GreyWolf.Nats;

/// <summary>The run's side: queues a batch's points and answers the workers until each has a score. One thing happens at a time.</summary>
internal sealed class Dispatcher : IEvaluator, IAsyncDisposable
{
    private const int TickMilliseconds = 500;
    private const int TicksBeforeNotice = 4;
    private readonly Guid run;
    private readonly WorkQueue queue;
    private readonly INatsSub<byte[]> inbox;
    private readonly INatsSub<byte[]> rollCall;
    private readonly Task answeringRollCalls;
    private readonly Leases leases = new();
    private int idleTicks;

    private Dispatcher(Guid run, WorkQueue queue, INatsSub<byte[]> inbox, INatsSub<byte[]> rollCall)
    {
        this.run = run;
        this.queue = queue;
        this.inbox = inbox;
        this.rollCall = rollCall;
        answeringRollCalls = AnswerRollCallsAsync();
    }

    public static async Task<Dispatcher> StartAsync(WorkQueue queue, CancellationToken cancellationToken)
    {
        var run = Guid.NewGuid();
        try
        {
            // The subscriptions must outlast a cancellation, until the queue has been tidied.
            var dispatcher = new Dispatcher(
                run,
                queue,
                await queue
                    .Connection.SubscribeCoreAsync<byte[]>(queue.Inbox(run), cancellationToken: default)
                    .ConfigureAwait(false),
                await queue
                    .Connection.SubscribeCoreAsync<byte[]>(queue.RollCall, cancellationToken: default)
                    .ConfigureAwait(false)
            );
            await queue.CreateAsync(cancellationToken).ConfigureAwait(false);
            return dispatcher;
        }
        catch (NatsException fault)
        {
            throw new RemoteException(
                queue.Server.Redact($"The NATS server at {queue.Server} would not make the work queue: {fault.Message}")
            );
        }
    }

    public async Task EvaluateAsync(Batch batch, CancellationToken cancellationToken)
    {
        long[] numbers =
        [
            .. Enumerable.Range(0, batch.Count).Where(i => !batch.IsReported(i)).Select(i => batch.FirstNumber + i),
        ];
        Array.ForEach(numbers, leases.Add);
        await QueueAsync(batch, numbers, cancellationToken).ConfigureAwait(false);
        while (leases.Count > 0 && !batch.IsAborted)
        {
            using var tick = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
            tick.CancelAfter(TickMilliseconds);
            try
            {
                while (leases.Count > 0 && !batch.IsAborted)
                    await AnswerAsync(batch, await inbox.Msgs.ReadAsync(tick.Token).ConfigureAwait(false))
                        .ConfigureAwait(false);
            }
            catch (OperationCanceledException) when (!cancellationToken.IsCancellationRequested)
            {
                await TickAsync(batch, cancellationToken).ConfigureAwait(false);
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        await queue
            .TryAsync(async token =>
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
        queue.TryAsync(token => message.ReplyAsync<byte[]>([(byte)answer], cancellationToken: token));

    private ValueTask<bool> QueueAsync(Batch batch, long[] numbers, CancellationToken cancellationToken) =>
        queue.TryAsync(
            async token =>
            {
                foreach (long number in numbers)
                    await queue
                        .PublishAsync(
                            new Job(run, number, batch.RunSeed, batch[(int)(number - batch.FirstNumber)].ToArray())
                            {
                                WantsResiduals = batch.WantsResiduals,
                            },
                            token
                        )
                        .ConfigureAwait(false);
            },
            cancellationToken
        );

    private async ValueTask AnswerAsync(Batch batch, NatsMsg<byte[]> message)
    {
        if (Note.Read(message.Data, queue.Space) is not { } note)
            return;
        if (idleTicks >= TicksBeforeNotice)
            queue.Notify("A worker has joined.");
        idleTicks = 0;
        Answer answer = note.Kind == NoteKind.Claim ? leases.Claim(note.Number, note.Holder) : Answer.Drop;
        if (note.Kind == NoteKind.Release && leases.Release(note.Number, note.Holder))
            await QueueAsync(batch, [note.Number], default).ConfigureAwait(false);

        // Recorded before the answer, since a worker repeats its reply until it has one.
        if (note.Kind is NoteKind.Value or NoteKind.Failure or NoteKind.Exception && leases.Finish(note.Number))
            Record(batch, note);
        await ReplyAsync(message, answer).ConfigureAwait(false);
    }

    private static void Record(Batch batch, Note note)
    {
        int index = (int)(note.Number - batch.FirstNumber);
        try
        {
            batch.ReportResiduals(index, note.Residuals);
            if (note.Kind == NoteKind.Value)
                RecordScores(batch, index, note.Scores);
            else if (note.Kind == NoteKind.Failure)
                batch.ReportFailure(index, note.Reason);
            else
                batch.ReportException(index, new RemoteException(note.Reason));
        }
        catch (Exception fromConstraint)
        {
            batch.ReportException(index, fromConstraint);
        }
    }

    private static void RecordScores(Batch batch, int index, ReadOnlySpan<double> scores)
    {
        SearchSpace space = batch.Space;
        ReadOnlySpan<double> excesses = scores.Slice(1, space.ReportedCount);
        ReadOnlySpan<double> sizes = scores.Slice(1 + space.ReportedCount, space.ReportedSizeCount);
        if (space.Objectives.Count > 0)
            batch.ReportObjectives(index, scores[^space.Objectives.Count..], excesses, sizes);
        else
            batch.ReportWithSizes(index, scores[0], excesses, sizes);
    }

    private async ValueTask TickAsync(Batch batch, CancellationToken cancellationToken)
    {
        foreach (var (number, isHopeless) in leases.Tick(queue.IsConnected))
        {
            if (isHopeless && leases.Finish(number))
                batch.ReportFailure(
                    (int)(number - batch.FirstNumber),
                    $"{Leases.MostDeaths} workers died on this point."
                );
            else
                await QueueAsync(batch, [number], cancellationToken).ConfigureAwait(false);
        }

        long[] unclaimed = [.. leases.Unclaimed];
        if (unclaimed.Length == 0 || !queue.IsConnected)
            return;
        if (unclaimed.Length == leases.Count && ++idleTicks == TicksBeforeNotice)
            queue.Notify($"Waiting for a free worker of problem {queue.Key[..8]} at {queue.Server}.");

        // Points leave the queue unclaimed when they grow old or the server restarts.
        await queue
            .TryAsync(
                async token =>
                {
                    if (await queue.HoldsPointsOfAsync(run, token).ConfigureAwait(false))
                        return;
                    await queue.CreateAsync(token).ConfigureAwait(false);
                    await QueueAsync(batch, unclaimed, token).ConfigureAwait(false);
                },
                cancellationToken
            )
            .ConfigureAwait(false);
    }
}
