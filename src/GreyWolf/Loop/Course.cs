namespace GreyWolf;

/// <summary>One algorithm's way through a run: what it has proposed, what was found, and whether a counted limit is met.</summary>
internal sealed class Course : IDisposable
{
    private readonly RunOptions options;
    private IEnumerator<Candidates>? proposals;
    private Candidates? pending,
        single;
    private bool isStartDue;

    /// <param name="space">Where to search.</param>
    /// <param name="options">How to search.</param>
    /// <param name="goal">Which way is better.</param>
    /// <param name="seed">The run's seed.</param>
    /// <param name="known">How many evaluations will be adopted before the algorithm begins.</param>
    /// <param name="stopping">Signalled when evaluations should stop.</param>
    public Course(SearchSpace space, RunOptions options, Goal goal, long seed, long known, CancellationToken stopping)
    {
        var (population, budget) = options.Resolve(space);
        (this.options, isStartDue) = (options, space.StartPoint is not null);

        // After adopted evaluations the seed's own stream would only propose the same first points again.
        Context = new RunContext(space, known == 0 ? seed : RandomSource.Derive(seed, -known), budget, population)
        {
            Iterations = known == 0 ? options.Iterations : null,
        };
        Standings = new Standings(Context, goal);
        Batch = new Batch(Context, seed, stopping);
    }

    public RunContext Context { get; }

    public Standings Standings { get; }

    public Batch Batch { get; }

    public bool IsPending => pending is not null;

    /// <summary>The limits that do not depend on the clock or the caller.</summary>
    public StopReason Limit =>
        options.Target is { } target && Standings.Reached(target) ? StopReason.Target
        : Context.Remaining > 0 ? StopReason.Running
        : options.Iterations is null ? StopReason.Budget
        : StopReason.Iterations;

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
    public void Take()
    {
        if (pending is not null)
            Standings.Take(Batch, pending);
        pending = null;
    }

    /// <summary>Counts an evaluation that this course did not propose.</summary>
    public void Adopt(JournalEntry entry)
    {
        LoadSingle(entry.Point);
        Batch.Restore(0, entry.Value, entry.Excesses, entry.Failure);
        Take();
    }

    public void Dispose() => proposals?.Dispose();

    private void LoadSingle(ReadOnlySpan<double> point)
    {
        isStartDue &= !point.SequenceEqual(Context.Space.StartPoint);
        Batch.Load(pending = single ??= Context.CreateCandidates(1), point, Context.Spent + 1);
    }
}
