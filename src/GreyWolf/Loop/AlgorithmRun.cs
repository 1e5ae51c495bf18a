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

    private readonly Strand lead;
    private readonly Timetable underWay;

    // Null where every proposed point is called.
    private readonly StandIn? standIn;
    private readonly Func<Strand> newStrand;
    private SpareStrands? spares;
    private AdoptedDraws? adoptedDraws;
    private StopReason ending;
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
        underWay = new Timetable(options.Parallel ?? 1);
        isStartDue = space.StartPoint is not null;

        // After adopted evaluations the seed's own stream would only propose the same first points again.
        long streamSeed = adoptedCount == 0 ? seed : RandomSource.Derive(seed, -adoptedCount);
        Context = new RunContext(space, streamSeed, budget, population)
        {
            Iterations = adoptedCount == 0 ? options.Iterations : null,
            Notices = notices,
            Window = underWay.Window(budget),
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
        gains = options.Patience is null ? null : new GainWatch(space, goal);

        sideSeed = RandomSource.Derive(streamSeed, SideStream);
        var random = new RandomSource(sideSeed);
        var preconditions = new Preconditions(space);
        if (preconditions.Indices.Length > 0)
            Context.Allowed = new AllowedRegion(Context, preconditions, random);

        var exceptions = new ExceptionPolicy(options);
        PointMemory? memory = algorithm.AvoidsRepeats ? new PointMemory(space, budget) : null;
        bool sifts = memory is not null || Context.Allowed is not null;
        double size = sifts ? FiniteSpace.Size(space) : 0;
        newStrand = () =>
        {
            var batch = new Batch(space, Context.Best, seed, exceptions, stopping) { OnReported = OnReported };
            return new Strand(Context, batch, sifts ? new Sieve(Context, batch, memory, size) : null);
        };
        lead = newStrand();
        standIn = lead.Sieve is { } sieve ? new StandIn(Context, sieve, size, random) : null;
    }

    public RunContext Context { get; }

    public ResultRecorder Recorder { get; }

    /// <summary>The batch that is scored next.</summary>
    public Batch Batch => (underWay.Strands.Count > 0 ? underWay.Strands[0] : lead).Batch;

    /// <summary>Every batch under way, in the order of scoring.</summary>
    public IEnumerable<Batch> Batches => underWay.Strands.Select(strand => strand.Batch);

    /// <summary>Whether <see cref="Batch"/> has been proposed, and is not yet recorded.</summary>
    public bool IsPending { get; private set; }

    /// <summary>Hears of each point as it is reported.</summary>
    public Action<Batch, int>? OnReported
    {
        get;
        set
        {
            field = value;
            lead.Batch.OnReported = value;
            spares?.Listen(value);
        }
    }

    /// <summary>The limits that do not depend on the clock or the caller. They wait for the batches under way.</summary>
    public StopReason Limit => underWay.Strands.Count > 0 ? StopReason.Running : LimitOfProposals;

    private StopReason LimitOfProposals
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
        || lead.Sieve is { HasRepeated: true }
        || Context.Space.IsNoisy == false
        || Context.BestScore.IsFailed;

    /// <summary>Loads the next calls. False when none is under way, or the run was stopped while it looked for one.</summary>
    public bool Propose()
    {
        if (LimitOfProposals == StopReason.Running && lead.IsScored() && TryLoadLead())
            underWay.AddEarly(lead);
        while (spares is not null && LimitOfProposals == StopReason.Running && spares.LoadNext(lead) is { } spare)
            underWay.AddLast(spare);

        IsPending = underWay.Strands.Count > 0;
        return IsPending;
    }

    /// <summary>Counts whatever the first batch has finished.</summary>
    public void RecordBatch()
    {
        IsPending = false;
        if (underWay.Strands.Count == 0)
            return;

        Strand strand = underWay.TakeFirst();
        Candidates scored = strand.Pending!;
        Recorder.Record(strand.Batch, scored, strand.IsProposed);
        strand.Release();
        gains?.Record(strand.Batch);

        Context.DoubtsTarget =
            !Context.IsNoisy
            && HasReachedTarget
            && !(scored.Nominates && Recorder.Estimates.Agrees(Recorder.BestPoint, Recorder.BestValue));
    }

    /// <summary>Counts whatever has finished in every batch under way.</summary>
    public void RecordAll()
    {
        while (underWay.Strands.Count > 0)
            RecordBatch();
    }

    /// <summary>Counts an evaluation that this run did not propose.</summary>
    public void Adopt(JournalEntry entry)
    {
        LoadSingle(entry.Point, wantsResiduals: false);
        underWay.AddEarly(lead);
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

    public void Dispose()
    {
        lead.Dispose();
        spares?.Dispose();
    }

    private bool TryLoadLead()
    {
        if (isStartDue && TryLoadStart(Context.Space.StartPoint!))
            return true;
        if (lead.Proposals is null && !TryBegin())
            return false;

        do
        {
            bool isAlgorithmsTurn = standIn is not { IsDue: true };
            if (isAlgorithmsTurn && !lead.Proposals!.MoveNext())
            {
                ending = StopReason.Finished;
                return false;
            }

            if ((isAlgorithmsTurn ? lead.Proposals!.Current : AskStandIn(standIn!)) is not { } proposed)
                continue;
            bool hasCalls = lead.TryLoad(proposed, isAlgorithmsTurn);
            standIn?.Watch(calls: hasCalls ? lead.Batch.Count : 0);
            if (hasCalls)
                return true;
        } while (
            LimitOfProposals == StopReason.Running
            && lead.IsScored()
            && !Batch.CancellationToken.IsCancellationRequested
        );
        return false;
    }

    private bool TryBegin()
    {
        if (!TryEnterAllowedRegion())
            return false;

        Team? team = Context.IsParallel ? algorithm.RunSideBySide(Context) : null;
        if (Context.IsParallel && !algorithm.SizesItsOwnBatches)
            Context.Notices.Add(
                $"{algorithm.Name} waits for each whole generation, so some workers will be idle. auto, pack and cma-es keep them busy."
            );
        lead.Proposals = (team?.Lead ?? algorithm.RunForLoop(Context)).GetEnumerator();
        spares = team is null ? null : new SpareStrands(Context, team, newStrand);
        return true;
    }

    private bool TryLoadStart(double[] start)
    {
        isStartDue = false;
        if (Context.Allowed?.Preconditions is { } preconditions && !preconditions.Allow(start))
        {
            Context.Notices.Add($"The start was not evaluated, since it breaks: {preconditions.BrokenAt(start)}");
            lead.Sieve?.CountRefusal();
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
        lead.Load(single, point);
    }
}
