namespace GreyWolf.Cli;

/// <summary>The values of an answer for people. An offset that all the values of a run share takes none of their digits.</summary>
internal static class ValueText
{
    private const int UsualDigits = 7;
    private const int DigitsWithoutARun = 12;
    private const int MostDigits = 15;

    // So that 1000000000.25 is not taken for a round number, whatever the run saw on its way.
    private const int FewestDecimals = 2;
    private const double ToleratedShare = 2e-6;
    private const double ShareThatCountsAsZero = 1e-12;

    /// <summary>The one value, or that of each objective.</summary>
    public static IReadOnlyList<double> Values(Solution solution) =>
        solution.Objectives.Count > 0 ? solution.Objectives : [solution.Value];

    /// <summary>A name and a text for each value.</summary>
    public static IEnumerable<string[]> Rows(Solution solution)
    {
        double[]? widths = solution is Result run ? Widths(run) : null;
        foreach (var (j, value) in Values(solution).Index())
        {
            string name = solution.Objectives.Count > 0 ? Names.Shorten(solution.Space.Objectives[j].Name) : "Value";
            yield return solution is Result { StandardError: { } error } && double.IsFinite(error)
                ? [name, FitText.Rounded(value, error)]
                : [name, Text(value, widths?[j] ?? 0)];
        }
    }

    /// <summary>How far each value varies over the front, or else varied in the course of the run.</summary>
    public static double[] Widths(Result run)
    {
        if (run.Front.Count > 0)
            return [.. run.Objectives.Select((_, j) => Width(run.Front.Select(point => point.Objectives[j])))];
        if (run.Objectives.Count > 0)
            return new double[run.Objectives.Count];
        return [Width(run.Trace.Select(point => point.Value))];

        static double Width(IEnumerable<double> values) =>
            values.DefaultIfEmpty().Max() - values.DefaultIfEmpty().Min();
    }

    /// <summary>The change of each value of a point that would hardly show in its text.</summary>
    public static double[] Tolerances(Solution point, Result run) => [.. Values(point).Zip(Widths(run), Tolerance)];

    private static double Tolerance(double value, double width) =>
        Math.Max(ToleratedShare * Math.Min(Math.Abs(value), width), ShareThatCountsAsZero * Math.Min(width, 1));

    private static string Text(double value, double width)
    {
        if (!double.IsFinite(value))
            return "none";
        int digits = width > 0 ? Digits.Needed(value, width, UsualDigits) : DigitsWithoutARun;
        int toDecimals = Digits.Exponent(value) + 1 + FewestDecimals;
        if (toDecimals <= MostDigits)
            digits = Math.Max(digits, toDecimals);
        return Digits.Text(Digits.Round(value, Math.Min(digits, MostDigits)));
    }
}
