namespace GreyWolf.ProblemFiles;

/// <summary>Lends a program's workers to any thread. The caller's own worker number would not do, as several runs may share a problem.</summary>
internal sealed class WorkerPool(ProgramSettings settings) : IDisposable
{
    private const double FarewellSeconds = 1;
    private readonly Lock gate = new();
    private readonly List<ProgramWorker> all = [];
    private readonly PriorityQueue<ProgramWorker, int> idle = new();
    private readonly Lazy<OpenFileLimit?> openFiles = new(OpenFileLimit.Measure);
    private bool isAborted;
    private bool isDisposed;

    /// <summary>Ends every process at once, and lets no other start.</summary>
    public void Abort()
    {
        lock (gate)
        {
            isAborted = true;
            foreach (ProgramWorker worker in all)
                worker.Dispose();
        }
    }

    /// <exception cref="InputException">The limit on open files has no room for so many workers.</exception>
    public void RequireRoomFor(int workers) => openFiles.Value?.Require(workers);

    /// <summary>The idle worker with the lowest number, or a new one.</summary>
    public ProgramWorker Take()
    {
        lock (gate)
        {
            ObjectDisposedException.ThrowIf(isDisposed, typeof(LoadedProblem));
            if (isAborted)
                throw new OperationCanceledException();
            if (idle.Count > 0)
                return idle.Dequeue();
            RequireRoomFor(all.Count + 1);
            var worker = new ProgramWorker(all.Count, settings);
            all.Add(worker);
            return worker;
        }
    }

    public void Return(ProgramWorker worker)
    {
        lock (gate)
            idle.Enqueue(worker, worker.Number);
    }

    /// <summary>Persistent programs see their input end, and have a moment to save their work.</summary>
    public void Dispose()
    {
        ProgramWorker[] resting;
        lock (gate)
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

        Abort();
    }
}
