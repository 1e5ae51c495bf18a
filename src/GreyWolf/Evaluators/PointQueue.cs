using System.Collections.Concurrent;

namespace GreyWolf;

/// <summary>Hands the points of a parallel search to its workers one by one, oldest first, whatever batch they are in.</summary>
internal sealed class PointQueue : IDisposable
{
    private readonly ConcurrentQueue<(Ticket Ticket, int Index)> points = new();
    private readonly SemaphoreSlim waiting = new(0);
    private readonly Queue<Ticket> tickets = new();
    private readonly List<Task> workers = [];
    private long lastFirstNumber;
    private volatile bool isClosed;

    /// <summary>Starts a thread of its own, since the shared pool is slow to grow when objectives block.</summary>
    /// <param name="evaluate">Reports one point. It must not throw.</param>
    public void StartWorker(Action<Batch, int> evaluate)
    {
        workers.Add(Task.Factory.StartNew(Serve, default, TaskCreationOptions.LongRunning, TaskScheduler.Default));

        void Serve()
        {
            for (waiting.Wait(); points.TryDequeue(out var point); waiting.Wait())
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
            while (points.TryDequeue(out var point))
            {
                if (IsWanted(point.Ticket.Batch))
                    await evaluate(point.Ticket.Batch, point.Index).ConfigureAwait(false);
                point.Ticket.CountOne();
                await waiting.WaitAsync().ConfigureAwait(false);
            }
        }
    }

    /// <summary>Queues the batches that are new, and gives a task that ends when the workers are done with the oldest.</summary>
    public Task Feed(IReadOnlyList<Batch> underWay)
    {
        foreach (Batch batch in underWay.Where(batch => batch.FirstNumber > lastFirstNumber))
        {
            lastFirstNumber = batch.FirstNumber;
            int[] open = [.. Enumerable.Range(0, batch.Count).Where(i => !batch.IsReported(i))];
            var ticket = new Ticket(batch, open.Length);
            tickets.Enqueue(ticket);
            foreach (int index in open)
            {
                points.Enqueue((ticket, index));
                waiting.Release();
            }
        }

        return tickets.Dequeue().Done;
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

    private sealed class Ticket(Batch batch, int open)
    {
        private readonly TaskCompletionSource done = new(TaskCreationOptions.RunContinuationsAsynchronously);
        private int left = open;

        public Batch Batch => batch;

        public Task Done => left == 0 ? Task.CompletedTask : done.Task;

        public void CountOne()
        {
            if (Interlocked.Decrement(ref left) == 0)
                done.SetResult();
        }
    }
}
