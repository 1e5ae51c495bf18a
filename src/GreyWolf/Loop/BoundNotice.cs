namespace GreyWolf;

/// <summary>Says which variables of an answer lie on a bound, since a wider range might hold a better one.</summary>
internal static class BoundNotice
{
    private const double Near = 1e-9;
    private const int MostNamed = 5;

    public static string? For(SearchSpace space, ReadOnlySpan<double> point)
    {
        List<string> named = [];
        int count = 0;
        bool areAllZero = true;
        for (int i = 0; i < point.Length; i++)
        {
            Variable variable = space.Variables[i];
            if (!HasRange(variable) || SideOf(variable, point[i]) is not { } side)
                continue;
            areAllZero &= point[i] == 0;
            if (++count <= MostNamed)
                named.Add($"{Names.Shorten(variable.Name)} at its {side} bound");
        }

        if (count == 0)
            return null;

        string others = count > MostNamed ? Names.Invariant($", and {count - MostNamed:N0} more on a bound") : "";

        // A bound of 0 on a weight or an amount is nearly always meant.
        string advice = areAllZero ? "" : " If a bound is not a true limit, widen it.";
        return $"{NoticeOpenings.OnBounds}{string.Join(", ", named)}{others}.{advice}";
    }

    // A choice, a yes or no, or a place in an ordering has no range to widen.
    private static bool HasRange(Variable variable) =>
        variable.Min < variable.Max
        && variable.Kind != VariableKind.Choice
        && variable.Levels is 0 or > 2
        && variable.Owner is not { IsOrdering: true };

    private static string? SideOf(Variable variable, double value)
    {
        if (IsOn(variable.Min))
            return "lower";
        return IsOn(variable.Max) ? "upper" : null;

        // Relative to the bound, since 1e-208 may be far from 0.
        bool IsOn(double bound) =>
            Math.Abs(value - bound) <= Near * Math.Min(Math.Abs(bound), variable.Max - variable.Min);
    }
}
