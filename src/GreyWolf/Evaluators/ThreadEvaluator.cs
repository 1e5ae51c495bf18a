using System.Diagnostics;

namespace GreyWolf;

/// <summary>
/// Calls an objective on the caller's thread and on threads of its own. The shared pool would do for pure
/// computation, but is slow to grow when objectives block. After a quick batch the caller starts on the next alone,
/// and a watchdog brings in the helpers if that one proves slow.
/// </summary>
internal sealed class ThreadEvaluator(Objective objective, int workers) : IDisposable
{
    private const int NotAlone = -1;

    // Waking a thread costs tens of microseconds, so a batch that takes less is not shared.
    private static readonly TimeSpan LeastSharedWork = TimeSpan.FromMicroseconds(60);
    private readonly List<SemaphoreSlim> helpers = [];
    private readonly SemaphoreSlim finished = new(0);
    private readonly Lock handover = new();
    private TimeSpan timePerPoint = TimeSpan.FromSeconds(1);
    private Watchdog? watchdog;
    private Batch? current;
    private int lastTaken;

    // The point that the caller has reached on its own, and the one that it had reached when the helpers joined.
    private volatile int callerIndex = NotAlone;
    private int callerIndexAtHandover;
    private volatile bool helpersJoined;

    public void Evaluate(Batch batch)
    {
        if (workers == 1)
        {
            EvaluateAlone(batch);
            return;
        }

        long began = Stopwatch.GetTimestamp();
        current = batch;
        while (helpers.Count < HelpersFor(batch))
            StartHelper(helpers.Count + 1);
        if (batch.Count > 1 && timePerPoint * batch.Count < LeastSharedWork)
            StartAlone(batch);
        else
            StartTogether(batch);
        timePerPoint = Stopwatch.GetElapsedTime(began) / batch.Count;
    }

    public void Dispose()
    {
        watchdog?.Dispose();
        current = null;
        foreach (SemaphoreSlim helper in helpers)
            helper.Release();
        foreach (SemaphoreSlim _ in helpers)
            finished.Wait();
        helpers.ForEach(helper => helper.Dispose());
    }

    private int HelpersFor(Batch batch) => Math.Min(workers, batch.Count) - 1;

    private void StartTogether(Batch batch)
    {
        if (batch.Count > 1)
            watchdog?.Pause();
        WakeHelpers(batch, after: -1);
        FinishTogether(batch);
    }

    private void StartAlone(Batch batch)
    {
        watchdog ??= new Watchdog(BringInHelpers);
        watchdog.Restart();
        EvaluateAlone(batch);
        callerIndex = NotAlone;
        if (!helpersJoined || !IsHandedOver(batch.Count))
            return;
        FinishTogether(batch);
        helpersJoined = false;
    }

    private void EvaluateAlone(Batch batch)
    {
        // One handler for the whole batch keeps the loop tight; it is re-entered after a failed call.
        for (int next = 0; next < batch.Count && !batch.IsAborted; next = callerIndex + 1)
        {
            try
            {
                EvaluateFrom(batch, next);
                return;
            }
            catch (Exception exception)
            {
                batch.ReportException(callerIndex, exception);
            }
        }
    }

    private void EvaluateFrom(Batch batch, int first)
    {
        for (int i = first; i < batch.Count && !batch.CancellationToken.IsCancellationRequested; i++)
        {
            callerIndex = i;
            if (helpersJoined && IsHandedOver(i))
                return;
            if (!batch.IsReported(i))
                batch.Call(objective, i, 0);
        }
    }

    private bool IsHandedOver(int index)
    {
        lock (handover)
            return helpersJoined && index > callerIndexAtHandover;
    }

    // Dekker's handshake: each side writes its own field, then reads the other's, so at least one sees the other.
    // The process-wide barrier stands for the fence on both sides, which spares the caller one at every point.
    private void BringInHelpers()
    {
        lock (handover)
        {
            if (helpersJoined || callerIndex == NotAlone)
                return;
            helpersJoined = true;
            Interlocked.MemoryBarrierProcessWide();
            callerIndexAtHandover = callerIndex;
            if (callerIndexAtHandover == NotAlone)
                helpersJoined = false;
            else
                WakeHelpers(current!, after: callerIndexAtHandover);
        }
    }

    private void WakeHelpers(Batch batch, int after)
    {
        lastTaken = after;
        for (int i = 0; i < HelpersFor(batch); i++)
            helpers[i].Release();
    }

    private void FinishTogether(Batch batch)
    {
        TakePoints(batch, 0);
        for (int i = 0; i < HelpersFor(batch); i++)
            finished.Wait();
    }

    private void StartHelper(int worker)
    {
        var wake = new SemaphoreSlim(0);
        new Thread(Serve) { IsBackground = true, Name = $"GreyWolf worker {worker}" }.Start();
        helpers.Add(wake);

        void Serve()
        {
            wake.Wait();
            while (current is { } batch)
            {
                TakePoints(batch, worker);
                finished.Release();
                wake.Wait();
            }

            finished.Release();
        }
    }

    private void TakePoints(Batch batch, int worker)
    {
        while (!batch.IsAborted && !batch.CancellationToken.IsCancellationRequested)
        {
            int index = Interlocked.Increment(ref lastTaken);
            if (index >= batch.Count)
                return;
            try
            {
                if (!batch.IsReported(index))
                    batch.Call(objective, index, worker);
            }
            catch (Exception exception)
            {
                batch.ReportException(index, exception);
            }
        }
    }
}
