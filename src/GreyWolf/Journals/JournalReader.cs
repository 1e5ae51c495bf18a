namespace GreyWolf;

/// <summary>
/// Reads a journal as it was when opened. It changes and locks nothing, so a search may be writing to the file.
/// </summary>
public sealed class JournalReader : IDisposable
{
    private readonly SearchSpace space;
    private readonly Goal goal;
    private readonly Journal journal;
    private readonly JournalPart lastPart;

    private JournalReader(SearchSpace space, Goal goal, Journal journal, JournalPart lastPart)
    {
        this.space = space;
        this.goal = space.HasSeveralObjectives ? space.Objectives[0].Goal : goal;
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
            return new JournalReader(space, goal, journal, lastPart);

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

    /// <summary>
    /// The result of these evaluations, as the run itself gave it or would give it if it stopped here. It replays the
    /// run as resuming does, which takes the algorithm's own time again. Do not call it while evaluations are being read.
    /// </summary>
    /// <param name="points">With several objectives, the most points that <see cref="Result.Front"/> holds.</param>
    /// <param name="cancellationToken">Abandons the replay.</param>
    /// <exception cref="JournalException">A line is damaged.</exception>
    public Result ReadResult(int points = 100, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(points);
        return lastPart.IsExperiment
            ? ExperimentResult.Of(journal, space, goal, points)
            : new RecordedResult(journal, space, goal, points, cancellationToken).Read();
    }

    /// <summary>Closes the file.</summary>
    public void Dispose() => journal.Dispose();
}
