namespace GreyWolf.ProblemFiles;

/// <summary>Lends a program's workers to any thread. The caller's own worker number would not do, as several runs may share a problem.</summary>
internal sealed class WorkerPool(ProgramSettings settings) : IDisposable
{
    private const double FarewellSeconds = 1;
    private static readonly Lock Gate = new();
    private static readonly HashSet<WorkerPool> InUse = [];
    private static bool isProcessEnding;
    private readonly List<ProgramWorker> all = [];
    private readonly PriorityQueue<ProgramWorker, int> idle = new();
    private bool isDisposed;

    /// <summary>Ends every program at once and lets no other start, for a process that will not live to dispose its pools.</summary>
    public static void EndAll()
    {
        lock (Gate)
        {
            isProcessEnding = true;
            foreach (ProgramWorker worker in InUse.SelectMany(pool => pool.all))
                worker.Dispose();
        }
    }

    /// <summary>The idle worker with the lowest number, or a new one.</summary>
    public ProgramWorker Take()
    {
        lock (Gate)
        {
            ObjectDisposedException.ThrowIf(isDisposed, this);
            if (isProcessEnding)
                throw new OperationCanceledException();
            if (idle.Count > 0)
                return idle.Dequeue();
            InUse.Add(this);
            all.Add(new ProgramWorker(all.Count, settings));
            return all[^1];
        }
    }

    public void Return(ProgramWorker worker)
    {
        lock (Gate)
            idle.Enqueue(worker, worker.Number);
    }

    /// <summary>Persistent programs see their input end, and have a moment to save their work.</summary>
    public void Dispose()
    {
        ProgramWorker[] resting;
        lock (Gate)
        {
            if (isDisposed)
                return;
            isDisposed = true;
            resting = [.. idle.UnorderedItems.Select(item => item.Element)];
        }

        var deadline = new Deadline(FarewellSeconds, CancellationToken.None);
        foreach (ProgramWorker worker in resting)
            worker.Child?.CloseInput();
        foreach (ProgramWorker worker in resting)
        {
            worker.Child?.AwaitExit(deadline);
            worker.Retire();
        }

        all.ForEach(worker => worker.Dispose());
        lock (Gate)
            InUse.Remove(this);
    }
}
