namespace GreyWolf;

/// <summary>Decides what an exception from the objective means: a failed call, a cancellation or the end of the run.</summary>
internal sealed class ExceptionPolicy(RunOptions options)
{
    private readonly Lock gate = new();
    private volatile Exception? cause;
    private long causeNumber = long.MaxValue;
    private double[] point = [];

    public bool StopsTheRun => cause is not null;

    public void Handle(Batch batch, int index, Exception exception)
    {
        if (exception is OperationCanceledException && batch.CancellationToken.IsCancellationRequested)
            return;
        if (exception is EvaluationFailedException || options.CountExceptionsAsFailures)
        {
            batch.ReportFailure(index, exception.Message);
            return;
        }

        lock (gate)
        {
            // The earliest point is the one that a single worker would have met.
            if (batch.FirstNumber + index < causeNumber)
            {
                causeNumber = batch.FirstNumber + index;
                point = [.. batch[index]];
                cause = exception;
            }
        }
    }

    public void ThrowIfAny(Search search, Batch batch)
    {
        if (cause is null)
            return;

        throw search.Abort(
            $"The objective threw at {Names.Shorten(batch.Space.Format(point), 200)}: {cause.Message}",
            cause,
            point
        );
    }
}
