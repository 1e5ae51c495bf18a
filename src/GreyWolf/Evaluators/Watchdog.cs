namespace GreyWolf;

/// <summary>
/// Calls back, from a thread of its own, in every interval that passes without a <see cref="Restart"/>.
/// Unlike a timer it costs next to nothing to restart, and does not wait for the shared pool.
/// </summary>
internal sealed class Watchdog : IDisposable
{
    // On a busy machine each look takes the core from the watched thread, so they are kept few.
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(10);
    private readonly ManualResetEventSlim running = new(false, spinCount: 0);
    private readonly ManualResetEventSlim disposed = new(false, spinCount: 0);
    private readonly Thread thread;
    private volatile bool wasRestarted;

    public Watchdog(Action onOverdue)
    {
        thread = new Thread(() => Watch(onOverdue)) { IsBackground = true, Name = "GreyWolf watchdog" };
        thread.Start();
    }

    public void Restart()
    {
        wasRestarted = true;
        if (!running.IsSet)
            running.Set();
    }

    /// <summary>Lets the thread sleep until the next restart.</summary>
    public void Pause() => running.Reset();

    public void Dispose()
    {
        disposed.Set();
        running.Set();
        thread.Join();
        running.Dispose();
        disposed.Dispose();
    }

    private void Watch(Action onOverdue)
    {
        while (true)
        {
            running.Wait();
            wasRestarted = false;
            if (disposed.Wait(Interval))
                return;
            if (!wasRestarted)
                onOverdue();
        }
    }
}
