namespace GreyWolf.Cli;

/// <summary>An answer's variables with few digits, but enough that a copy of them is as feasible and as good.</summary>
internal static class RoundedPoint
{
    private const int FewestDigits = 6;
    private const int UncheckedDigits = 8;
    private const int MostShortDigits = 12;
    private const int MostTries = 64;
    private const int FinerDigits = 2;
    private const int EvaluationsPerTry = 200;

    /// <summary>A point of a result, or of its front, rounded.</summary>
    public static double[] Of(Solution answer, Result run, Vicinity vicinity)
    {
        if (answer.Point.Length == 0)
            return [];
        if (vicinity.Evaluate(answer.Point) is not { } exact)
            return MayBreakAConstraint(answer, vicinity) ? answer.Point : Nearest(answer, UncheckedDigits);

        double[] tolerances = ValueText.Tolerances(answer, run);
        int tries =
            answer.Constraints.Count == 0 ? 1 : (int)Math.Clamp(run.Evaluations / EvaluationsPerTry, 1, MostTries);
        return Enumerable
            .Range(FewestDigits, Digits.All - FewestDigits)
            .SelectMany(digits => Roundings(answer, digits).Take(tries))
            .FirstOrDefault(point => vicinity.Evaluate(point) is { } copy && IsAsGood(copy, exact, tolerances))
            ?? answer.Point;
    }

    /// <summary>For reading only: it may break a constraint.</summary>
    public static double[] Roughly(Solution answer) => Nearest(answer, FewestDigits);

    /// <summary>Whether a point keeps digits that would have been rounded away, but for its constraints.</summary>
    public static bool IsInFull(Solution answer, double[] shown) =>
        answer.Constraints.Count > 0
        && shown.SequenceEqual(answer.Point)
        && !shown.SequenceEqual(Nearest(answer, MostShortDigits));

    private static bool MayBreakAConstraint(Solution answer, Vicinity vicinity)
    {
        if (answer.Constraints.Count == 0)
            return false;
        IReadOnlyList<Neighbour> known = vicinity.Around(answer);
        return !known.Any(other => other.Point.SequenceEqual(answer.Point))
            || answer.Space.Constraints.Any(constraint => constraint.IsEquality)
            || Binding.Of(answer, known).Contains(true);
    }

    private static bool IsAsGood(Solution copy, Solution exact, double[] tolerances) =>
        copy.IsFeasible == exact.IsFeasible
        && ValueText
            .Values(copy)
            .Zip(ValueText.Values(exact), tolerances)
            .All(values => Math.Abs(values.First - values.Second) <= values.Third);

    /// <summary>The nearest point, and then others that round some variables the other way, for constraints that bind.</summary>
    private static IEnumerable<double[]> Roundings(Solution answer, int digits)
    {
        double[] nearest = Nearest(answer, digits);
        yield return nearest;

        double[] other = OtherWay(answer, nearest, digits);
        yield return [.. nearest.Zip(other, Math.Max)];
        yield return [.. nearest.Zip(other, Math.Min)];

        // Where several constraints meet, one variable may have to move much less than another.
        double[] finer = Nearest(answer, digits + FinerDigits);
        double[][] ways = [nearest, other, finer, OtherWay(answer, finer, digits + FinerDigits)];
        var random = new RandomSource(digits);
        for (int k = 0; k < MostTries; k++)
        {
            int choices = k < MostTries / 2 ? 2 : ways.Length;
            yield return [.. nearest.Select((_, i) => ways[random.NextIndex(choices)][i])];
        }
    }

    private static double[] OtherWay(Solution answer, double[] nearest, int digits) =>
        [.. answer.Space.Variables.Select((variable, i) => OtherWay(variable, answer.Point[i], nearest[i], digits))];

    private static double[] Nearest(Solution answer, int digits) =>
        [.. answer.Space.Variables.Zip(answer.Point, (variable, value) => Round(variable, value, digits))];

    private static double Round(Variable variable, double value, int digits) =>
        variable.Levels > 0 || value == variable.Min || value == variable.Max
            ? value
            : Math.Clamp(Digits.Round(value, Needed(variable, value, digits)), variable.Min, variable.Max);

    private static double OtherWay(Variable variable, double value, double nearest, int digits)
    {
        if (value == nearest)
            return value;
        double lastPlace = Math.Pow(10, Digits.Exponent(value) - Needed(variable, value, digits) + 1);
        return Round(variable, nearest + Math.Sign(value - nearest) * lastPlace, digits);
    }

    private static int Needed(Variable variable, double value, int digits) =>
        Digits.Needed(value, variable.Max - variable.Min, digits);
}
