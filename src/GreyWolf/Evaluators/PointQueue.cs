namespace GreyWolf;

/// <summary>Hands the points of a parallel search to its workers one by one, in the order in which they are needed.</summary>
internal sealed class PointQueue : IDisposable
{
    private readonly SemaphoreSlim waiting = new(0);
    private readonly Lock gate = new();
    private readonly List<Task> workers = [];
    private readonly List<Ticket> tickets = [];
    private long lastFirstNumber;
    private volatile bool isClosed;

    /// <summary>Starts a thread of its own, since the shared pool is slow to grow when objectives block.</summary>
    /// <param name="evaluate">Reports one point. It must not throw.</param>
    public void StartWorker(Action<Batch, int> evaluate)
    {
        workers.Add(Task.Factory.StartNew(Serve, default, TaskCreationOptions.LongRunning, TaskScheduler.Default));

        void Serve()
        {
            for (waiting.Wait(); Take() is { } point; waiting.Wait())
            {
                if (IsWanted(point.Ticket.Batch))
                    evaluate(point.Ticket.Batch, point.Index);
                point.Ticket.CountOne();
            }
        }
    }

    /// <param name="evaluate">Reports one point. It must not throw.</param>
    public void StartWorker(Func<Batch, int, Task> evaluate)
    {
        workers.Add(Task.Run(ServeAsync));

        async Task ServeAsync()
        {
            await waiting.WaitAsync().ConfigureAwait(false);
            while (Take() is { } point)
            {
                if (IsWanted(point.Ticket.Batch))
                    await evaluate(point.Ticket.Batch, point.Index).ConfigureAwait(false);
                point.Ticket.CountOne();
                await waiting.WaitAsync().ConfigureAwait(false);
            }
        }
    }

    /// <summary>Queues the batches that are new, and gives a task that ends when the workers are done with the first.</summary>
    public Task Feed(IReadOnlyList<Batch> underWay)
    {
        lock (gate)
        {
            // The search has been told the batch that was first before.
            if (tickets.Count > 0)
                tickets.RemoveAt(0);
            foreach (var (place, batch) in underWay.Index().Where(entry => entry.Item.FirstNumber > lastFirstNumber))
            {
                tickets.Insert(place, new Ticket(batch));
                if (tickets[place].Waiting.Count > 0)
                    waiting.Release(tickets[place].Waiting.Count);
            }

            lastFirstNumber = Math.Max(lastFirstNumber, underWay.Max(batch => batch.FirstNumber));
            return tickets[0].Done;
        }
    }

    /// <summary>Begins no further call.</summary>
    public void Close() => isClosed = true;

    /// <summary>Waits for the calls that have begun, so that their results are kept.</summary>
    public void Drain()
    {
        Close();
        if (workers.Count > 0)
            waiting.Release(workers.Count);
        Task.WaitAll(workers);
        workers.Clear();
    }

    public void Dispose()
    {
        Drain();
        waiting.Dispose();
    }

    private bool IsWanted(Batch batch) =>
        !isClosed && !batch.IsAborted && !batch.CancellationToken.IsCancellationRequested;

    // Null once the workers have been woken with nothing left.
    private (Ticket Ticket, int Index)? Take()
    {
        lock (gate)
            return tickets.Find(ticket => ticket.Waiting.Count > 0) is { } first
                ? (first, first.Waiting.Dequeue())
                : null;
    }

    private sealed class Ticket
    {
        private readonly TaskCompletionSource done = new(TaskCreationOptions.RunContinuationsAsynchronously);
        private int left;

        public Ticket(Batch batch)
        {
            Batch = batch;
            Waiting = new(Enumerable.Range(0, batch.Count).Where(i => !batch.IsReported(i)));
            left = Waiting.Count;
        }

        public Batch Batch { get; }

        /// <summary>The points that no worker has taken.</summary>
        public Queue<int> Waiting { get; }

        public Task Done => left == 0 ? Task.CompletedTask : done.Task;

        public void CountOne()
        {
            if (Interlocked.Decrement(ref left) == 0)
                done.SetResult();
        }
    }
}
