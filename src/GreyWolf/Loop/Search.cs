using System.Diagnostics;
using System.Security.Cryptography;

namespace GreyWolf;

/// <summary>
/// The one search loop, for callers who own the outer loop: <see cref="Ask"/> for points, evaluate them anywhere,
/// <see cref="Tell(ReadOnlySpan{double})"/> their values, and read <see cref="Result"/>.
/// </summary>
public sealed class Search : IDisposable
{
    // The most that a timer can wait; beyond it the clock is still read between batches.
    private static readonly TimeSpan LongestTimer = TimeSpan.FromDays(49);
    private readonly RunOptions options;
    private readonly AlgorithmRun run;

    private readonly Notices notices;
    private readonly Journal? journal;
    private readonly ProgressTicker? ticker;
    private readonly CancellationToken cancellation;
    private readonly CancellationTokenSource stopping;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private StopReason stop;
    private (string Message, Exception? Cause)? fault;
    private int failuresBeforeAnyValue;
    private volatile bool hasValue;

    private Search(SearchSpace space, RunOptions options, Goal goal, CancellationToken cancellation)
    {
        long budget = options.Resolve(space).Budget;
        long seed = options.Seed ?? RandomNumberGenerator.GetInt32(int.MaxValue);
        goal = space.HasSeveralObjectives ? space.Objectives[0].Goal : goal;
        this.options = options;
        this.cancellation = cancellation;
        notices = new Notices(options.Notify);
        stopping = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        try
        {
            if (options.Journal is { } path)
            {
                var header = new JournalHeader(
                    ProblemSignature.Of(space, options.ProblemId),
                    goal,
                    options.Algorithm.Name,
                    seed,
                    budget,
                    options.Population,
                    options.Iterations
                )
                {
                    Parallel = options.Parallel,
                };
                journal = new Journal(path, space, header);
                seed = options.Seed ?? journal.Seed ?? seed;
                if (Replay.FormerReading(journal, options.Algorithm, TrialRun) is { } former)
                {
                    notices.Add(
                        $"The journal was begun with release 1.0's {header.Algorithm}, so the run goes on as {former}."
                    );
                    options = options with { Algorithm = former };
                    this.options = options;
                }

                run = Replay.Resume(journal, header with { Seed = seed }, NewRun, notices.Add);
            }

            run ??= NewRun(0);
        }
        catch
        {
            journal?.Dispose();
            stopping.Dispose();
            throw;
        }

        hasValue = !run.Context.BestScore.IsFailed;
        ticker = options.Progress is null ? null : new ProgressTicker(options.Progress, run.Context, run.Recorder);
        if (journal is not null || ticker is not null || options.GiveUpAfter is not null)
            run.OnReported = OnReported;
        if (options.TimeLimit < LongestTimer)
            stopping.CancelAfter(TimeSpan.FromTicks(Math.Max(0, (options.TimeLimit.Value - clock.Elapsed).Ticks)));

        AlgorithmRun NewRun(long adoptedCount) =>
            new(space, options, goal, seed, adoptedCount, notices, stopping.Token);

        AlgorithmRun TrialRun(Algorithm algorithm, long adoptedCount) =>
            new(
                space,
                options with
                {
                    Algorithm = algorithm,
                },
                goal,
                seed,
                adoptedCount,
                new Notices(listener: null),
                stopping.Token
            );
    }

    /// <summary>The best point so far. It can be read at any time between batches, and after disposal.</summary>
    public Result Result =>
        run.Recorder.ToResult(options.Algorithm.Name, run.Batch.RunSeed, stop, clock.Elapsed, journal?.Count ?? 0);

    /// <summary>
    /// The batches that wait for values after an <see cref="Ask"/>: the one that it gave, and with
    /// <see cref="RunOptions.Parallel"/> those that it will give next. Their points may all be reported at once.
    /// </summary>
    public IReadOnlyList<Batch> UnderWay => [.. run.Batches];

    /// <summary>Signalled when the run is cancelled or out of time.</summary>
    internal CancellationToken Stopping => stopping.Token;

    /// <summary>Waits for the workers that may still report a point.</summary>
    internal Action? BeforeFinish { get; set; }

    /// <summary>Begins a search, resuming it if its journal has evaluations. Nothing is evaluated until you ask.</summary>
    /// <exception cref="ArgumentException">The options do not suit the algorithm or the space.</exception>
    /// <exception cref="JournalException">The journal cannot be used.</exception>
    public static Search Start(
        SearchSpace space,
        RunOptions? options = null,
        Goal goal = Goal.Minimize,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(space);
        return new Search(space, options ?? new RunOptions(), goal, cancellationToken);
    }

