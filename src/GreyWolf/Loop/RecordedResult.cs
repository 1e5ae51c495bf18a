namespace GreyWolf;

/// <summary>Works out the result of a journal as resuming does, but stops where the journal ends and writes nothing.</summary>
internal sealed class RecordedResult(
    Journal journal,
    SearchSpace space,
    Goal goal,
    int points,
    CancellationToken cancellation
)
{
    private readonly JournalPart part = journal.LastPart!;

    public Result Read()
    {
        RunOptions? recorded = RecordedOptions();
        using AlgorithmRun? replayed = recorded is null ? null : TryReplay(recorded);
        cancellation.ThrowIfCancellationRequested();
        if (replayed is not null)
            return Conclude(replayed, recorded!.Algorithm);

        // The evaluations speak for themselves, as they do for a run that resumes with other settings.
        var options = new RunOptions
        {
            Algorithm = recorded?.Algorithm ?? Algorithms.Auto,
            Evaluations = Math.Max(1, Math.Max(part.Budget, journal.Count)),
            Points = points,
        };
        using AlgorithmRun adopted = Replay.StartAfter(journal, journal.Count, count => NewRun(options, count));
        return Conclude(adopted, options.Algorithm);
    }

    // Null where they are not this release's, as with a caller's own algorithm.
    private RunOptions? RecordedOptions()
    {
        try
        {
            var options = new RunOptions
            {
                Algorithm = Algorithms.Parse(part.Algorithm),
                Evaluations = part.Iterations is null ? part.Budget : null,
                Iterations = part.Iterations,
                Population = part.Population,
                Parallel = part.Parallel,
                Points = points,
            };
            options.Validate(space);
            return options;
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    private AlgorithmRun? TryReplay(RunOptions options)
    {
        AlgorithmRun run = Replay.StartAfter(journal, journal.EarlierCount, count => NewRun(options, count));
        if (!Replay.TryReplay(journal, run, cancellation))
        {
            run.Dispose();
            return null;
        }

        // Only by asking for more does a run learn that the points have run out.
        Replay.TryReachOpenBatch(run);
        return run;
    }

    private AlgorithmRun NewRun(RunOptions options, long adoptedCount) =>
        new(space, options, goal, part.Seed, adoptedCount, new Notices(listener: null), cancellation);

    private Result Conclude(AlgorithmRun run, Algorithm algorithm)
    {
        StopReason stop = run.Limit;
        run.RecordAll();
        Conclusion.Draw(run, algorithm, stop);
        return run.Recorder.ToResult(part.Algorithm, part.Seed, stop, TimeSpan.Zero, journal.Count);
    }
}
