namespace GreyWolf;

/// <summary>
/// The constrained dominance of Deb, Pratap, Agarwal and Meyarivan 2002, section VI: less violation wins, and of two
/// feasible points, one that is no worse in any objective and better in some. A point without a value loses to all others.
/// </summary>
internal static class Dominance
{
    public static bool Dominates(
        Score score,
        ReadOnlySpan<double> objectives,
        Score rivalScore,
        ReadOnlySpan<double> rivalObjectives
    ) =>
        IsFeasible(score) && IsFeasible(rivalScore)
            ? Dominates(objectives, rivalObjectives)
            : CompareViolations(score, rivalScore) < 0;

    public static bool Dominates(ReadOnlySpan<double> objectives, ReadOnlySpan<double> rival)
    {
        bool isBetter = false;
        for (int j = 0; j < objectives.Length; j++)
        {
            if (objectives[j] > rival[j])
                return false;
            isBetter |= objectives[j] < rival[j];
        }

        return isBetter;
    }

    public static bool IsFeasible(Score score) => score.Violation == 0 && !score.IsFailed;

    /// <summary>The part of the rule that needs no objectives: below 0 if the first wins.</summary>
    public static int CompareViolations(Score first, Score second) =>
        first.IsFailed == second.IsFailed
            ? first.Violation.CompareTo(second.Violation)
            : first.IsFailed.CompareTo(second.IsFailed);
}
