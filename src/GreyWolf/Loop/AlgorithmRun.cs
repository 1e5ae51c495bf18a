namespace GreyWolf;

/// <summary>One algorithm's way through a run: what it has proposed, what was found, and whether a counted limit is met.</summary>
internal sealed class AlgorithmRun : IDisposable
{
    // Evaluations take the positive keys of a seed, and adopted runs the negative ones.
    private const long SideStream = 0;

    private readonly RunOptions options;
    private readonly Algorithm algorithm;
    private readonly GainWatch? gains;
    private readonly long sideSeed;

    // Both null where every proposed point is called.
    private readonly Sieve? sieve;
    private readonly StandIn? standIn;
    private AdoptedDraws? adoptedDraws;
    private StopReason ending;
    private bool isAlgorithmsTurn;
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
        algorithm = space.HasSeveralObjectives ? options.Algorithm.ForSeveralObjectives! : options.Algorithm;
        isStartDue = space.StartPoint is not null;

        // After adopted evaluations the seed's own stream would only propose the same first points again.
        long streamSeed = adoptedCount == 0 ? seed : RandomSource.Derive(seed, -adoptedCount);
        Context = new RunContext(space, streamSeed, budget, population)
        {
            Iterations = adoptedCount == 0 ? options.Iterations : null,
            Notices = notices,
            History = algorithm.CreateHistory(space, budget),
        };
        if (algorithm.WatchesNoise)
        {
            Context.IsNoisy = space.IsNoisy == true;
            Context.RepeatsLeft = space.IsNoisy is null ? NoiseCheck.MostRepeats : 0;
        }

        if (algorithm.IsSteered && space.Constraints.Count > 0)
            Context.Steering = new Steering(Context);
        Recorder = new ResultRecorder(Context, goal, options.Points);
        Batch = new Batch(Context, seed, new ExceptionPolicy(options), stopping);
        gains = options.Patience is null ? null : new GainWatch(space, goal);

        sideSeed = RandomSource.Derive(streamSeed, SideStream);
        var preconditions = new Preconditions(space);
        if (preconditions.Indices.Length == 0 && !algorithm.AvoidsRepeats)
            return;

        var random = new RandomSource(sideSeed);
        double size = FiniteSpace.Size(space);
        if (preconditions.Indices.Length > 0)
            Context.Allowed = new AllowedRegion(Context, preconditions, random);
        sieve = new Sieve(Context, Batch, algorithm.AvoidsRepeats ? new PointMemory(space, budget) : null, size);
        standIn = new StandIn(Context, sieve, size, random);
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
            if (ending != StopReason.Running)
                return ending;
            if (Context.Remaining > 0)
                return IsOutOfPatience ? StopReason.Patience : StopReason.Running;
            if (standIn is { IsSpaceCovered: true } && IsCheckedForNoise)
                return StopReason.Exhausted;
            return options.Iterations is null ? StopReason.Budget : StopReason.Iterations;
        }
    }

    private bool HasReachedTarget => options.Target is { } target && Recorder.Reached(target);

    // A noisy run first needs an estimate to report.
    private bool IsOutOfPatience =>
        gains?.Waited >= options.Patience && (!Context.IsNoisy || Recorder.Estimates.Answer?.Values.Count > 1);

    private bool IsCheckedForNoise =>
        !algorithm.WatchesNoise
        || sieve is { HasRepeated: true }
        || Context.Space.IsNoisy == false
        || Context.BestScore.IsFailed;

    /// <summary>Loads the next batch of calls. False when there is none, or the run was stopped while it looked for one.</summary>
    public bool Propose()
    {
        if (isStartDue && TryLoadStart(Context.Space.StartPoint!))
            return true;
        if (proposals is null && !TryEnterAllowedRegion())
            return false;

        proposals ??= algorithm.Run(Context).GetEnumerator();
        do
        {
            isAlgorithmsTurn = standIn is not { IsDue: true };
            if (isAlgorithmsTurn && !proposals.MoveNext())
                return false;
            if ((isAlgorithmsTurn ? proposals.Current : AskStandIn(standIn!)) is { } proposed && TryLoad(proposed))
                return true;
        } while (Limit == StopReason.Running && !Batch.CancellationToken.IsCancellationRequested);
        return false;
    }

    /// <summary>Counts whatever the pending batch has finished.</summary>
    public void RecordBatch()
    {
        if (pending is not null)
        {
            Recorder.Record(Batch, pending, isProposed: pending != single && isAlgorithmsTurn);
            sieve?.Learn(pending);
            gains?.Record(Batch);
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
        LoadSingle(entry.Point, wantsResiduals: false);
        Batch.Restore(0, entry);
        if (algorithm.WatchesNoise && Context.Space.IsNoisy != false)
            (adoptedDraws ??= new AdoptedDraws(Context.Space.Constraints.Count)).Add(Batch);
        RecordBatch();
    }

    /// <summary>Keeps what the adopted evaluations show of noise, so that their luckiest is not taken for the answer.</summary>
    public void EndAdoption()
    {
        if (adoptedDraws?.NoisyAnswer is not { } answer)
            return;

        Context.IsNoisy = true;
        Context.RepeatsLeft = 0;
        Context.DoubtsTarget = false;
        Recorder.Estimates.Adopt(answer);
    }

    public void Dispose() => proposals?.Dispose();

    private bool TryLoad(Candidates proposed)
    {
        Context.Clamp(proposed);
        if (sieve is null)
        {
            pending = proposed;
            Batch.Load(pending, (int)Math.Min(pending.Count, Context.Remaining), Context.Spent + 1);
            return true;
        }

        pending = sieve.Load(proposed);
        standIn?.Watch(calls: pending?.Count ?? 0);
        return pending is not null;
    }

    private bool TryLoadStart(double[] start)
    {
        isStartDue = false;
        if (Context.Allowed?.Preconditions is { } preconditions && !preconditions.Allow(start))
        {
            Context.Notices.Add($"The start was not evaluated, since it breaks: {preconditions.BrokenAt(start)}");
            sieve?.CountRefusal();
            return false;
        }

        LoadSingle(start, wantsResiduals: Context.Space.HasResiduals && algorithm.UsesResiduals);
        return true;
    }

    private bool TryEnterAllowedRegion()
    {
        CancellationToken stopping = Batch.CancellationToken;
        if (Context.Allowed is not { } region || FirstAllowedPoint.TryEnter(Context, region, sideSeed, stopping))
            return true;
        if (!stopping.IsCancellationRequested)
            ending = StopReason.NoAllowedPoint;
        return false;
    }

    // The algorithm has by now had many turns in which to look for noise.
    private Candidates? AskStandIn(StandIn asked)
    {
        if (asked.Propose() is { } proposed)
            return proposed;

        if (asked.IsSpaceCovered && IsCheckedForNoise)
        {
            ending = StopReason.Exhausted;
        }
        else if (asked.HasGivenUp)
        {
            ending = StopReason.Finished;
            Context.Notices.Add("The search ended early, since it could find no further point to try.");
        }

        return null;
    }

    private void LoadSingle(ReadOnlySpan<double> point, bool wantsResiduals)
    {
        if (point.SequenceEqual(Context.Space.StartPoint))
            isStartDue = false;
        single ??= Context.CreateCandidates(1);
        single.Residuals = wantsResiduals ? [new ResidualBuffer()] : null;
        pending = single;
        Batch.Load(pending, point, Context.Spent + 1);
    }
}