    /// <summary>The next points to evaluate, or null when the run is over. Until they are told, it gives the same points.</summary>
    /// <exception cref="SearchException">The journal could not be written.</exception>
    public Batch? Ask()
    {
        if (stop != StopReason.Running)
            return null;
        if (fault is { } met)
            throw Abort(met.Message, met.Cause, null);
        if (run.IsPending)
            return run.Batch;
        if (LimitMet() == StopReason.Running && TryPropose())
            return run.Batch;
        StopReason reason = LimitMet();
        Finish(reason == StopReason.Running ? StopReason.Finished : reason);
        return null;
    }

    /// <summary>Gives the value of each point of the batch, in order. A value that is not finite is a failed call.</summary>
    public void Tell(ReadOnlySpan<double> values)
    {
        Batch batch = RequirePending();
        if (values.Length != batch.Count)
            throw new ArgumentException(
                $"The batch has {batch.Count} points, but {values.Length} values were given.",
                nameof(values)
            );
        for (int i = 0; i < values.Length; i++)
            batch.Report(i, values[i]);
        Tell();
    }

    /// <summary>Ends a batch whose points were given their values through <see cref="Batch.Report"/>.</summary>
    /// <exception cref="SearchException">An exception that was reported ends the run.</exception>
    public void Tell()
    {
        Batch batch = RequirePending();
        batch.Exceptions.ThrowIfAny(this, batch);
        for (int i = 0; i < batch.Count && !stopping.IsCancellationRequested; i++)
        {
            if (!batch.IsReported(i))
                throw new InvalidOperationException($"Point {i} of the batch has no value yet.");
        }

        run.RecordBatch();
        if (run.Context.IsParallel)
            ticker?.Tick();
    }

    /// <summary>Ends the search, if it is still running, and frees its journal.</summary>
    public void Dispose()
    {
        if (stop == StopReason.Running)
            Finish(StopReason.Cancelled);
    }

    /// <summary>Ends the search for an error, keeping the evaluations that finished.</summary>
    internal SearchException Abort(string message, Exception? cause, double[]? point)
    {
        Finish(StopReason.Error);
        return new SearchException(message, cause, point, Result);
    }

    private bool TryPropose()
    {
        try
        {
            return run.Propose();
        }
        catch (PreconditionException thrown)
        {
            throw Abort(thrown.Message, thrown.InnerException, thrown.Point);
        }
    }

    private StopReason LimitMet()
    {
        if (run.Limit is not StopReason.Running and var counted)
            return counted;
        if (cancellation.IsCancellationRequested)
            return StopReason.Cancelled;
        return options.TimeLimit is { } limit && (stopping.IsCancellationRequested || clock.Elapsed >= limit)
            ? StopReason.TimeLimit
            : StopReason.Running;
    }

    // On the thread that reported the point. A fault here is not the objective's, so it waits for the next Ask.
    private void OnReported(Batch batch, int index)
    {
        try
        {
            journal?.Append(
                batch.FirstNumber + index,
                batch[index],
                batch.Value(index),
                batch.Objectives(index),
                batch.Excesses(index),
                batch.Sizes(index),
                batch.ResidualsToStore(index),
                batch.Failure(index)
            );
        }
        catch (IOException cause)
        {
            Halt(
                $"The journal {options.Journal} cannot be written, so the run stopped: {cause.Message.TrimEnd('.')}. "
                    + "Make room, then run it again to resume.",
                cause
            );
        }

        if (double.IsFinite(batch.Value(index)))
            hasValue = true;
        else if (!hasValue && batch.Failure(index) is { } reason)
            CountEarlyFailure(reason);
        if (!run.Context.IsParallel)
            ticker?.Tick(batch);
    }

    private void CountEarlyFailure(string reason)
    {
        int failures = Interlocked.Increment(ref failuresBeforeAnyValue);
        if (failures == options.GiveUpAfter)
            Halt($"The first {failures} calls all failed. The last: {reason}", null);
    }

    private void Halt(string message, Exception? cause)
    {
        fault ??= (message, cause);
        stopping.Cancel();
    }

    private Batch RequirePending() =>
        run.IsPending ? run.Batch : throw new InvalidOperationException("Ask for a batch before you tell its values.");

    private void Finish(StopReason reason)
    {
        BeforeFinish?.Invoke();
        run.RecordAll();
        stop = reason;
        clock.Stop();
        run.Dispose();
        journal?.Dispose();
        stopping.Dispose();
        ticker?.Finish();
        if (fault is null && journal?.SyncFailure is { } unsynced)
            notices.Add($"The journal's last lines may not be on the disk: {unsynced.Message}");
        Conclusion.Draw(run, options.Algorithm, reason);
    }
}
