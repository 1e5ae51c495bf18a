namespace GreyWolf;

/// <summary>Awaits an asynchronous objective for several points at once.</summary>
internal sealed class TaskEvaluator(Func<double[], CancellationToken, Task<double>> objective, int workers) : IEvaluator
{
    public Task EvaluateAsync(Batch batch, CancellationToken cancellationToken)
    {
        int taken = -1;
        return Task.WhenAll(Enumerable.Range(0, Math.Min(workers, batch.Count)).Select(_ => TakePointsAsync()));

        async Task TakePointsAsync()
        {
            while (!batch.IsAborted && !cancellationToken.IsCancellationRequested)
            {
                int index = Interlocked.Increment(ref taken);
                if (index >= batch.Count)
                    return;
                if (batch.IsReported(index))
                    continue;
                try
                {
                    double value = await objective(batch[index].ToArray(), cancellationToken).ConfigureAwait(false);
                    batch.Report(index, value);
                }
                catch (Exception exception)
                {
                    batch.ReportException(index, exception);
                }
            }
        }
    }
}
