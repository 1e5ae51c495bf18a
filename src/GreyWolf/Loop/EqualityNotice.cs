namespace GreyWolf;

/// <summary>Says when an answer meets an equality only roughly, since its value may owe something to the miss.</summary>
internal static class EqualityNotice
{
    private const double RoughShareOfTolerance = 0.1;
    private const double RoundingShareOfTolerance = 1e-6;

    public static string? For(Solution answer)
    {
        if (answer.Space.StatesTolerance)
            return null;

        int[] rough = [.. Enumerable.Range(0, answer.Constraints.Count).Where(IsRough)];
        if (rough is not [var first, ..])
            return null;

        string name = Names.Shorten(answer.Space.Constraints[first].Name);
        double miss = Math.Abs(answer.Constraints[first]);
        string others = rough.Length > 1 ? Names.Invariant($" So it does {rough.Length - 1:N0} more.") : "";
        return Names.Invariant($"The answer meets '{name}' only roughly: it is off by {miss:g4}.{others} ")
            + "If that is too much, state a tolerance.";

        // A miss that only a large size excuses is always told.
        bool IsRough(int j) =>
            answer.Space.Constraints[j].IsEquality
            && Math.Abs(answer.Constraints[j]) > Math.Min(RoughShareOfTolerance * answer.Tolerance(j), Noticeable(j));

        double Noticeable(int j) => Math.Max(EqualityRule.Usual, RoundingShareOfTolerance * answer.Tolerance(j));
    }
}
