using System.Globalization;
using static GreyWolf.Cli.Digits;
using static GreyWolf.Names;

namespace GreyWolf.Cli;

/// <summary>A least-squares answer for people: each parameter with the digits that its standard error supports.</summary>
internal static class FitText
{
    private const int ErrorDigits = 2;
    private const int FewestDigits = 3;
    private const int MostDigits = 15;
    private const int LargestMatrix = 8;
    private const int MostPairs = 10;
    private const double ToleratedShareOfARow = 0.1;

    /// <summary>The places of the variables that have a standard error.</summary>
    public static int[] Determined(FitStatistics fit) =>
        [
            .. Enumerable
                .Range(0, fit.StandardErrors.Count)
                .Where(i => fit.StandardErrors[i] is { } error && double.IsFinite(error)),
        ];

    public static void Print(TextWriter output, Result result, FitStatistics fit, double[] rounded, Vicinity vicinity)
    {
        int[] determined = Determined(fit);
        if (determined.Length == 0)
            AlignedText.PrintSection(output, "Variables", PointText.Rows(result.Space, rounded));
        else
            AlignedText.PrintSection(
                output,
                "Variables, with standard errors",
                Estimates(result, fit, rounded, vicinity)
            );

        AlignedText.PrintSection(output, "Fit", Quality(fit));

        string[] names = [.. result.Space.Variables.Select(variable => Shorten(variable.Name))];
        if (determined.Length > LargestMatrix)
            AlignedText.PrintSection(output, "Strongest correlations", StrongestPairs(fit, determined, names));
        else if (determined.Length > 1)
            AlignedText.PrintSection(output, "Correlations", Triangle(fit, determined, names));
    }

    public static List<string[]> Quality(FitStatistics fit)
    {
        List<string[]> quality =
        [
            ["rows", Invariant($"{fit.Rows:N0}")],
            ["RMSE", Invariant($"{fit.Rmse:g4}")],
        ];
        if (fit.RSquared is { } share)
            quality.Add(["R²", NearOne(share, fewestDecimals: 4)]);
        return quality;
    }

    /// <summary>The value down to the second digit of its error.</summary>
    public static string Rounded(double value, double error)
    {
        if (value == 0 || error == 0)
            return Invariant($"{value}");
        int digits = Exponent(value, MostDigits) - Exponent(error, ErrorDigits) + ErrorDigits;
        return Significant(value, Math.Clamp(digits, FewestDigits, MostDigits));
    }

    public static List<string[]> Estimates(Result result, FitStatistics fit, double[] rounded, Vicinity vicinity)
    {
        // Rounding by the errors may break a constraint, which the rounded point does not.
        string[] plain = [.. result.Space.Variables.Zip(rounded, PointText.Text)];
        string[] texts = result.Constraints.Count > 0 ? plain : ByErrors(result, fit, plain, vicinity);
        List<string[]> rows = [];
        foreach (var (i, variable) in result.Space.Variables.Index())
        {
            if (fit.StandardErrors[i] is { } error && double.IsFinite(error))
                rows.Add([variable.Name, texts[i], "± " + Significant(error, ErrorDigits)]);
            else
                rows.Add([variable.Name, texts[i]]);
        }

        return rows;
    }

    /// <summary>Parameters that make up for each other need more digits than their errors, or a copy of them fits badly.</summary>
    private static string[] ByErrors(Result result, FitStatistics fit, string[] plain, Vicinity vicinity)
    {
        int[] determined = Determined(fit);
        string[] texts = [.. plain];
        double[] copy = [.. result.Point];
        for (int more = vicinity.CanEvaluate ? 0 : DigitsForCorrelation(fit, determined); more < MostDigits; more++)
        {
            foreach (int i in determined)
            {
                texts[i] = Rounded(result.Point[i], fit.StandardErrors[i]!.Value / Math.Pow(10, more));
                copy[i] = double.Parse(texts[i], CultureInfo.InvariantCulture);
            }

            double loss = Math.Abs((vicinity.Evaluate(copy)?.Value ?? double.NaN) - result.Value);
            if (!vicinity.CanEvaluate || loss <= ToleratedShareOfARow * Math.Abs(result.Value) / fit.Rows)
                return texts;
        }

        return plain;
    }

    // With its partner held fixed, a parameter's error shrinks by √(1 − r²).
    private static int DigitsForCorrelation(FitStatistics fit, int[] determined)
    {
        double strongest = determined
            .SelectMany(first => determined.Where(second => second > first), fit.Correlation)
            .Max(correlation => correlation * correlation)
            ?? 0;
        return strongest < 1 ? (int)(-Math.Log10(1 - strongest) / 2) : MostDigits;
    }

    private static List<string[]> Triangle(FitStatistics fit, int[] determined, string[] names)
    {
        List<string[]> rows =
        [
            ["", .. determined[..^1].Select(i => names[i])],
        ];
        for (int row = 1; row < determined.Length; row++)
        {
            int first = determined[row];
            rows.Add([names[first], .. determined[..row].Select(second => Correlation(fit, first, second))]);
        }

        return rows;
    }

    private static string[][] StrongestPairs(FitStatistics fit, int[] determined, string[] names) =>
        [
            .. determined
                .SelectMany(first => determined.Where(second => second > first), (first, second) => (first, second))
                .OrderByDescending(pair => Math.Abs(fit.Correlation(pair.first, pair.second) ?? 0))
                .Take(MostPairs)
                .Select(pair =>
                    new[] { names[pair.first], names[pair.second], Correlation(fit, pair.first, pair.second) }
                ),
        ];

    private static string Correlation(FitStatistics fit, int first, int second)
    {
        double correlation = fit.Correlation(first, second) ?? double.NaN;
        return (correlation < 0 ? "-" : "+") + NearOne(Math.Abs(correlation), fewestDecimals: 2);
    }

    /// <summary>With enough decimals to show how far it is from 1.</summary>
    private static string NearOne(double value, int fewestDecimals)
    {
        const int mostDecimals = 10;
        int decimals = value is > 0 and < 1 ? -Exponent(1 - value, MostDigits) : 0;
        return value < -1 ? Invariant($"{value:g4}") : Fixed(value, Math.Clamp(decimals, fewestDecimals, mostDecimals));
    }

    // Unlike the format g, it keeps the zeros at the end, which count here.
    private static string Significant(double value, int digits)
    {
        const int smallestPlain = -6;
        const int largestPlain = 5;
        if (value == 0)
            return "0";
        string scientific = value.ToString($"0.{new string('0', digits - 1)}e0", CultureInfo.InvariantCulture);
        int exponent = Exponent(value, digits);
        return exponent is < smallestPlain or > largestPlain
            ? scientific
            : Fixed(double.Parse(scientific, CultureInfo.InvariantCulture), Math.Max(0, digits - 1 - exponent));
    }

    private static string Fixed(double value, int decimals) =>
        value.ToString(Invariant($"F{decimals}"), CultureInfo.InvariantCulture);
}
