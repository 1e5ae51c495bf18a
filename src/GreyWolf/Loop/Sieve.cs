namespace GreyWolf;

/// <summary>
/// Stands between an algorithm and the batch. It scores known points from memory and refuses those that break a
/// precondition, so that a batch holds only calls worth making.
/// </summary>
/// <param name="context">The run.</param>
/// <param name="batch">The run's batch.</param>
/// <param name="memory">Null for an algorithm that repeats points.</param>
/// <param name="spaceSize">How many points the space has.</param>
internal sealed class Sieve(RunContext context, Batch batch, PointMemory? memory, double spaceSize)
{
    // Places in the proposal that wait for a call, with the call's place in the batch.
    private readonly List<(int Place, int Call)> waiting = [];
    private readonly List<int> called = [];

    // Places in the proposal whose points another strand has under way, with their ordinals.
    private readonly List<(int Place, long Ordinal)> borrowed = [];
    private Candidates? borrower;
    private Candidates? proposal;
    private Candidates? remainder;
    private long firstOrdinal;
    private bool areAdded;

    /// <summary>How many points of the last proposal were known.</summary>
    public int Known { get; private set; }

    /// <summary>How many points of the last proposal broke a precondition.</summary>
    public int Refused { get; private set; }

    /// <summary>Whether a known point has been evaluated again, to look for noise.</summary>
    public bool HasRepeated { get; private set; }

    /// <summary>Null where no outcome stands for another, or a call is as cheap as looking one up.</summary>
    public PointMemory? Memory => context.IsNoisy || context.Spent >= memory?.Lifetime ? null : memory;

    /// <summary>Loads the points that need a call into the batch, and returns them. Null if there are none.</summary>
    public Candidates? Load(Candidates proposed)
    {
        batch.Load(proposed, proposed.Count, context.NextNumber);
        Sift(proposed);
        context.Skipped += Known + Refused;
        if (called.Count == 0)
            return null;
        if (called.Count == proposed.Count)
            return proposed;

        proposal = proposed;
        if (remainder is null || remainder.Points.Rows < called.Count)
            remainder = context.CreateCandidates(proposed.Count);
        remainder.Count = called.Count;
        remainder.WinsTies = proposed.WinsTies;
        remainder.Nominates = proposed.Nominates;
        remainder.Residuals = proposed.Residuals is { } all ? [.. called.Select(place => all[place])] : null;
        for (int call = 0; call < called.Count; call++)
            remainder.Set(call, proposed, called[call]);
        batch.Load(remainder, called.Count, context.NextNumber);
        return remainder;
    }

    /// <summary>Remembers the scored points of the batch, and hands their scores to the proposal that they came from.</summary>
    public void Learn(Candidates scored)
    {
        for (int call = 0; (areAdded ? memory : Memory) is { } known && call < batch.Count; call++)
        {
            long next = known.Added;
            long ordinal = areAdded ? firstOrdinal + call : known.FindOrAdd(PointMemory.KeyOf(batch[call]));
            if (!areAdded && ordinal < next)
                continue;

            known.ScoreAt(ordinal) = scored.Scores[call];
            if (context.Front is not null)
                scored.Objectives(call).CopyTo(known.ObjectivesAt(ordinal));
            if (context.Steering is null)
                continue;
            scored.Excesses(call).CopyTo(known.ExcessesAt(ordinal));
            batch.Sizes(call).CopyTo(known.SizesAt(ordinal));
        }

        areAdded = false;
        if (proposal is null)
            return;
        foreach (var (place, call) in waiting)
        {
            proposal.Scores[place] = scored.Scores[call];
            scored.Excesses(call).CopyTo(proposal.Excesses(place));
            scored.Objectives(call).CopyTo(proposal.Objectives(place));
        }

        proposal = null;
    }

    /// <summary>Scores the points that another strand had under way. False while any still is.</summary>
    public bool TryRecallBorrowed()
    {
        if (borrowed.Count == 0)
            return true;
        if (context.UnderWay > 0 && borrowed.Exists(point => memory!.IsUnscored(point.Ordinal)))
            return false;

        foreach (var (place, ordinal) in borrowed)
            Recall(memory!, ordinal, borrower!, place);
        borrowed.Clear();
        return true;
    }

    /// <summary>A paper's iteration is over whether or not its points were allowed.</summary>
    public void CountRefusal()
    {
        Refused++;
        if (memory is null && context.Iterations is not null)
            context.Forfeited++;
    }

    private void Sift(Candidates proposed)
    {
        waiting.Clear();
        called.Clear();
        borrower = proposed;
        Known = 0;
        Refused = 0;
        PointMemory? known = proposed.MayRepeat && CanAffordRepeats(proposed.Count) ? null : Memory;
        HasRepeated |= proposed.MayRepeat && known is null;
        firstOrdinal = known?.Added ?? 0;
        for (int place = 0; place < proposed.Count && called.Count < context.Remaining; place++)
        {
            if (context.Allowed is { } allowed && !allowed.Preconditions.Allow(batch[place]))
            {
                proposed.Scores[place] = allowed.Refuse(batch[place], proposed.Excesses(place));
                CountRefusal();
                continue;
            }

            long call = known is null ? called.Count : known.FindOrAdd(PointMemory.KeyOf(batch[place])) - firstOrdinal;
            if (call == called.Count)
                called.Add(place);
            else
                Known++;

            if (call >= 0)
                waiting.Add((place, (int)call));
            else if (known!.IsUnscored(firstOrdinal + call))
                borrowed.Add((place, firstOrdinal + call));
            else
                Recall(known, firstOrdinal + call, proposed, place);
        }

        areAdded = known is not null && called.Count > 0;
    }

    // A budget that just covers the space goes to its points.
    private bool CanAffordRepeats(int count)
    {
        double unseen = spaceSize - (Memory?.Count ?? 0);
        return Memory is null || unseen > context.Remaining || unseen + count <= context.Remaining;
    }

    private void Recall(PointMemory known, long ordinal, Candidates proposed, int place)
    {
        Score score = known.IsUnscored(ordinal) ? Score.Failed : known.ScoreAt(ordinal);
        if (context.Steering is { } steering && !score.IsFailed)
        {
            // A start, or a journal's point, was scored before the violations had their weights.
            score = score with { Violation = steering.Violation(known.ExcessesAt(ordinal), known.SizesAt(ordinal)) };
        }

        proposed.Scores[place] = score;
        known.ExcessesAt(ordinal).CopyTo(proposed.Excesses(place));
        known.ObjectivesAt(ordinal).CopyTo(proposed.Objectives(place));
    }
}
