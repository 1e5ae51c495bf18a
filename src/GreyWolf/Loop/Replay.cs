using static GreyWolf.Names;

namespace GreyWolf;

/// <summary>
/// Resumes a run by running it again from its seed and answering from the journal, so that no algorithm saves state.
/// </summary>
internal static class Replay
{
    /// <summary>A run that has counted every evaluation in the journal.</summary>
    /// <param name="journal">The journal, freshly opened.</param>
    /// <param name="header">This run's settings.</param>
    /// <param name="newRun">Makes a run that will adopt the given number of evaluations.</param>
    /// <param name="notify">Hears how the run was resumed.</param>
    public static AlgorithmRun Resume(
        Journal journal,
        JournalHeader header,
        Func<long, AlgorithmRun> newRun,
        Action<string>? notify
    )
    {
        if (journal.Count == 0)
        {
            journal.Begin(header);
            return newRun(0);
        }

        if (journal.LastPart is { IsExperiment: true })
        {
            notify?.Invoke(
                Invariant(
                    $"The search goes on from the journal's {journal.Count:N0} evaluations, which count against the budget."
                )
            );
            journal.Begin(header);
            return StartAfter(journal, journal.Count, newRun);
        }

        AlgorithmRun run = StartAfter(journal, journal.EarlierCount, newRun);
        if (header.Seed == journal.Seed && TryReplay(journal, run))
        {
            notify?.Invoke(Invariant($"Resumed {journal.Count:N0} evaluations from the journal."));
            return run;
        }

        run.Dispose();
        run = StartAfter(journal, journal.Count, newRun);
        journal.Begin(header);
        string outlook =
            run.Limit == StopReason.Running ? "the search goes on from the best of them" : "nothing is left to do";
        notify?.Invoke(
            "This run asks for other points than the journal's did: its settings, release or processor differ. "
                + Invariant($"The journal's {journal.Count:N0} evaluations count against the budget, and {outlook}.")
        );
        return run;
    }

    /// <summary>The algorithm's former reading, if that and not today's wrote the journal under its name.</summary>
    public static Algorithm? FormerReading(Journal journal, Algorithm named, Func<Algorithm, long, AlgorithmRun> newRun)
    {
        if (journal.Algorithm != named.Name || named.FormerReading is not { } former)
            return null;
        return Wrote(former) && !Wrote(named) ? former : null;

        bool Wrote(Algorithm algorithm)
        {
            using AlgorithmRun run = StartAfter(journal, journal.EarlierCount, adopted => newRun(algorithm, adopted));
            return TryReplay(journal, run);
        }
    }

    public static AlgorithmRun StartAfter(Journal journal, long count, Func<long, AlgorithmRun> newRun)
    {
        AlgorithmRun run = newRun(count);
        journal.Rewind();
        for (long i = 0; i < count; i++)
        {
            journal.ReadNext();
            run.Adopt(journal.Entry);
        }

        run.EndAdoption();
        return run;
    }

    // The lines are in the order of finishing, so each belongs to one of the batches that were then under way.
    public static bool TryReplay(Journal journal, AlgorithmRun run, CancellationToken abandoning = default)
    {
        JournalEntry entry = journal.Entry;
        for (long left = journal.Count - journal.EarlierCount; left > 0 && !abandoning.IsCancellationRequested; left--)
        {
            if (!TryReachOpenBatch(run))
                return false;

            journal.ReadNext();
            if (BatchOf(run, entry.Number) is not { } batch)
                return false;
            int index = (int)(entry.Number - batch.FirstNumber);
            if (batch.IsReported(index) || !batch[index].SequenceEqual(entry.Point))
                return false;
            batch.Restore(index, entry);
            if (IsRestored(run.Batch))
                run.RecordBatch();
        }

        return true;
    }

    public static bool TryReachOpenBatch(AlgorithmRun run)
    {
        while (run.IsPending || (run.Limit == StopReason.Running && run.Propose()))
        {
            if (!IsRestored(run.Batch))
                return true;
            run.RecordBatch();
        }

        return false;
    }

    private static Batch? BatchOf(AlgorithmRun run, long number) =>
        run.Batch.Holds(number) ? run.Batch : FirstHolding(run.Batches, number);

    private static Batch? FirstHolding(IEnumerable<Batch> batches, long number) =>
        batches.FirstOrDefault(batch => batch.Holds(number));

    private static bool IsRestored(Batch batch) => batch.Restored == batch.Count;
}
