using System.Globalization;
using System.Text.RegularExpressions;

namespace GreyWolf.ProblemFiles;

/// <summary>What speaks for a row being a total, a mean or the like of the rows above it.</summary>
internal enum Evidence
{
    None,

    /// <summary>It may be chance, so the row stays and the user is told.</summary>
    Weak,
    Strong,
}

/// <summary>Weighs a row's label and its arithmetic.</summary>
internal static partial class SummaryRows
{
    // Of two rows, a third is too often the sum or the mean.
    private const int FewestRows = 3;
    private const int LongTable = 10_000;
    private const int SampleRows = 200;
    private const int LongestLabel = 40;
    private const double Rounding = 1e-9;
    private const double LoosestShare = 1e-3;

    public static bool HasLabel(GridRow row, int column) =>
        row.IsWord(column) && row.Bytes(column).Length <= LongestLabel && Label().IsMatch(row.Text(column));

    /// <summary>Whether the label could hardly name a measurement, as Max or Average can.</summary>
    public static bool IsTotal(string label) =>
        HeaderNames.Key(label).TrimEnd(':') is "TOTAL" or "TOTALS" or "GRANDTOTAL" or "SUBTOTAL" or "SUM";

    /// <summary>Whether most numbers of a row that has a label are a common statistic of their columns.</summary>
    public static bool HoldsStatistics(GridRow row, string label, Grid grid, ReadOnlySpan<int> above, int[] columns)
    {
        int agreeing = 0;
        int all = 0;
        foreach (int column in columns.Where(column => row.Kind(column) >= CellKind.Whole))
        {
            double[] numbers = Numbers(grid, above, column);
            all++;
            if (numbers.Length > 1 && Statistics(numbers, label).Any(statistic => Shows(row, column, statistic)))
                agreeing++;
        }

        return 2 * agreeing > all;
    }

    /// <summary>Weighs a row without a label: sums in two columns that are not multiples of each other are no chance.</summary>
    public static Evidence Weigh(GridRow row, Grid grid, ReadOnlySpan<int> above, int[] columns, bool standsApart)
    {
        if (above.Length > LongTable && !standsApart && !Towers(row, grid, above, columns))
            return Evidence.None;
        List<double> sharesOfSums = [];
        int means = 0;
        int others = 0;
        foreach (int column in columns.Where(column => row.Kind(column) >= CellKind.Whole))
        {
            Totals totals = Total(grid, above, column);
            double number = Number(row, column);
            if (totals.Count == 2 && !standsApart && IsNear(number, 3 * Number(grid[above[0]], column), row, column))
                others++; // 1, 2, 3 is a count, not a sum.
            else if (totals.Count > 1 && totals.Sum != 0 && IsNear(number, totals.Sum, row, column))
                sharesOfSums.Add(Math.Round(totals.Moment / totals.Sum, 6));
            else if (totals.Varies && IsNear(number, totals.Sum / totals.Count, row, column))
                means++;
            else if (totals.Varies || number != totals.Sum / totals.Count)
                others++;
        }

        bool isWhole = others == 0 && sharesOfSums.Count + means > 0;
        if (isWhole && (standsApart || (above.Length >= FewestRows && sharesOfSums.Distinct().Count() > 1)))
            return Evidence.Strong;
        return isWhole || (sharesOfSums.Count > 0 && above.Length >= FewestRows) ? Evidence.Weak : Evidence.None;
    }

    // The sum of a long column is far larger than its cells, which a sample shows without reading them all.
    private static bool Towers(GridRow row, Grid grid, ReadOnlySpan<int> above, int[] columns)
    {
        foreach (int column in columns)
        {
            double largest = 0;
            for (int i = above.Length - 1; i >= 0; i -= above.Length / SampleRows)
                largest = double.MaxNumber(largest, Math.Abs(Number(grid[above[i]], column)));
            if (Math.Abs(Number(row, column)) > 2 * largest)
                return true;
        }

        return false;
    }

