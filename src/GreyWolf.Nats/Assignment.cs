namespace GreyWolf.Nats;

/// <summary>A worker's conversation with a run about one point.</summary>
internal sealed class Assignment(WorkQueue queue, Job job, (Guid Process, int Slot) holder)
{
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(1.5);
    private static readonly TimeSpan Retry = TimeSpan.FromMilliseconds(250);

    // After a restart of the server, the run may reconnect later than we do.
    private const int GoneMilliseconds = 12_000;
    private readonly Note claim = new(NoteKind.Claim, job.Number, holder);
    private long? absentSince;

    /// <summary>The run's answer, which is to drop the point if nobody is there; null if the question got lost.</summary>
    public async ValueTask<Answer?> ClaimAsync() =>
        await SendAsync(claim).ConfigureAwait(false) ?? (absentSince is null ? null : Answer.Drop);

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
            if (await SendAsync(claim).ConfigureAwait(false) == Answer.Drop)
                await unwanted.CancelAsync().ConfigureAwait(false);
        }

        Note outcome = work.IsCompletedSuccessfully
            ? await work.ConfigureAwait(false)
            : claim with
            {
                Kind = NoteKind.Release,
            };
        while (await SendAsync(outcome).ConfigureAwait(false) is null && !unwanted.IsCancellationRequested)
            await Task.Delay(Retry, unwanted.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await work.ConfigureAwait(false);
    }

    // Null where there was no answer, and Drop once the run has been absent for long.
    private async ValueTask<Answer?> SendAsync(Note note)
    {
        Answer? answer = null;
        bool wasAsked = await queue
            .TryAsync(async token =>
                answer = await queue.AskAsync(queue.Inbox(job.Run), note.ToBytes(), token).ConfigureAwait(false)
            )
            .ConfigureAwait(false);
        absentSince = wasAsked && answer is null ? absentSince ?? Environment.TickCount64 : null;
        return Environment.TickCount64 - absentSince > GoneMilliseconds ? Answer.Drop : answer;
    }
}
