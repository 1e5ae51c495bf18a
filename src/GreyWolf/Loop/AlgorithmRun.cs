namespace GreyWolf;

/// <summary>One algorithm's way through a run: what it has proposed, what was found, and whether a counted limit is met.</summary>
internal sealed class AlgorithmRun : IDisposable
{
    private readonly RunOptions options;
    private IEnumerator<Candidates>? proposals;
    private Candidates? pending;
    private Candidates? single;
    private bool isStartDue;

    /// <param name="space">Where to search.</param>
    /// <param name="options">How to search.</param>
    /// <param name="goal">Which way is better.</param>
    /// <param name="seed">The run's seed.</param>
    /// <param name="adoptedCount">How many evaluations will be adopted before the algorithm begins.</param>
    /// <param name="notices">Takes what the algorithm has to tell the user.</param>
    /// <param name="stopping">Signalled when evaluations should stop.</param>
    public AlgorithmRun(
        SearchSpace space,
        RunOptions options,
        Goal goal,
        long seed,
        long adoptedCount,
        Notices notices,
        CancellationToken stopping
    )
    {
        var (population, budget) = options.Resolve(space);
        this.options = options;
        isStartDue = space.StartPoint is not null;

        // After adopted evaluations the seed's own stream would only propose the same first points again.
        long streamSeed = adoptedCount == 0 ? seed : RandomSource.Derive(seed, -adoptedCount);
        Context = new RunContext(space, streamSeed, budget, population)
        {
            Iterations = adoptedCount == 0 ? options.Iterations : null,
            Notices = notices,
            History = options.Algorithm.CreateHistory(space, budget),
        };
        if (options.Algorithm.WatchesNoise)
        {
            Context.IsNoisy = space.IsNoisy == true;
            Context.RepeatsLeft = space.IsNoisy is null ? NoiseCheck.MostRepeats : 0;
        }

        if (options.Algorithm.IsSteered && space.Constraints.Count > 0)
            Context.Steering = new Steering(Context);
        Recorder = new ResultRecorder(Context, goal);
        Batch = new Batch(Context, seed, new ExceptionPolicy(options), stopping);
    }

    public RunContext Context { get; }

    public ResultRecorder Recorder { get; }

    public Batch Batch { get; }

    public bool IsPending => pending is not null;

    /// <summary>The limits that do not depend on the clock or the caller.</summary>
    public StopReason Limit
    {
        get
        {
            if (HasReachedTarget && !(Context.DoubtsTarget && Context.RepeatsLeft > 0 && Context.Remaining > 0))
                return StopReason.Target;
            if (Context.Remaining > 0)
                return StopReason.Running;
            return options.Iterations is null ? StopReason.Budget : StopReason.Iterations;
        }
    }

    private bool HasReachedTarget => options.Target is { } target && Recorder.Reached(target);

    /// <summary>Loads the next batch. False when the algorithm has no more.</summary>
    public bool Propose()
    {
        if (isStartDue)
        {
            LoadSingle(Context.Space.StartPoint);
            return true;
        }

        proposals ??= options.Algorithm.Run(Context).GetEnumerator();
        if (!proposals.MoveNext())
            return false;
        pending = proposals.Current;
        Context.Clamp(pending);
        Batch.Load(pending, (int)Math.Min(pending.Count, Context.Remaining), Context.Spent + 1);
        return true;
    }

    /// <summary>Counts whatever the pending batch has finished.</summary>
    public void RecordBatch()
    {
        if (pending is not null)
        {
            Recorder.Record(Batch, pending, isProposed: pending != single);
            Context.History?.Add(pending, Batch.Count);
            Context.DoubtsTarget =
                !Context.IsNoisy
                && HasReachedTarget
                && !(pending.Nominates && Recorder.Estimates.Agrees(Recorder.BestPoint, Recorder.BestValue));
        }

        pending = null;
    }

    /// <summary>Counts an evaluation that this run did not propose.</summary>
    public void Adopt(JournalEntry entry)
    {
        LoadSingle(entry.Point);
        Batch.Restore(0, entry);
        RecordBatch();
    }

    public void Dispose() => proposals?.Dispose();

    private void LoadSingle(ReadOnlySpan<double> point)
    {
        if (point.SequenceEqual(Context.Space.StartPoint))
            isStartDue = false;
        single ??= Context.CreateCandidates(1);
        pending = single;
        Batch.Load(pending, point, Context.Spent + 1);
    }
}
