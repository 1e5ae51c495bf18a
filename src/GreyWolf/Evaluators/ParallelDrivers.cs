namespace GreyWolf;

/// <summary>Joins a parallel search to its workers, which go on to the next batch without waiting for one another.</summary>
internal static class ParallelDrivers
{
    public static Result Run(Search search, Problem problem, int workers)
    {
        using var queue = new PointQueue();
        search.BeforeFinish = queue.Drain;
        foreach (int worker in Enumerable.Range(0, workers))
            queue.StartWorker((batch, index) => batch.Evaluate(index, problem, worker));

        while (search.Ask() is not null)
        {
            queue.Feed(search.UnderWay).Wait();
            search.Tell();
        }

        return search.Result;
    }

    public static async Task<Result> RunAsync(Search search, IEvaluator evaluator, int workers)
    {
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(search.Stopping);
        using var queue = new PointQueue();
        Exception? fault = null;
        search.BeforeFinish = queue.Drain;
        for (int worker = 0; worker < workers; worker++)
            queue.StartWorker(EvaluateAsync);

        while (search.Ask() is not null)
        {
            await queue.Feed(search.UnderWay).ConfigureAwait(false);
            if (fault is not null)
                throw search.Abort(fault.Message, fault, null);
            search.Tell();
        }

        return search.Result;

        async Task EvaluateAsync(Batch batch, int index)
        {
            try
            {
                await evaluator.EvaluateAsync(batch.OnePoint(index), stopping.Token).ConfigureAwait(false);
            }
            catch (OperationCanceledException) when (stopping.IsCancellationRequested)
            {
                // The points that finished still count, and the next Ask ends the run.
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref fault, exception, null);
                queue.Close();
                await stopping.CancelAsync().ConfigureAwait(false);
            }
        }
    }
}
