using static GreyWolf.Names;

namespace GreyWolf;

/// <summary>
/// Enters measurements in a <see cref="Ledger"/>. They carry no numbers, so each is known by its settings and readings.
/// The surest matches are made first, and each evaluation or pending point is claimed once.
/// </summary>
internal sealed class Reconciliation
{
    private readonly Ledger ledger;
    private readonly SearchSpace space;
    private readonly Retelling retelling;
    private readonly ToldRow[] rows;
    private readonly List<Outcome> unclaimed;
    private readonly List<long> awaited;
    private readonly HashSet<double[]> toldBefore;

    public Reconciliation(Ledger ledger, IEnumerable<ToldRow> rows, Retelling retelling)
    {
        this.ledger = ledger;
        this.rows = [.. rows];
        this.retelling = retelling;
        space = ledger.Space;
        unclaimed = [.. ledger.Outcomes];
        awaited = [.. ledger.Pending];
        toldBefore = unclaimed.Select(outcome => outcome.Point).ToHashSet(Settings.Comparer);
    }

    public int Added { get; private set; }

    public int Known { get; private set; }

    public int Corrected { get; private set; }

    public int Withdrawn { get; private set; }

    public List<string> Notices { get; } = [];

    private IEnumerable<ToldRow> Unmatched => rows.Where(row => row is { Earlier: null, Answers: null, Twin: null });

    /// <exception cref="ArgumentException">A measurement's meaning is in doubt. The ledger must not be saved.</exception>
    public void Enter()
    {
        MatchKnown(IsExactCopy);
        MatchPending(Unmatched, Settings.AreSame);
        MatchKnown((row, earlier) => HasSettingsOf(row, earlier) && ReadsAs(row, earlier));
        if (retelling == Retelling.Corrections)
        {
            MatchTwins();
            MatchCorrections();
        }

        MatchPending(Unmatched, (asked, point) => Settings.CouldRoundTo(space, asked, point));
        if (retelling == Retelling.Unstated)
            MatchTwins();
        if (retelling != Retelling.Corrections)
            RefuseDoubtful();
        MatchPending(AtNewSettings(), (asked, point) => Settings.AreNear(space, asked, point));
        foreach (ToldRow row in rows)
            Enter(row);
        NoteDoubts();
    }

    private static bool IsExactCopy(ToldRow row, Outcome earlier) =>
        Settings.AreSame(row.Point, earlier.Point) && row.Outcome.ReadsAs(earlier);

    private bool HasSettingsOf(ToldRow row, Outcome earlier) =>
        Settings.CouldRoundTo(space, earlier.Point, row.Point)
        || (
            earlier.Answers is { } number
            && ledger.Asked.TryGetValue(number, out double[]? asked)
            && Settings.CouldRoundTo(space, asked, row.Point)
        );

    // Whoever says that there are corrections or replicates means the last digit too.
    private bool ReadsAs(ToldRow row, Outcome earlier) =>
        retelling == Retelling.Unstated ? row.Outcome.ReadsAsRounded(earlier) : row.Outcome.ReadsAs(earlier);

    private void MatchKnown(Func<ToldRow, Outcome, bool> isSame)
    {
        foreach (ToldRow row in Unmatched.Where(row => row.HasOutcome))
            Claim(row, unclaimed.Find(earlier => isSame(row, earlier)));
    }

    private void Claim(ToldRow row, Outcome? earlier)
    {
        row.Earlier = earlier;
        if (earlier is not null)
            unclaimed.RemoveAt(unclaimed.FindIndex(other => other.Place == earlier.Place));
    }

    // The nearest pairs first, and of equal ones a row that has something to say.
    private void MatchPending(IEnumerable<ToldRow> candidates, Func<double[], double[], bool> fits)
    {
        var pairs = candidates
            .SelectMany(
                row => awaited.Where(number => fits(ledger.Asked[number], row.Point)),
                (row, number) => (row, number)
            )
            .OrderBy(pair => Settings.SquaredDistance(space, ledger.Asked[pair.number], pair.row.Point))
            .ThenBy(pair => pair.row.IsPending)
            .ToArray();
        foreach (var (row, number) in pairs)
        {
            if (row.Answers is null && awaited.Remove(number))
                row.Answers = number;
        }
    }

