using NATS.Client.Core;
using NATS.Client.JetStream;

namespace GreyWolf.Nats;

/// <summary>The worker's side: each slot takes a point from the queue, claims it from its run, evaluates it and replies.</summary>
internal sealed class Worker(WorkQueue queue, Problem problem, int slots, bool endsOnException)
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan Pull = TimeSpan.FromSeconds(1);
    private readonly Guid process = Guid.NewGuid();
    private readonly Lock gate = new();

    // Each slot's latest, which stays after its run has gone in case that is resumed.
    private readonly Assignment?[] assignments = new Assignment?[slots];
    private Task<INatsJSConsumer?>? opening;
    private long evaluated;

    /// <summary>Works until cancelled. With <paramref name="endsOnException"/>, an exception hands its point back and ends the worker, not the run.</summary>
    public static async Task<long> RunAsync(
        NatsServer server,
        Problem problem,
        string problemId,
        int workers,
        Action<string>? notify,
        bool endsOnException,
        CancellationToken cancellationToken
    )
    {
        ArgumentNullException.ThrowIfNull(problem);
        int slots = new RunOptions { Workers = workers }.Workers;
        await using WorkQueue queue = await WorkQueue
            .ConnectAsync(server, problem.Space, problemId, notify, cancellationToken)
            .ConfigureAwait(false);
        INatsSub<byte[]> recalls = await queue.SubscribeAsync(queue.Recalls, cancellationToken).ConfigureAwait(false);
        queue.Link.Notify($"Working on problem {queue.Key[..8]} for {server}, {slots} at once.");
        var worker = new Worker(queue, problem, slots, endsOnException);
        using var leaving = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken, queue.Link.Failed);
        Task answeringRecalls = worker.AnswerRecallsAsync(recalls, leaving.Token);
        await Task.WhenAll(Enumerable.Range(0, slots).Select(slot => worker.ServeAsync(slot, leaving)))
            .ConfigureAwait(false);
        await answeringRecalls.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        queue.Link.ThrowIfFailed();
        return worker.evaluated;
    }

    private async Task AnswerRecallsAsync(INatsSub<byte[]> recalls, CancellationToken leaving)
    {
        await foreach (NatsMsg<byte[]> recall in recalls.Msgs.ReadAllAsync(leaving).ConfigureAwait(false))
        {
            if (Job.Read(recall.Data, problem.Space) is not { } job)
                continue;

            // Side by side, since the run does not wait for long.
            foreach (Assignment? assignment in assignments)
                _ = assignment?.OfferAsync(job);
        }
    }

    private async Task ServeAsync(int slot, CancellationTokenSource leaving)
    {
        CancellationToken token = leaving.Token;
        INatsJSConsumer? consumer = null;
        using var thread = new SlotThread();
        try
        {
            while (
                !token.IsCancellationRequested
                && (consumer ??= await OpenTogetherAsync(token).ConfigureAwait(false)) is not null
            )
            {
                INatsJSMsg<byte[]>? message = null;
                bool isOpen = await queue
                    .Link.TryAsync(
                        async _ =>
                            message = await consumer!
                                .NextAsync<byte[]>(
                                    opts: new NatsJSNextOpts { Expires = Pull },
                                    cancellationToken: token
                                )
                                .ConfigureAwait(false),
                        token
                    )
                    .ConfigureAwait(false);
                if (message is not null)
                {
                    await TakeAsync(message, slot, thread, token).ConfigureAwait(false);
                    continue;
                }

                consumer = null;
                if (!isOpen)
                    await Task.Delay(Pause, token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                else if (slot == 0)
                    await queue.Link.TryAsync(queue.SweepAsync, token).ConfigureAwait(false);
            }
        }
        finally
        {
            await leaving.CancelAsync().ConfigureAwait(false);
        }
    }

    // The queue exists only while a run does. Idle slots share one watch for it.
    private Task<INatsJSConsumer?> OpenTogetherAsync(CancellationToken leaving)
    {
        lock (gate)
            return opening is { IsCompleted: false } ? opening : opening = OpenAsync(leaving);
    }

    private async Task<INatsJSConsumer?> OpenAsync(CancellationToken leaving)
    {
        while (!leaving.IsCancellationRequested)
        {
            try
            {
                INatsJSConsumer? consumer = queue.Link.IsConnected
                    ? await queue.OpenAsync(leaving).ConfigureAwait(false)
                    : null;
                if (consumer is not null)
                {
                    queue.JetStream.NoteAnswer();
                    return consumer;
                }

                queue.JetStream.RestartClock();
            }
            catch (Exception fault) when (JetStreamWatch.IsMissing(fault))
            {
                queue.JetStream.NoteAnswer();
            }
            catch (Exception fault) when (ServerLink.IsFromServer(fault))
            {
                // A queue on a lost node is the run's to mend, but that takes a cluster that answers.
                await queue.JetStream.IsUpAsync(leaving).ConfigureAwait(false);
            }

            await Task.Delay(Pause, leaving).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        return null;
    }

    // The queue only hands points out. Once a run has granted one, it is the run that notices a worker's death.
    private async Task TakeAsync(INatsJSMsg<byte[]> message, int slot, SlotThread thread, CancellationToken leaving)
    {
        Job? job = Job.Read(message.Data, problem.Space);
        Assignment? assignment = job is null ? null : new Assignment(queue, job, (process, slot));
        Answer? answer = assignment is null ? Answer.Drop : await assignment.ClaimAsync(leaving).ConfigureAwait(false);
        if (answer is null)
            return;
        await queue
            .Link.TryAsync(
                token =>
                    answer == Answer.Later
                        ? message.NakAsync(new AckOpts { NakDelay = Pull }, token)
                        : message.AckAsync(cancellationToken: token),
                default
            )
            .ConfigureAwait(false);
        if (answer != Answer.Go)
            return;
        assignments[slot] = assignment;
        await assignment!
            .CarryOutAsync((note, token) => thread.RunAsync(() => WithinPayload(Evaluate(job!, note, token))), leaving)
            .ConfigureAwait(false);
    }

    private Note Evaluate(Job job, Note note, CancellationToken cancellationToken)
    {
        Variable? wrong = problem.Space.Blocks.FirstOrDefault(block => !block.IsLegal(job.Point))?.Variable;
        if (wrong is not null)
            return note with
            {
                Kind = NoteKind.Failure,
                Reason = $"The worker refused a point whose '{wrong.Name}' is not {wrong.Describe()}.",
            };
        int count = problem.Space.ReportedCount;
        double[] scores = new double[Note.ScoreCount(problem.Space)];
        ResidualBuffer? residuals = job.WantsResiduals ? new ResidualBuffer() : null;
        try
        {
            scores[0] = problem.Objective(
                new Evaluation(
                    job.Point,
                    scores.AsSpan(1, count),
                    job.Number,
                    job.Seed,
                    note.Holder.Slot,
                    cancellationToken
                )
                {
                    Sizes = scores.AsSpan(1 + count, problem.Space.ReportedSizeCount),
                    Objectives = scores.AsSpan(^problem.Space.Objectives.Count),
                    Residuals = residuals,
                }
            );
            note = note with { Kind = NoteKind.Value, Scores = scores };
            if (residuals is not null && double.IsFinite(scores[0]))
                note = note with { Residuals = residuals.Values.ToArray() };
        }
        catch (OperationCanceledException) when (cancellationToken.IsCancellationRequested)
        {
            return note with { Kind = NoteKind.Release };
        }
        catch (Exception fault) when (fault is EvaluationFailedException || !endsOnException)
        {
            note = note with
            {
                Kind = fault is EvaluationFailedException ? NoteKind.Failure : NoteKind.Exception,
                Reason = queue.Link.Server.Redact(fault.Message),
            };
        }

        Interlocked.Increment(ref evaluated);
        return note;
    }

    private Note WithinPayload(Note note)
    {
        int size = note.ToBytes().Length;
        int limit = queue.Link.MaxPayload;
        if (size > limit && note.Kind == NoteKind.Value)
        {
            string what =
                note.Residuals.Length > 0
                    ? Names.Invariant($"A value with its {note.Residuals.Length:N0} residuals")
                    : "A value with its constraints";
            note = new Note(NoteKind.TooLarge, note.Number, note.Holder)
            {
                Reason = Explanations.TooLarge(what, size, limit),
            };
        }

        while (note.Reason != "" && note.ToBytes().Length > limit)
            note = note with { Reason = note.Reason[..(note.Reason.Length / 2)] };
        return note;
    }
}