    private static Totals Total(Grid grid, ReadOnlySpan<int> rows, int column)
    {
        double sum = 0;
        double moment = 0;
        double first = double.NaN;
        int count = 0;
        bool varies = false;
        foreach (int index in rows)
        {
            double number = Number(grid[index], column);
            if (double.IsNaN(number))
                continue;
            if (count++ == 0)
                first = number;
            sum += number;
            moment += count * number;
            varies |= number != first;
        }

        return new Totals(count, sum, moment, varies);
    }

    private static double[] Numbers(Grid grid, ReadOnlySpan<int> rows, int column) =>
        [.. rows.ToArray().Select(index => Number(grid[index], column)).Where(double.IsFinite)];

    // Which of two readings an ambiguous number has is settled later; here its mark sets off decimals.
    private static double Number(GridRow row, int column)
    {
        CellKind kind = row.Kind(column);
        if (kind < CellKind.Whole)
            return double.NaN;
        ReadOnlySpan<byte> cell = row.Bytes(column);
        bool hasComma = kind == CellKind.Comma || (kind == CellKind.Ambiguous && cell.Contains((byte)','));
        return NumberSpelling.Read(cell, hasComma ? ',' : '.') ?? double.NaN;
    }

    private static double[] Statistics(double[] numbers, string label)
    {
        Array.Sort(numbers);
        int n = numbers.Length;
        double mean = numbers.Average();
        double squares = numbers.Sum(number => (number - mean) * (number - mean));
        double median = (numbers[(n - 1) / 2] + numbers[n / 2]) / 2;
        double variance = squares / (n - 1);
        double[] spreads =
        [
            variance,
            Math.Sqrt(variance),
            Math.Sqrt(squares / n),
            Math.Sqrt(variance / n),
            numbers[^1] - numbers[0],
        ];

        // Labels that may well be names are held to their own statistic.
        return HeaderNames.Key(label) switch
        {
            "MIN" => [numbers[0]],
            "MAX" => [numbers[^1]],
            "N" or "COUNT" => [n],
            "MEAN" or "AVERAGE" => [mean],
            _ => [numbers.Sum(), mean, median, numbers[0], numbers[^1], n, .. spreads],
        };
    }

    // Equal to the digits that the cell shows.
    private static bool Shows(GridRow row, int column, double statistic) =>
        Math.Abs(Number(row, column) - statistic) <= HalfOfLastDigit(row, column) + Rounding * Math.Abs(statistic);

    // Without a label, a short number must agree more closely than its last digit.
    private static bool IsNear(double number, double statistic, GridRow row, int column) =>
        Math.Abs(number - statistic)
        <= Math.Min(HalfOfLastDigit(row, column), LoosestShare * Math.Abs(statistic)) + Rounding * Math.Abs(statistic);

    private static double HalfOfLastDigit(GridRow row, int column)
    {
        Match digits = LastDigit().Match(row.Text(column));
        Group power = digits.Groups["exponent"];
        int exponent = power.Success ? int.Parse(power.ValueSpan, CultureInfo.InvariantCulture) : 0;
        return 0.5
            * Math.Pow(10, exponent - digits.Groups["decimals"].Length - (digits.Groups["percent"].Success ? 2 : 0));
    }

    [GeneratedRegex(
        @"(?:[.,](?<decimals>[0-9]*))?(?:[EeDd](?<exponent>[+-]?[0-9]{1,3}))?\s*(?<percent>%)?[\p{Sc})]*\z"
    )]
    private static partial Regex LastDigit();

    [GeneratedRegex(
        """
            (?:\A|\s)(?:
                (?:sub-?|grand)?totals? | sum | mean | average | avg | median | min(?:imum)? | max(?:imum)? | range | count | n
              | std?\.?(?:\s?dev\w*)? | s\.?d\.? | sem? | deviation | variance | Σ
              | summe | gesamt | mittelwert | somme | moyenne | suma | somma | totale | totaal | media | promedio | итого | всего | среднее | 合计 | 合計 | 平均
            )(?:\z|[\s:.=(])
            """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Label();

    // The moment, Σ i·xᵢ, is in the same ratio to the sum for columns that are multiples of each other.
    private readonly record struct Totals(int Count, double Sum, double Moment, bool Varies);
}