    private void MatchTwins()
    {
        foreach (var alike in rows.Where(row => row.HasOutcome).GroupBy(row => row.Point, Settings.Comparer))
        {
            List<ToldRow> counted = [.. alike.Where(row => row.IsMatched)];
            foreach (ToldRow row in alike.Except(counted).ToArray())
            {
                row.Twin = counted.Find(other => row.Outcome.ReadsAs(other.Outcome));
                counted.Add(row);
            }
        }
    }

    private void MatchCorrections()
    {
        foreach (ToldRow row in Unmatched.Where(row => !row.IsPending))
        {
            List<Outcome> same = unclaimed.FindAll(earlier => Settings.AreSame(earlier.Point, row.Point));
            List<Outcome> meant = same.Count > 0 ? same : unclaimed.FindAll(earlier => HasSettingsOf(row, earlier));
            int rivals = Unmatched.Count(other => !other.IsPending && Settings.AreSame(other.Point, row.Point));
            if (meant.Count > rivals)
                throw new ArgumentException(
                    $"{row.Source} could correct any of {meant.Count} measurements at its settings. Tell the others beside it, as they were."
                );
            Claim(row, meant.FirstOrDefault());
            row.Replaces = row.Earlier is not null;
        }
    }

    private void RefuseDoubtful()
    {
        foreach (
            ToldRow row in Unmatched.Where(row =>
                row.IsWithdrawn || (row.HasOutcome && retelling == Retelling.Unstated)
            )
        )
        {
            if (unclaimed.Find(earlier => HasSettingsOf(row, earlier)) is not { } earlier)
                continue;
            string given = row.IsWithdrawn ? "is withdrawn" : $"gives {row.Outcome.Describe()}";
            throw new AmbiguousMeasurementException(
                $"{row.Source} {given}, but the journal has {earlier.Describe()} at these settings."
            );
        }
    }

    // A replicate answers no point of its own, however near one is.
    private IEnumerable<ToldRow> AtNewSettings()
    {
        var taken = rows.Where(row => row.IsMatched).Select(row => row.Point).ToHashSet(Settings.Comparer);
        return Unmatched.Where(row => !row.IsWithdrawn && !toldBefore.Contains(row.Point) && taken.Add(row.Point));
    }

    private void Enter(ToldRow row)
    {
        if (row is { Replaces: true, Earlier: { } replaced })
        {
            Replace(replaced, row);
        }
        else if (row is { IsWithdrawn: true, Answers: { } number })
        {
            ledger.Cancel(number);
            Withdrawn++;
        }
        else if (row.Earlier is not null || row.Twin is not null)
        {
            Known++;
        }
        else if (row.HasOutcome)
        {
            ledger.Add(row.Outcome with { Answers = row.Answers });
            Added++;
        }
    }

    private void Replace(Outcome replaced, ToldRow row)
    {
        ledger.Withdraw(replaced);
        if (row.IsWithdrawn)
        {
            if (replaced.Answers is { } number)
                ledger.Cancel(number);
            Notices.Add($"{row.Source} withdraws {replaced.Describe()}.");
            Withdrawn++;
            return;
        }

        ledger.Add(row.Outcome with { Answers = replaced.Answers });
        Notices.Add($"{row.Source} corrects {replaced.Describe()} to {row.Outcome.Describe()}.");
        Corrected++;
    }

    private void NoteDoubts()
    {
        Note(
            row => row.Twin is not null,
            _ => "is the same as another, so it counts once, unless they are told as replicates"
        );
        Note(
            row => row is { Replaces: false, Earlier: { } earlier } && !IsExactCopy(row, earlier),
            row =>
                $"is taken for a rounded copy of {row.Earlier!.Describe()} at {Format(row.Earlier.Point)}, which stands"
        );
        Note(
            row => row is { HasOutcome: true, Answers: not null } && toldBefore.Contains(row.Point),
            row =>
                $"has settings that were told before, and is taken for the pending trial at {Format(ledger.Asked[row.Answers!.Value])}"
        );

        string Format(double[] point) => Shorten(space.Format(point), 200);
    }

    private void Note(Predicate<ToldRow> applies, Func<ToldRow, string> say)
    {
        if (Array.FindAll(rows, applies) is not [var first, .. var others])
            return;
        string more = others.Length > 0 ? Invariant($" The like holds for {others.Length:N0} more.") : "";
        Notices.Add($"{first.Source} {say(first)}.{more}");
    }
}
