using System.Collections.ObjectModel;
using System.Diagnostics;
using System.Text.Json;

namespace GreyWolf;

/// <summary>An experiment's journal in memory. Changes reach the file together, at <see cref="Save"/>.</summary>
internal sealed class Ledger : IDisposable
{
    // Jobs on a scheduler tell at the same moment, and each holds the file only briefly.
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(50);

    private readonly Journal journal;
    private readonly List<Outcome> outcomes = [];
    private readonly Dictionary<long, double[]> asked = [];
    private readonly SortedSet<long> pending = [];
    private readonly List<Action<Utf8JsonWriter>> unsaved = [];
    private long lastPlace;

    private Ledger(Journal journal, SearchSpace space)
    {
        this.journal = journal;
        Space = space;
        lastPlace = journal.LastPlace;
    }

    public SearchSpace Space { get; }

    public JournalPart? LastPart => journal.LastPart;

    public IReadOnlyList<Outcome> Outcomes => outcomes;

    /// <summary>Every point that was handed out, by its number.</summary>
    public IReadOnlyDictionary<long, double[]> Asked => asked;

    /// <summary>The numbers of the points that await their outcome, the oldest first.</summary>
    public IReadOnlyCollection<long> Pending => pending;

    public double[][] PendingPoints => [.. pending.Select(number => (double[])asked[number].Clone())];

    public static Ledger Open(
        string path,
        SearchSpace space,
        JournalHeader problem,
        Action<string>? notify,
        CancellationToken cancellation
    )
    {
        var ledger = new Ledger(WaitFor(() => new Journal(path, space, problem), notify, cancellation), space);
        try
        {
            ledger.Read();
            return ledger;
        }
        catch
        {
            ledger.Dispose();
            throw;
        }
    }

    /// <summary>The outcomes of a journal that stays the caller's to close.</summary>
    public static IReadOnlyList<Outcome> OutcomesOf(Journal journal, SearchSpace space)
    {
        var ledger = new Ledger(journal, space);
        ledger.Read();
        return ledger.Outcomes;
    }

    public void Ask(double[] point)
    {
        long number = asked.Keys.DefaultIfEmpty().Max() + 1;
        asked.Add(number, point);
        pending.Add(number);
        var note = new JournalNote(JournalNote.Asked, number);
        unsaved.Add(json => note.Write(json, more => journal.Entry.WriteVariables(more, point)));
    }

    public void Cancel(long number)
    {
        pending.Remove(number);
        unsaved.Add(json => new JournalNote(JournalNote.Cancelled, number).Write(json));
    }

    public void Add(Outcome outcome)
    {
        lastPlace++;
        Outcome placed = outcome with { Place = lastPlace };
        outcomes.Add(placed);
        if (placed.Answers is { } number)
            pending.Remove(number);
        unsaved.Add(json => Write(json, placed));
    }

    public void Withdraw(Outcome outcome)
    {
        outcomes.Remove(outcome);
        unsaved.Add(json => new JournalNote(JournalNote.Withdrawn, outcome.Place).Write(json));
    }

    /// <summary>Writes the changes, under a new header if the settings are new.</summary>
    public void Save(JournalHeader header)
    {
        bool followsSearch = LastPart is { IsExperiment: false };
        if (followsSearch && unsaved.Count == 0)
            return;
        if (LastPart != new JournalPart(header.Algorithm, header.Seed, header.Budget))
            journal.Begin(header);
        journal.AppendAll(unsaved);
    }

    public void Dispose() => journal.Dispose();

    private static Journal WaitFor(Func<Journal> open, Action<string>? notify, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        for (int attempt = 0; ; attempt++)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                return open();
            }
            catch (JournalException held)
                when (FileHandles.IsHeldElsewhere(held.InnerException) && clock.Elapsed < LongestWait)
            {
                if (attempt == 0)
                    notify?.Invoke("Waiting for the journal, which is in use.");
                Thread.Sleep(Pause);
            }
        }
    }

    private void Read()
    {
        foreach (var (note, point) in journal.ReadNotes())
        {
            if (note.Kind == JournalNote.Asked)
            {
                asked[note.Number] = point;
                pending.Add(note.Number);
            }
            else if (note.Kind == JournalNote.Cancelled)
            {
                pending.Remove(note.Number);
            }
        }

        JournalEntry entry = journal.Entry;
        for (long i = 0; i < journal.Count; i++)
        {
            journal.ReadNext();
            IReadOnlyDictionary<string, double>? outputs = entry.Outputs;
            var outcome = new Outcome(
                new RecordedEvaluation(Space, entry),
                outputs ?? ReadOnlyDictionary<string, double>.Empty,
                entry.Failure
            );
            outcomes.Add(outcome with { Place = journal.Place, Answers = entry.Answers });
            if (entry.Answers is { } number)
                pending.Remove(number);
        }

        // A search may have evaluated a point that was asked for, such as the start.
        var evaluated = outcomes.Select(outcome => outcome.Point).ToHashSet(Settings.Comparer);
        pending.RemoveWhere(number => evaluated.Contains(asked[number]));
    }

    private void Write(Utf8JsonWriter json, Outcome outcome)
    {
        Solution solution = outcome.Solution;
        journal.Entry.Write(
            json,
            outcome.Place,
            solution.Point,
            solution.Value,
            [.. solution.Objectives],
            [.. solution.Constraints],
            solution.Sizes,
            residuals: [],
            outcome.Failure,
            more => JournalEntry.WriteTold(more, outcome.Answers, outcome.Outputs)
        );
    }
}
