using System.Security.Cryptography;
using static GreyWolf.Names;
using static GreyWolf.OptionCheck;

namespace GreyWolf;

/// <summary>
/// A search whose trials are made elsewhere, and come back in any order, perhaps days later. The journal is its only
/// state: each call opens the file, waits if another holds it, and closes it again.
/// </summary>
public sealed class Experiment
{
    private const int MostAtOnce = 10_000;

    private readonly SearchSpace space;
    private readonly string journal;
    private readonly Goal goal;

    /// <summary>An experiment on a journal, which need not exist yet.</summary>
    /// <param name="space">Where to search.</param>
    /// <param name="journal">The file. A search's journal will do, and a search can go on from this one.</param>
    /// <param name="goal">Which way is better. Several objectives have their own.</param>
    public Experiment(SearchSpace space, string journal, Goal goal = Goal.Minimize)
    {
        ArgumentNullException.ThrowIfNull(space);
        ArgumentException.ThrowIfNullOrWhiteSpace(journal);
        this.space = space;
        this.journal = journal;
        this.goal = goal;
    }

    /// <summary>Names the objective, as <see cref="RunOptions.ProblemId"/> does.</summary>
    public string? ProblemId { get; init; }

    /// <summary>With the same outcomes, it gives the same points. The default is the journal's, or else one is picked.</summary>
    public long? Seed { get; init; }

    /// <summary>No point is asked for once this many are measured or pending. The journal remembers it.</summary>
    public long? Evaluations
    {
        get;
        init => field = Checked(value, value is null or > 0, "at least 1");
    }

    /// <summary>Hears what a user should be told in passing, such as why there is no further point.</summary>
    public Action<string>? Notify { get; init; }

    /// <summary>The points to try next: the pending ones, oldest first, and then new ones. Until told, it gives the same.</summary>
    /// <param name="count">How many, unless the budget or the space runs out. By default all that are pending, or else one.</param>
    /// <param name="cancellationToken">Abandons the call, leaving the journal as it was.</param>
    /// <exception cref="ArgumentException">The space has an equality.</exception>
    /// <exception cref="JournalException">The journal cannot be used.</exception>
    public IReadOnlyList<double[]> Ask(int? count = null, CancellationToken cancellationToken = default)
    {
        using Ledger ledger = OpenToAsk(count ?? 1, cancellationToken);
        int waiting = ledger.Pending.Count;
        int wanted = count ?? Math.Max(1, waiting);
        if (waiting > 0)
            Notify?.Invoke(
                Invariant(
                    $"Points that were asked for before and are still pending come first: {Math.Min(waiting, wanted):N0}."
                )
            );
        AddPoints(ledger, wanted - waiting, cancellationToken);
        return [.. ledger.PendingPoints.Take(wanted)];
    }

    /// <summary>New points, to try beside those that are pending.</summary>
    /// <param name="count">How many, unless the budget or the space runs out.</param>
    /// <param name="cancellationToken">Abandons the call, leaving the journal as it was.</param>
    /// <exception cref="ArgumentException">The space has an equality.</exception>
    /// <exception cref="JournalException">The journal cannot be used.</exception>
    public IReadOnlyList<double[]> AskMore(int count = 1, CancellationToken cancellationToken = default)
    {
        using Ledger ledger = OpenToAsk(count, cancellationToken);
        int waiting = ledger.Pending.Count;
        AddPoints(ledger, count, cancellationToken);
        return ledger.PendingPoints[waiting..];
    }

    /// <summary>Records measurements, asked for or not: all of them, or none. One that is known already counts once.</summary>
    /// <param name="measurements">In any order. With none, it only gives the state.</param>
    /// <param name="retelling">What another outcome means at settings that have been told before.</param>
    /// <param name="cancellationToken">Abandons the wait for a journal that is in use.</param>
    /// <exception cref="ArgumentException">A measurement does not fit the space, or its meaning is in doubt.</exception>
    /// <exception cref="JournalException">The journal cannot be used.</exception>
    public ExperimentState Tell(
        IEnumerable<Measurement> measurements,
        Retelling retelling = Retelling.Unstated,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(measurements);
        ToldRow[] rows = [.. measurements.Select(Check)];
        Ledger ledger = Open(cancellationToken);
        Reconciliation reconciliation;
        using (ledger)
        {
            reconciliation = new Reconciliation(ledger, rows, retelling);
            reconciliation.Enter();
            Save(ledger, HeaderFor(ledger));
        }

        foreach (string notice in reconciliation.Notices)
            Notify?.Invoke(notice);
        return new ExperimentState(ledger, reconciliation, new Standings(space, goal, ledger.Outcomes));
    }

    private ToldRow Check(Measurement measurement, int index)
    {
        string source = measurement.Source ?? Invariant($"Measurement {index + 1}");
        try
        {
            return new(measurement, Outcome.Of(measurement, space), source);
        }
        catch (ArgumentException misfit)
        {
            throw new ArgumentException($"{source}: {misfit.Message}", misfit);
        }
    }

    private Ledger Open(CancellationToken cancellation) =>
        Ledger.Open(journal, space, JournalHeader.ToCompare(space, goal, ProblemId), Notify, cancellation);

    private Ledger OpenToAsk(int count, CancellationToken cancellation)
    {
        if (count is < 1 or > MostAtOnce)
            throw new ArgumentException(Invariant($"Ask for 1 to {MostAtOnce:N0} points at a time, not {count:N0}."));
        if (space.Constraints.FirstOrDefault(constraint => constraint.IsEquality) is { } equality)
            throw new ArgumentException(
                $"No point can be asked for, since no trial would meet the equality '{Shorten(equality.Name)}'. "
                    + "Work one variable out from the others, or allow a range with two inequalities."
            );
        return Open(cancellation);
    }

    private void AddPoints(Ledger ledger, int count, CancellationToken cancellation)
    {
        JournalHeader header = HeaderFor(ledger);
        long room = Math.Max(0, header.Budget - ledger.Outcomes.Count - ledger.Pending.Count);
        if (count > room)
            Notify?.Invoke(
                Invariant(
                    $"The budget of {header.Budget:N0} evaluations has room for {(room == 0 ? "no" : $"only {room}")} more."
                )
            );
        if (Math.Min(count, room) > 0)
            new Planner(ledger, goal, header.Seed, Notify, cancellation).AddPoints((int)Math.Min(count, room));
        Save(ledger, header);
    }

    private void Save(Ledger ledger, JournalHeader header)
    {
        ledger.Save(header);

        // A mistyped name would otherwise go unseen.
        if (ledger.LastPart is null)
            Notify?.Invoke(Invariant($"Began the journal {journal}, with the seed {header.Seed}."));
    }

    private JournalHeader HeaderFor(Ledger ledger)
    {
        long? remembered = ledger.LastPart is { IsExperiment: true } part ? part.Budget : null;
        return JournalHeader.ToCompare(space, goal, ProblemId) with
        {
            Algorithm = JournalPart.ExperimentName,
            Seed = Seed ?? ledger.LastPart?.Seed ?? RandomNumberGenerator.GetInt32(int.MaxValue),
            Budget = Evaluations ?? remembered ?? ledger.Outcomes.Count + RunOptions.DefaultBudget(space),
        };
    }
}
