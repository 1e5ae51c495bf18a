namespace GreyWolf;

/// <summary>
/// Reads a journal as it was when opened. It changes and locks nothing, so a search may be writing to the file.
/// </summary>
public sealed class JournalReader : IDisposable
{
    private readonly SearchSpace space;
    private readonly Journal journal;
    private readonly JournalPart lastPart;

    private JournalReader(SearchSpace space, Journal journal, JournalPart lastPart)
    {
        this.space = space;
        this.journal = journal;
        this.lastPart = lastPart;
    }

    /// <summary>The algorithm's name in the journal's last header, or "experiment" where it was asked and told.</summary>
    public string Algorithm => lastPart.Algorithm;

    /// <summary>The seed in the journal's last header.</summary>
    public long Seed => lastPart.Seed;

    /// <summary>The budget in the journal's last header. A run that went on with a larger one may have passed it.</summary>
    public long Budget => lastPart.Budget;

    /// <summary>How many evaluations there are. An unfinished last line is none.</summary>
    public long Count => journal.Count;

    /// <summary>Opens the journal of a problem.</summary>
    /// <param name="path">The file.</param>
    /// <param name="space">The problem's space.</param>
    /// <param name="goal">Its goal. Several objectives have their own.</param>
    /// <param name="problemId">The <see cref="RunOptions.ProblemId"/> that the journal was written under.</param>
    /// <exception cref="JournalException">It is missing, empty, damaged or another problem's.</exception>
    public static JournalReader Open(
        string path,
        SearchSpace space,
        Goal goal = Goal.Minimize,
        string? problemId = null
    )
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        ArgumentNullException.ThrowIfNull(space);
        var journal = new Journal(path, space, JournalHeader.ToCompare(space, goal, problemId), onlyReads: true);
        if (journal.LastPart is { } lastPart)
            return new JournalReader(space, journal, lastPart);

        journal.Dispose();
        throw new JournalException(path, "is empty.");
    }

    /// <summary>Streams the evaluations in the order in which they finished. It starts afresh each time, one at a time.</summary>
    /// <exception cref="JournalException">A line is damaged.</exception>
    public IEnumerable<RecordedEvaluation> ReadEvaluations()
    {
        journal.Rewind();
        for (long i = 0; i < journal.Count; i++)
        {
            journal.ReadNext();
            yield return new RecordedEvaluation(space, journal.Entry);
        }
    }

    /// <summary>Closes the file.</summary>
    public void Dispose() => journal.Dispose();
}
