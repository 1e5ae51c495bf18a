using System.Diagnostics;

namespace GreyWolf;

/// <summary>
/// Calls an objective on the caller's thread and on threads of its own. The shared pool would do for pure
/// computation, but is slow to grow when objectives block.
/// </summary>
internal sealed class ThreadEvaluator(Objective objective, int workers, Faults faults) : IDisposable
{
    // Waking a thread costs tens of microseconds, so a batch that takes less is not shared.
    private static readonly TimeSpan LeastSharedWork = TimeSpan.FromMicroseconds(60);
    private readonly List<SemaphoreSlim> helpers = [];
    private readonly SemaphoreSlim finished = new(0);
    private Batch? current;
    private int taken;
    private TimeSpan perPoint = TimeSpan.FromSeconds(1);

    public void Evaluate(Batch batch)
    {
        if (workers == 1)
        {
            EvaluateAlone(batch);
            return;
        }

        long began = Stopwatch.GetTimestamp();
        int sharers = perPoint * batch.Count < LeastSharedWork ? 1 : Math.Min(workers, batch.Count);
        if (sharers == 1)
            EvaluateAlone(batch);
        else
            Share(batch, sharers);
        perPoint = Stopwatch.GetElapsedTime(began) / batch.Count;
    }

    public void Dispose()
    {
        current = null;
        foreach (SemaphoreSlim helper in helpers)
            helper.Release();
        foreach (SemaphoreSlim _ in helpers)
            finished.Wait();
        helpers.ForEach(helper => helper.Dispose());
    }

    private void EvaluateAlone(Batch batch)
    {
        // One handler for the whole batch keeps the loop tight; it is re-entered after a failed call.
        for (int next = 0; next < batch.Count && !faults.StopsTheRun; next++)
        {
            try
            {
                EvaluateFrom(batch, ref next);
            }
            catch (Exception exception)
            {
                faults.Handle(batch, next, exception);
            }
        }
    }

    private void EvaluateFrom(Batch batch, ref int next)
    {
        for (int i = next; i < batch.Count && !batch.CancellationToken.IsCancellationRequested; next = ++i)
        {
            if (!batch.IsReported(i))
                batch.Evaluate(objective, i, 0);
        }
    }

    private void Share(Batch batch, int sharers)
    {
        while (helpers.Count < sharers - 1)
            StartHelper(helpers.Count + 1);
        (current, taken) = (batch, -1);
        for (int i = 0; i < sharers - 1; i++)
            helpers[i].Release();
        TakePoints(batch, 0);
        for (int i = 0; i < sharers - 1; i++)
            finished.Wait();
    }

    private void StartHelper(int worker)
    {
        var wake = new SemaphoreSlim(0);
        helpers.Add(wake);
        new Thread(Serve) { IsBackground = true, Name = $"GreyWolf worker {worker}" }.Start();

        void Serve()
        {
            for (wake.Wait(); current is { } batch; wake.Wait())
            {
                TakePoints(batch, worker);
                finished.Release();
            }

            finished.Release();
        }
    }

    private void TakePoints(Batch batch, int worker)
    {
        while (!faults.StopsTheRun && !batch.CancellationToken.IsCancellationRequested)
        {
            int index = Interlocked.Increment(ref taken);
            if (index >= batch.Count)
                return;
            try
            {
                if (!batch.IsReported(index))
                    batch.Evaluate(objective, index, worker);
            }
            catch (Exception exception)
            {
                faults.Handle(batch, index, exception);
            }
        }
    }
}
