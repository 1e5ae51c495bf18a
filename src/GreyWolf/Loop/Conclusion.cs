namespace GreyWolf;

/// <summary>Gives a run that is over its closing notices and its fit.</summary>
internal static class Conclusion
{
    public static void Draw(AlgorithmRun run, Algorithm algorithm, StopReason stop)
    {
        SearchSpace space = run.Context.Space;
        Notices notices = run.Context.Notices;
        ResultRecorder recorder = run.Recorder;
        if (stop == StopReason.Exhausted)
            notices.Add(
                run.Context.Allowed is null
                    ? "Every point was tried."
                    : "Every point was tried that the constraints allow."
            );
        foreach (string notice in recorder.Estimates.Notices())
            notices.Add(notice);
        bool hasOneAnswer = recorder.IsFeasible && !space.HasSeveralObjectives;
        if (hasOneAnswer && BoundNotice.For(space, recorder.BestPoint) is { } onBounds)
            notices.Add(onBounds);
        if (recorder.IsFeasible && EqualityNotice.For(recorder.Answer()) is { } rough)
            notices.Add(rough);
        recorder.Fit = FitConclusion.For(run.Context, algorithm, stop, recorder.IsFeasible);
    }
}
