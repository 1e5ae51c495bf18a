using System.Globalization;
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

    /// <summary>The places of the variables that have a standard error.</summary>
    public static int[] Determined(FitStatistics fit) =>
        [
            .. Enumerable
                .Range(0, fit.StandardErrors.Count)
                .Where(i => fit.StandardErrors[i] is { } error && double.IsFinite(error)),
        ];

    public static void Print(TextWriter output, Result result, FitStatistics fit)
    {
        int[] determined = Determined(fit);
        if (determined.Length == 0)
            AlignedText.PrintSection(output, "Variables", PointText.Rows(result));
        else
            AlignedText.PrintSection(output, "Variables, with standard errors", Estimates(result, fit));

        List<string[]> quality =
        [
            ["rows", Invariant($"{fit.Rows:N0}")],
            ["RMSE", Invariant($"{fit.Rmse:g4}")],
        ];
        if (fit.RSquared is { } share)
            quality.Add(["R²", NearOne(share, fewestDecimals: 4)]);
        AlignedText.PrintSection(output, "Fit", quality);

        string[] names = [.. result.Space.Variables.Select(variable => Shorten(variable.Name))];
        if (determined.Length > LargestMatrix)
            AlignedText.PrintSection(output, "Strongest correlations", StrongestPairs(fit, determined, names));
        else if (determined.Length > 1)
            AlignedText.PrintSection(output, "Correlations", Triangle(fit, determined, names));
    }

    /// <summary>The value down to the second digit of its error.</summary>
    public static string Rounded(double value, double error)
    {
        if (value == 0 || error == 0)
            return Invariant($"{value}");
        int digits = Exponent(value, MostDigits) - Exponent(error, ErrorDigits) + ErrorDigits;
        return Significant(value, Math.Clamp(digits, FewestDigits, MostDigits));
    }

    private static List<string[]> Estimates(Result result, FitStatistics fit)
    {
        List<string[]> rows = [];
        foreach (var (i, variable) in result.Space.Variables.Index())
        {
            string exact = variable.Format(result.Point[i]);
            if (fit.StandardErrors[i] is not { } error || !double.IsFinite(error))
            {
                rows.Add([variable.Name, exact]);
                continue;
            }

            // A rounded point may break a constraint.
            string value = result.Constraints.Count > 0 ? exact : Rounded(result.Point[i], error);
            rows.Add([variable.Name, value, "± " + Significant(error, ErrorDigits)]);
        }

        return rows;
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

    /// <summary>The power of ten of the first digit, after rounding to so many digits.</summary>
    private static int Exponent(double value, int digits)
    {
        string text = value.ToString(Invariant($"e{digits - 1}"), CultureInfo.InvariantCulture);
        return int.Parse(text.Split('e')[1], CultureInfo.InvariantCulture);
    }
}
