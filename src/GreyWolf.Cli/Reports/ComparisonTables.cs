using GreyWolf.Lab;
using static GreyWolf.Cli.TableCell;
using static GreyWolf.Names;

namespace GreyWolf.Cli;

/// <summary>The tables of a comparison.</summary>
internal static class ComparisonTables
{
    public const string Marks = "Bold: the best median. Underlined: not significantly worse than it.";

    private const int HypervolumeDecimals = 5;

    public static string Name(Benchmark benchmark) =>
        benchmark.Shift is null ? benchmark.Name : $"{benchmark.Name} shifted";

    public static string Title(Benchmark benchmark) => $"{Name(benchmark)}, D = {benchmark.Problem.Space.Dimension}";

    public static string MediansCaption(ComparisonResult result) =>
        result.Cases.Count(item => item.Benchmark.Instance is not null) switch
        {
            _ when result.HasFronts => "Median hypervolumes, where higher is better.",
            0 => "Median final values.",
            var bbob when bbob == result.Cases.Count => "Median final errors, with instances pooled.",
            _ => "Median final values; for BBOB, errors with instances pooled.",
        };

    /// <summary>A row for each problem and a column for each algorithm.</summary>
    public static ReportTable Medians(ComparisonResult result) =>
        new(
            ["Problem", "D", .. result.Algorithms],
            result.Cases.Select(item =>
                (TableCell[])
                    [
                        Name(item.Benchmark),
                        item.Dimension,
                        .. result.Algorithms.Select(name =>
                            item.SummaryOf(name) switch
                            {
                                null => "–",
                                { FeasibleShare: 0 } => "infeasible",
                                { FeasibleShare: < 1 } summary => new TableCell(
                                    $"{Measured(item, summary.Median)} ({Percent(summary.FeasibleShare)} feasible)",
                                    MarkOf(item, summary)
                                ),
                                var summary => new TableCell(Measured(item, summary.Median), MarkOf(item, summary)),
                            }
                        ),
                    ]
            )
        );

    public static ReportTable Details(ComparisonCase item) =>
        WithoutEmptyColumns(
            ["Algorithm", "Runs", "Feasible", "Best", "Median", "Mean", "Worst", "Std", "Score", "p", "A"],
            [
                .. item.Summaries.Select(row =>
                    (TableCell[])
                        [
                            row.Algorithm,
                            row.Runs,
                            Percent(row.FeasibleShare),
                            Measured(item, row.Best),
                            new(Measured(item, row.Median), MarkOf(item, row)),
                            Measured(item, row.Mean),
                            Measured(item, row.Worst),
                            Format(row.Std, 3),
                            Fixed(row.Score, 3),
                            Format(row.HolmP, 2),
                            Fixed(row.EffectSize, 2),
                        ]
                ),
            ]
        );

    public static ReportTable Rankings(ComparisonResult result) =>
        WithoutEmptyColumns(
            ["Algorithm", "Mean rank", "Best on", "Significantly worse on", "Score", "Centre bias"],
            [
                .. result.Rankings.Select(row =>
                    (TableCell[])
                        [
                            row.Algorithm,
                            Fixed(row.MeanRank, 2),
                            Count(result, row, summary => summary.IsBest),
                            Count(result, row, summary => summary.IsSignificantlyWorse),
                            Fixed(row.Score, 3),
                            Format(row.CentreBias, 3),
                        ]
                ),
            ]
        );

    /// <summary>Each algorithm's standing on the shifted functions and on their centred twins.</summary>
    public static ReportTable Shift(ComparisonResult result)
    {
        var twins = result
            .Cases.Where(item => item.Benchmark.Shift is not null)
            .Select(item => item.Benchmark.Name)
            .ToHashSet();
        ComparisonResult centred = result.Part(benchmark => benchmark.Shift is null && twins.Contains(benchmark.Name));
        return new ReportTable(
            [
                "Algorithm",
                "Mean rank, centred",
                "Mean rank, shifted",
                "Score, centred",
                "Score, shifted",
                "Centre bias",
            ],
            from moved in result.Part(benchmark => benchmark.Shift is not null).Rankings
            join still in centred.Rankings on moved.Algorithm equals still.Algorithm
            join overall in result.Rankings on moved.Algorithm equals overall.Algorithm
            select (TableCell[])
                [
                    moved.Algorithm,
                    Fixed(still.MeanRank, 2),
                    Fixed(moved.MeanRank, 2),
                    Fixed(still.Score, 3),
                    Fixed(moved.Score, 3),
                    Format(overall.CentreBias, 3),
                ]
        );
    }

    private static int Count(ComparisonResult result, Ranking row, Func<Summary, bool> holds) =>
        result.SharedCases.Count(item => holds(item.SummaryOf(row.Algorithm)!));

    private static Mark MarkOf(ComparisonCase item, Summary summary)
    {
        if (item.Summaries.Count == 1 || summary.FeasibleShare == 0 || summary.IsSignificantlyWorse)
            return Mark.None;
        return summary.IsBest ? Mark.Best : Mark.Level;
    }

    // Good fronts differ in the late digits.
    private static string Measured(ComparisonCase item, double number) =>
        item.Benchmark.HasFront ? Fixed(number, HypervolumeDecimals) : Format(number);

    private static string Percent(double share) => Invariant($"{Math.Floor(100 * share + 1e-9)}%");

    private static string Fixed(double number, int decimals) =>
        double.IsNaN(number)
            ? Format(number)
            : number.ToString($"F{decimals}", System.Globalization.CultureInfo.InvariantCulture);

    private static ReportTable WithoutEmptyColumns(string[] header, TableCell[][] rows)
    {
        int[] kept =
        [
            .. Enumerable.Range(0, header.Length).Where(i => rows.Any(row => row[i].Text != Format(double.NaN))),
        ];
        return new ReportTable(
            [.. kept.Select(i => header[i])],
            rows.Select(row => kept.Select(i => row[i]).ToArray())
        );
    }
}
