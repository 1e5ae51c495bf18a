using GreyWolf.Lab;
using static GreyWolf.Cli.ComparisonTables;

namespace GreyWolf.Cli;

/// <summary>A comparison for people: on a terminal and as a web page.</summary>
internal static class ComparisonReport
{
    public const string Method =
        Tests + " The score is the share of the 51 target errors from 100 down to 1e-8 that a run reaches.";

    private const string Tests =
        "Runs are ordered feasible first, by value, and then by violation. Each pair of algorithms meets a two-sided Wilcoxon rank-sum test on each problem, "
        + "with Holm's correction over that problem's pairs; significant means p < 0.05, which needs more than a handful of runs.";

    // A terminal shows every statistic for a few problems, and a browser slows down with the figures of very many.
    private const int MostPrintedInFull = 4;
    private const int MostDrawnInPage = 150;

    public static void Print(TextWriter output, ComparisonResult result, long seed)
    {
        if (Findings.Incomplete(result) is { } warning)
            output.WriteLine(warning);
        output.WriteLine(Findings.SetUp(result, seed));
        if (result.Cases.Count > MostPrintedInFull)
            Medians(result).Print(output, MediansCaption(result));
        else
            foreach (ComparisonCase item in result.Cases)
                Details(item)
                    .Print(output, $"{Names.Shorten(Title(item.Benchmark), 200)}: final {item.Benchmark.Measure}s");
        if (result.Rankings.Count > 1)
            output.WriteLine("  (* the best median, ~ not significantly worse)");
        if (result.HasFronts && result.Cases.Any(item => item.IsPooled))
            output.WriteLine(
                "  (a file's hypervolumes are scaled by the pooled front, so they compare only within this table)"
            );
        if (result.Rankings.Count > 0 && result.Cases.Count > 1)
            Rankings(result).Print(output, "Overall");
        output.WriteLine();
        output.WriteLine(Names.Shorten(Findings.Of(result), int.MaxValue));
    }

    public static void Write(OutputFolder folder, ComparisonResult result, long seed) =>
        HtmlPage.Write(folder, "A comparison on equal evaluations", page =>
        {
            if (Findings.Incomplete(result) is { } warning)
                page.Warning(warning);
            page.Finding(Findings.Of(result));
            string method = result.HasFronts ? $"{ComparisonFronts.Method} {Tests}" : Method;
            page.Paragraph($"{Findings.SetUp(result, seed)} {method}");
            if (result.Runs.Count == 0)
                return;

            page.Heading("Overall");
            if (result.Rankings.Count > 0)
                page.Table("Mean ranks of the median runs, where 1 is best, and counts of problems.", Rankings(result));
            page.Table($"{MediansCaption(result)} {Marks}", Medians(result));
            WriteTargets(page, result);
            if (HasBias(result))
                page.Heading("Centre bias");
            WriteBias(page, result);

            page.Heading("Problem by problem");
            page.Paragraph(
                "The statistics describe the feasible runs. p is the corrected p-value against the best algorithm, and A the chance that a run beats one of that algorithm's."
            );
            foreach (var (index, item) in result.Cases.Index())
            {
                if (index == MostDrawnInPage)
                    page.Warning(
                        $"The figures of the remaining problems are only in the folder '{HtmlPage.FigureFolder}'."
                    );
                WriteCase(page, item, draws: index < MostDrawnInPage);
            }
        });

    /// <summary>The table and figure of centred against shifted errors, where there are both.</summary>
    public static void WriteBias(HtmlPage page, ComparisonResult result)
    {
        if (!HasBias(result))
            return;
        page.Table(
            "The centre bias is the median error with the minimum moved over that with the minimum at the centre, each at least 1e-8, "
                + "as a geometric mean over the functions. Near 1, an algorithm does not care where the minimum is.",
            Shift(result)
        );
        page.Figure(
            "A steep line marks an algorithm that owes its result to the place of the minimum.",
            new Panel("shift", ShiftPlot.Draw(result), 760, 440)
        );
    }

    private static bool HasBias(ComparisonResult result) => result.Rankings.Any(row => double.IsFinite(row.CentreBias));

    private static void WriteTargets(HtmlPage page, ComparisonResult result)
    {
        RunSeries[] scored =
        [
            .. result
                .SharedCases.Where(item => item.Benchmark.BestKnown is not null)
                .SelectMany(item => result.Algorithms.SelectMany(item.RunsOf))
                .GroupBy(run => run.Algorithm, (name, runs) => new RunSeries(name, [.. runs])),
        ];
        if (scored.Length > 0)
            page.Figure(
                "The share of the 51 targets reached, over all runs on problems with a known best value.",
                new Panel("targets", RunPlots.TargetShares(scored), 760, 440)
            );
    }

    private static void WriteCase(HtmlPage page, ComparisonCase item, bool draws)
    {
        string title = Title(item.Benchmark);
        RunSeries[] algorithms =
        [
            .. item.Summaries.Select(summary => new RunSeries(summary.Algorithm, [.. item.RunsOf(summary.Algorithm)])),
        ];
        bool hasFront = item.Benchmark.HasFront;
        Panel[] panels =
        [
            hasFront
                ? ComparisonFronts.Figure(title, algorithms)
                : new($"convergence {title}", RunPlots.Convergence(title, algorithms)),
            new($"boxes {title}", RunPlots.Boxes(title, algorithms)),
        ];
        page.Heading(title, level: 3);
        page.Table(
            $"Final {item.Benchmark.Measure}s on {title}. {ComparisonFronts.Describe(item)}".TrimEnd(),
            Details(item)
        );
        string left = hasFront ? "the front of the median run" : "the median run, with a band between the quartiles";
        if (draws)
            page.Figure(
                $"Left: {left}. Right: where the feasible runs end, with whiskers to the best and the worst.",
                panels
            );
        else
            Array.ForEach(panels, panel => page.Save(panel));
    }
}
