using static GreyWolf.Names;

namespace GreyWolf;

/// <summary>
/// Resumes a run by running it again from its seed and answering from the journal, so that no algorithm saves state.
/// </summary>
internal static class Replay
{
    /// <summary>A course that has counted every evaluation in the journal.</summary>
    /// <param name="journal">The journal, freshly opened.</param>
    /// <param name="header">This run's settings.</param>
    /// <param name="newCourse">Makes a course that will adopt the given number of evaluations.</param>
    /// <param name="notify">Hears how the run was resumed.</param>
    public static Course Resume(
        Journal journal,
        JournalHeader header,
        Func<long, Course> newCourse,
        Action<string>? notify
    )
    {
        if (journal.Count == 0)
        {
            journal.Begin(header);
            return newCourse(0);
        }

        Course course = Adopting(journal, journal.EarlierCount, newCourse);
        if (header.Seed == journal.Seed && TryFollow(journal, course))
        {
            notify?.Invoke(Invariant($"Resumed {journal.Count:N0} evaluations from the journal."));
            return course;
        }

        course.Dispose();
        course = Adopting(journal, journal.Count, newCourse);
        journal.Begin(header);
        notify?.Invoke(
            Invariant(
                $"This run asks for other points than the journal's did: its settings, release or processor differ. The journal's {journal.Count:N0} evaluations count against the budget, and "
            )
                + (
                    course.Limit == StopReason.Running
                        ? "the search goes on from the best of them."
                        : "nothing is left to do."
                )
        );
        return course;
    }

    private static Course Adopting(Journal journal, long count, Func<long, Course> newCourse)
    {
        Course course = newCourse(count);
        journal.Rewind();
        for (long i = 0; i < count; i++)
        {
            journal.ReadNext();
            course.Adopt(journal.Entry);
        }

        return course;
    }

    // Batches follow one another in the file, but within one the lines are in the order of finishing.
    private static bool TryFollow(Journal journal, Course course)
    {
        Batch batch = course.Batch;
        JournalEntry entry = journal.Entry;
        int open = 0;
        for (long left = journal.Count - journal.EarlierCount; left > 0; left--)
        {
            if (!course.IsPending)
            {
                if (course.Limit != StopReason.Running || !course.Propose())
                    return false;
                open = batch.Count;
            }

            journal.ReadNext();
            long index = entry.Number - batch.FirstNumber;
            if (
                index < 0
                || index >= batch.Count
                || batch.IsReported((int)index)
                || !batch[(int)index].SequenceEqual(entry.Point)
            )
                return false;
            batch.Restore((int)index, entry.Value, entry.Excesses, entry.Failure);
            if (--open == 0)
                course.Take();
        }

        return true;
    }
}
