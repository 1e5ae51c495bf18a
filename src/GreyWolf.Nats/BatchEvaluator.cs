namespace GreyWolf.Nats;

/// <summary>Hands a batch's points to the dispatcher, and reports their outcomes until each has one.</summary>
internal sealed class BatchEvaluator(Dispatcher dispatcher) : IEvaluator
{
    public async Task EvaluateAsync(Batch batch, CancellationToken cancellationToken)
    {
        foreach (int index in Enumerable.Range(0, batch.Count).Where(i => !batch.IsReported(i)))
            await dispatcher.SubmitAsync(JobOf(dispatcher, batch, index), cancellationToken).ConfigureAwait(false);

        Action<Note> record = note => Record(batch, note);
        while (dispatcher.OpenCount > 0 && !batch.IsAborted)
            await dispatcher.StepAsync(record, cancellationToken).ConfigureAwait(false);
    }

    public static Job JobOf(Dispatcher dispatcher, Batch batch, int index) =>
        new(dispatcher.Run, batch.FirstNumber + index, batch.RunSeed, batch[index].ToArray())
        {
            WantsResiduals = batch.WantsResiduals,
        };

    public static void Record(Batch batch, Note note)
    {
        int index = (int)(note.Number - batch.FirstNumber);
        try
        {
            batch.ReportResiduals(index, note.Residuals);
            if (note.Kind == NoteKind.Value)
                RecordScores(batch, index, note.Scores);
            else if (note.Kind == NoteKind.Failure)
                batch.ReportFailure(index, note.Reason);
            else
                batch.ReportException(index, new RemoteException(note.Reason));
        }
        catch (Exception fromConstraint)
        {
            batch.ReportException(index, fromConstraint);
        }
    }

    private static void RecordScores(Batch batch, int index, ReadOnlySpan<double> scores)
    {
        SearchSpace space = batch.Space;
        ReadOnlySpan<double> excesses = scores.Slice(1, space.ReportedCount);
        ReadOnlySpan<double> sizes = scores.Slice(1 + space.ReportedCount, space.ReportedSizeCount);
        if (space.Objectives.Count > 0)
            batch.ReportObjectives(index, scores[^space.Objectives.Count..], excesses, sizes);
        else
            batch.ReportWithSizes(index, scores[0], excesses, sizes);
    }
}
