namespace GreyWolf.Nats;

/// <summary>A worker's conversation with a run about one point.</summary>
internal sealed class Assignment(WorkQueue queue, Job job, (Guid Process, int Slot) holder)
{
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(1.5);
    private static readonly TimeSpan Retry = TimeSpan.FromMilliseconds(250);

    // After a restart of the server, the run may reconnect later than we do.
    private const int GoneMilliseconds = 12_000;
    private readonly Note claim = new(NoteKind.Claim, job.Number, holder);
    private volatile Job current = job;
    private volatile Note? outcome;
    private volatile bool isDelivered;
    private long? absentSince;

    /// <summary>The run's answer, which is to drop the point if nobody is there; null if no question got through.</summary>
    public async ValueTask<Answer?> ClaimAsync(CancellationToken leaving)
    {
        long giveUp = Environment.TickCount64 + GoneMilliseconds;
        Answer? answer = await SendAsync(claim).ConfigureAwait(false);
        if (absentSince is not null)
            return Answer.Drop;

        // The run may have granted the point, and would take our silence for a death.
        while (answer is null && Environment.TickCount64 < giveUp && !leaving.IsCancellationRequested)
        {
            await Task.Delay(Retry, leaving).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            answer = await SendAsync(claim).ConfigureAwait(false);
        }

        return answer;
    }

    /// <summary>Starts the evaluation, keeps the claim alive meanwhile, and delivers the outcome.</summary>
    public async Task CarryOutAsync(Func<Note, CancellationToken, Task<Note>> evaluate, CancellationToken leaving)
    {
        using var unwanted = CancellationTokenSource.CreateLinkedTokenSource(leaving);
        Task<Note> work = evaluate(claim, unwanted.Token);
        while (true)
        {
            await ((Task)work)
                .WaitAsync(Heartbeat, CancellationToken.None)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (work.IsCompleted)
                break;
            queue.JetStream.RestartClock();
            if (await SendAsync(claim).ConfigureAwait(false) == Answer.Drop)
                await unwanted.CancelAsync().ConfigureAwait(false);
        }

        Note ending = work.IsCompletedSuccessfully
            ? await work.ConfigureAwait(false)
            : claim with
            {
                Kind = NoteKind.Release,
            };
        outcome = ending;
        while (await SendAsync(ending).ConfigureAwait(false) is null && !unwanted.IsCancellationRequested)
            await Task.Delay(Retry, unwanted.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        isDelivered = absentSince is null;
        await work.ConfigureAwait(false);
    }

    /// <summary>Serves a resumed run from now on, if it asks for this very evaluation and ours has gone. Safe on any thread.</summary>
    public async Task OfferAsync(Job recalled)
    {
        bool isSame =
            recalled.Number == current.Number
            && (recalled with { Run = current.Run }).ToBytes().SequenceEqual(current.ToBytes());
        if (!isSame || isDelivered || outcome is { Kind: not (NoteKind.Value or NoteKind.Failure) })
            return;
        if (await AskAsync(outcome ?? claim).ConfigureAwait(false) is not (WasAsked: true, Answer: null))
            return;
        current = recalled;
        await AskAsync(outcome ?? claim).ConfigureAwait(false);
    }

    // Null where there was no answer, and Drop once the run has been absent for long.
    private async ValueTask<Answer?> SendAsync(Note note)
    {
        var (wasAsked, answer) = await AskAsync(note).ConfigureAwait(false);
        absentSince = wasAsked && answer is null ? absentSince ?? Environment.TickCount64 : null;
        return Environment.TickCount64 - absentSince > GoneMilliseconds ? Answer.Drop : answer;
    }

    // A question that was asked and has no answer means that the run is not there.
    private async ValueTask<(bool WasAsked, Answer? Answer)> AskAsync(Note note)
    {
        Answer? answer = null;
        bool wasAsked = await queue
            .Link.TryAsync(async token =>
                answer = await queue.AskAsync(queue.Inbox(current.Run), note.ToBytes(), token).ConfigureAwait(false)
            )
            .ConfigureAwait(false);
        return (wasAsked, answer);
    }
}
