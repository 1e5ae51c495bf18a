namespace GreyWolf;

/// <summary>Reports progress as evaluations finish, at most ten times a second and never twice at once.</summary>
internal sealed class ProgressTicker(IProgress<SearchProgress> listener, RunContext context, ResultRecorder recorder)
{
    private const int IntervalMilliseconds = 100;
    private readonly Lock gate = new();
    private long due;

    public void Tick(Batch batch)
    {
        if (Environment.TickCount64 < due)
            return;
        lock (gate)
        {
            if (Environment.TickCount64 < due)
                return;
            due = Environment.TickCount64 + IntervalMilliseconds;
            int finished = 0;
            for (int i = 0; i < batch.Count; i++)
                finished += batch.IsReported(i) ? 1 : 0;
            Report(context.Spent + finished);
        }
    }

    /// <summary>For a parallel run, from the thread that records its batches.</summary>
    public void Tick()
    {
        if (Environment.TickCount64 < due)
            return;
        due = Environment.TickCount64 + IntervalMilliseconds;
        Report(context.Spent);
    }

    public void Finish() => Report(context.Spent);

    private void Report(long evaluations) =>
        listener.Report(new SearchProgress(evaluations, context.Budget, recorder.BestValue, recorder.IsFeasible));
}
