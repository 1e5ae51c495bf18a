namespace GreyWolf;

/// <summary>
/// Spends the two repeats that an exact objective may cost. The first goes to the best of the first points, unless
/// ties hint at outcomes such as 0 and 1. What is left goes to a point that its neighbours make hard to believe, or
/// else to the best point before the run ends on it. With a constraint that only passes or fails, it is kept for the best
/// point at half the budget, by when a search has found one that passed by luck.
/// </summary>
internal sealed class NoiseCheck(RunContext context)
{
    public const int MostRepeats = 2;
    private const int FirstLookAfter = 24;
    private const int PointsRatioBetweenLooks = 3;
    private const int LeastBudgetForALastLook = 100;

    private readonly Suspects suspects = new(context);
    private readonly double spaceSize = context.Space.Variables.Aggregate(1.0, (size, variable) =>
        size * Count(variable)
    );
    private readonly PassOrFail passOrFail = new(context.Space);
    private long seen;
    private long nextLook = FirstLookAfter;
    private long tiesWithBest;
    private bool hasOpened;

    /// <summary>Whether every value so far was 0 or 1, as a count of chance events may be.</summary>
    public bool HasOnlyZerosAndOnes { get; private set; } = true;

    /// <summary>A constraint that has only passed or failed so far, although it could vary by degrees.</summary>
    public Constraint? PassOrFailConstraint => double.IsInfinity(spaceSize) ? passOrFail.First : null;

    public void Watch(Candidates scored)
    {
        if (context.RepeatsLeft > 0)
            passOrFail.Watch(scored);
        for (int k = 0; HasOnlyZerosAndOnes && k < scored.Count; k++)
            HasOnlyZerosAndOnes = scored.Scores[k].IsFailed || scored.Scores[k].Value is 0 or 1 or -1;
        seen += scored.Count;
        if (context.RepeatsLeft > 0 && 2 * seen >= nextLook)
            suspects.Add(scored);
        for (int k = 0; !hasOpened && k < scored.Count; k++)
            tiesWithBest += scored.Scores[k] == context.BestScore ? 1 : 0;
    }

    /// <summary>The point to repeat now, if any.</summary>
    public Observation? Due()
    {
        if (context.RepeatsLeft == 0 || context.BestScore.IsFailed)
            return null;
        if (context.DoubtsTarget)
            return context.BestObservation();

        bool isShort = context.Budget < LeastBudgetForALastLook;
        bool isNearlyCovered = 2 * seen >= spaceSize;
        if (!hasOpened)
        {
            hasOpened = true;
            if (tiesWithBest < 2 || isShort || isNearlyCovered)
                return context.BestObservation();
        }

        if (context.RepeatsLeft == 1 && PassOrFailConstraint is not null)
            return context.Spent >= context.Remaining ? context.BestObservation() : null;
        if (!isShort && (isNearlyCovered || context.Remaining <= NoisySearch.Ending(context.Budget)))
            return suspects.Find() ?? context.BestObservation();
        if (seen < nextLook)
            return null;

        nextLook = PointsRatioBetweenLooks * seen;
        Observation? suspect = isShort ? null : suspects.Find();
        suspects.Clear();
        bool hasWaitedEnough = context.RepeatsLeft == MostRepeats && seen > 2 * FirstLookAfter;
        return suspect ?? (hasWaitedEnough ? context.BestObservation() : null);
    }

    private static double Count(Variable variable)
    {
        if (variable.Lower == variable.Upper)
            return 1;
        return variable.Levels > 0 ? variable.Levels : double.PositiveInfinity;
    }
}
