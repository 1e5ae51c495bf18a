using System.Threading.Channels;

namespace GreyWolf.Nats;

/// <summary>
/// Takes the one-point batches of a parallel run, many at once. One loop of its own drives the dispatcher for them all.
/// </summary>
internal sealed class PointEvaluator : IEvaluator, IAsyncDisposable
{
    private readonly Dispatcher dispatcher;
    private readonly Channel<Job> arrivals = Channel.CreateUnbounded<Job>();
    private readonly Dictionary<long, (Batch Batch, TaskCompletionSource Done)> open = [];
    private readonly CancellationTokenSource closing = new();
    private readonly Lock gate = new();
    private readonly Task driving;

    public PointEvaluator(Dispatcher dispatcher)
    {
        this.dispatcher = dispatcher;
        driving = Task.Run(DriveAsync);
    }

    public async Task EvaluateAsync(Batch batch, CancellationToken cancellationToken)
    {
        var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (gate)
        {
            if (batch.IsAborted)
                return;
            open[batch.FirstNumber] = (batch, done);
        }

        arrivals.Writer.TryWrite(BatchEvaluator.JobOf(dispatcher, batch, 0));
        try
        {
            Task first = await Task.WhenAny(done.Task, driving).WaitAsync(cancellationToken).ConfigureAwait(false);
            await first.ConfigureAwait(false);
        }
        finally
        {
            // A reply that comes after this would find the run over.
            lock (gate)
                open.Remove(batch.FirstNumber);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await closing.CancelAsync().ConfigureAwait(false);
        await driving.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        closing.Dispose();
    }

    private async Task DriveAsync()
    {
        Task? arrival = null;
        while (true)
        {
            while (arrivals.Reader.TryRead(out Job? job))
                await dispatcher.SubmitAsync(job, closing.Token).ConfigureAwait(false);

            if (arrival is not { IsCompleted: false })
                arrival = arrivals.Reader.WaitToReadAsync(closing.Token).AsTask();
            await dispatcher.StepAsync(Record, closing.Token, until: arrival).ConfigureAwait(false);
        }
    }

    private void Record(Note note)
    {
        lock (gate)
        {
            if (!open.TryGetValue(note.Number, out var point))
                return;

            BatchEvaluator.Record(point.Batch, note);
            point.Done.TrySetResult();
            foreach (var other in point.Batch.IsAborted ? open.Values.ToArray() : [])
                other.Done.TrySetResult();
        }
    }
}
