namespace GreyWolf;

/// <summary>Decides what an exception from the objective means: a failed call, a cancellation or the end of the run.</summary>
internal sealed class Faults(RunOptions options)
{
    private readonly Lock gate = new();
    private volatile Exception? cause;
    private int causeIndex = int.MaxValue;

    public bool StopsTheRun => cause is not null;

    public void Handle(Batch batch, int index, Exception exception)
    {
        if (exception is OperationCanceledException && batch.CancellationToken.IsCancellationRequested) return;
        if (exception is EvaluationFailedException || options.CountExceptionsAsFailures)
        {
            batch.ReportFailure(index, exception.Message);
            return;
        }

        lock (gate)
        {
            // The earliest point is the one that a single worker would have met.
            if (index < causeIndex) (cause, causeIndex) = (exception, index);
        }
    }

    public void ThrowIfAny(Search search, Batch batch)
    {
        if (cause is not null) Throw(search, batch[causeIndex].ToArray(), batch.Space, cause);
    }

    private static void Throw(Search search, double[] point, SearchSpace space, Exception cause)
    {
        string place = Names.Shorten(string.Join(", ", space.Variables.Select((v, i) => $"{v.Name} = {v.Format(point[i])}")), 200);
        throw search.Abort($"The objective threw at {place}: {cause.Message}", cause, point);
    }
}
