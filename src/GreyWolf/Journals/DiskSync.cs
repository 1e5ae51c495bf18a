namespace GreyWolf;

/// <summary>
/// Forces a file's writes to the disk within a second, and on disposal. A lone write is forced at once, so a slow
/// evaluation outlives a power cut; quick ones share the wait for the disk.
/// </summary>
internal sealed class DiskSync : IDisposable
{
    private const int IntervalMilliseconds = 1000;
    private readonly Lock gate = new();
    private readonly Action forceToDisk;
    private readonly Timer timer;
    private long due;
    private bool isBehind;

    public DiskSync(Action forceToDisk)
    {
        this.forceToDisk = forceToDisk;
        timer = new Timer(_ => CatchUp());
    }

    /// <summary>Why a write could not be forced to the disk; null if all could.</summary>
    public IOException? Failure { get; private set; }

    /// <exception cref="IOException">This write or an earlier one could not be forced to the disk.</exception>
    public void NoteWrite()
    {
        lock (gate)
        {
            long wait = due - Environment.TickCount64;
            if (wait > 0 && !isBehind)
                timer.Change(wait, Timeout.Infinite);
            isBehind = true;
            if (wait <= 0)
                CatchUp();
            if (Failure is not null)
                throw new IOException(Failure.Message, Failure);
        }
    }

    public void Dispose()
    {
        timer.Dispose();
        CatchUp();
    }

    private void CatchUp()
    {
        lock (gate)
        {
            if (!isBehind)
                return;
            isBehind = false;
            try
            {
                forceToDisk();
            }
            catch (IOException fault)
            {
                // The timer has nobody to tell, so the next write does.
                Failure = fault;
            }

            due = Environment.TickCount64 + IntervalMilliseconds;
        }
    }
}
