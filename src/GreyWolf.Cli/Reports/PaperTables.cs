using GreyWolf.Lab;
using static GreyWolf.Names;

namespace GreyWolf.Cli;

/// <summary>The tables and sentences of a reproduced paper.</summary>
internal static class PaperTables
{
    public const string AblationsCaption =
        "Our means for the strategies alone and in pairs. There are no published figures here to judge them by.";

    public const string SuccessCaption =
        "The share of runs that reach the minimum. The paper has 100 runs and states no threshold; ours is an error of 1e-8.";

    public static string? Incomplete(IEnumerable<Reproduction> papers) =>
        papers.All(paper => paper.IsComplete)
            ? null
            : "Incomplete: the work was interrupted, and a cell is shown only if all of its runs finished.";

    public static string SetUp(Reproduction paper, long seed) =>
        Invariant(
            $"Population {paper.Paper.Population}, {paper.Paper.Iterations} iterations, {Findings.Count(paper.Runs, "run")} (the paper has {paper.Paper.Runs}). Seed {seed}."
        );

    /// <summary>How the paper's algorithm stands to gwo, which it set out to improve, before and after the shift.</summary>
    public static string Survival(Reproduction paper)
    {
        string name = paper.Paper.Name;
        string rival = Algorithms.Gwo.Name;
        string Standing(bool shifted)
        {
            ComparisonCase[] cases = [.. paper.Shifted.Cases.Where(item => item.Benchmark.Shift.HasValue == shifted)];
            return $"on {cases.Count(item => item.Beats(name, rival))} of {cases.Length} {(shifted ? "shifted" : "centred")} functions and worse on {cases.Count(item => item.Beats(rival, name))}";
        }

        if (paper.Shifted.Runs.Count == 0)
            return "No run of the shifted comparison finished.";
        string subject = $"In {Findings.Count(paper.Runs, "run")} on equal evaluations {name}";
        return paper.Shifted.Cases.Any(item => item.Beats(name, rival) || item.Beats(rival, name))
            ? $"{subject} is significantly better than {rival} {Standing(false)}; with the minimum moved it is better {Standing(true)}."
            : $"{subject} differs significantly from {rival} on no function, centred or shifted. A difference needs more than a handful of runs to show.";
    }

    public static IEnumerable<string> Impossible(Reproduction paper) =>
        paper
            .Cells.Where(cell => cell.IsImpossible)
            .Select(cell =>
                Invariant(
                    $"Impossible as printed: table {cell.Table} gives {cell.Algorithm} a mean of {cell.PublishedMean} on {cell.Benchmark.Name}, whose minimum is {cell.Benchmark.BestKnown:g7}."
                )
            );

    /// <summary>One of the paper's tables, function by function.</summary>
    public static ReportTable Cells(Paper paper, IGrouping<int, PaperCell> table)
    {
        // Only this table has columns for the best and the worst run.
        bool hasExtremes = (paper.Name, table.Key) is ("egwo", 2);
        string[] extremes = hasExtremes ? ["Our best", "Our worst"] : [];
        return new ReportTable(
            [
                "Function",
                "Algorithm",
                "D",
                "Published",
                "Its std",
                "Our mean",
                "Our std",
                .. extremes,
                "Evaluations",
                "Verdict",
            ],
            table
                .GroupBy(cell => cell.Benchmark.Name)
                .SelectMany(cells => cells)
                .Select(cell => Row(cell, hasExtremes)),
            TextColumns: 2
        );
    }

    public static ReportTable Ablations(Reproduction paper)
    {
        string[] variants = [.. paper.Ablations.Select(variant => variant.Key)];
        string[] labels = [.. variants, paper.Paper.Name];
        RunSeries[] ablations = [.. RunSeries.Ablations(paper)];
        RunSeries[] all = [.. ablations, .. paper.Cells.Where(cell => cell.IsOwn).Select(RunSeries.Of)];
        return new ReportTable(
            ["Function", .. variants.Select(label => label.Split(' ')[^1]), "all three"],
            ablations
                .Select(series => series.Benchmark.Name)
                .Distinct()
                .Select(function => (TableCell[])[function, .. labels.Select(label => MeanOf(label, function))])
        );

        TableCell MeanOf(string label, string function) =>
            Sample.Mean(
                all.FirstOrDefault(series => series.Algorithm == label && series.Benchmark.Name == function)?.Values
                    ?? []
            );
    }

    public static ReportTable SuccessRates(Reproduction paper) =>
        new(
            ["Function", "Algorithm", "Published", "Ours", "Our runs"],
            paper.SuccessRates.Select(rate =>
                (TableCell[])
                    [
                        rate.Function,
                        rate.Algorithm,
                        Invariant($"{rate.Published:P0}"),
                        Invariant($"{rate.Ours:P0}"),
                        rate.Runs,
                    ]
            ),
            TextColumns: 2
        );

    private static TableCell[] Row(PaperCell cell, bool hasExtremes)
    {
        RunSeries ours = RunSeries.Of(cell);
        TableCell[] extremes = hasExtremes ? [ours.Values.Min(), ours.Values.Max()] : [];
        return
        [
            cell.Benchmark.Name,
            cell.Algorithm,
            cell.Benchmark.Problem.Space.Dimension,
            cell.IsImpossible
                ? new TableCell($"{TableCell.Format(cell.PublishedMean)} (impossible)", Mark.Bad)
                : cell.PublishedMean,
            TableCell.Format(cell.PublishedStd, 3),
            cell.Mean,
            TableCell.Format(Sample.Std(ours.Values), 3),
            .. extremes,
            cell.Verdict == Verdict.NotRerun ? (TableCell)double.NaN : ours.Evaluations,
            PaperVerdicts.Cell(cell.Verdict),
        ];
    }
}
