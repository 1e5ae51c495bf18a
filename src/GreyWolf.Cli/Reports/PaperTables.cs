using GreyWolf.Lab;
using static GreyWolf.Names;

namespace GreyWolf.Cli;

/// <summary>The tables and sentences of a reproduced paper.</summary>
internal static class PaperTables
{
    public const string AblationsCaption =
        "Our means for the strategies alone and in pairs. There are no published figures here to judge them by.";

    public static string? Incomplete(IEnumerable<Reproduction> papers) =>
        papers.All(paper => paper.IsComplete)
            ? null
            : "Incomplete: the work was interrupted, and a cell is shown only if all of its runs finished.";

    public static string SetUp(Reproduction paper, long seed) =>
        Invariant(
            $"Population {paper.Paper.Population}, {paper.Paper.Iterations} iterations, {Findings.Count(paper.Runs, "run")} (the paper has {paper.Paper.Runs}). Seed {seed}."
        );

    public static string Tally(IReadOnlyCollection<ReproducedFigure> cells) =>
        $"{Count(cells, Verdict.Matches)} of {cells.Count} published means match; ours is better in {Count(cells, Verdict.Better)} and worse in {Count(cells, Verdict.Worse)}.";

    /// <summary>How the paper's algorithm stands to gwo, which it set out to improve, before and after the shift.</summary>
    public static string Survival(Reproduction paper)
    {
        string name = paper.Paper.Name,
            rival = Algorithms.Gwo.Name;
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
                    $"Impossible as printed: table {cell.Published.Table} gives {cell.Published.Algorithm} a mean of {cell.Published.Mean} on {cell.Published.Function}, whose minimum is {cell.Ours.Benchmark.BestKnown:g7}."
                )
            );

    public static ReportTable Cells(IEnumerable<ReproducedFigure> cells) =>
        new(
            ["Function", "Algorithm", "D", "Published", "Its std", "Our mean", "Our std", "Evaluations", "Verdict"],
            cells.Select(cell =>
                (TableCell[])
                    [
                        cell.Published.Function,
                        cell.Published.Algorithm,
                        cell.Published.Dimension,
                        cell.IsImpossible
                            ? new TableCell($"{TableCell.Format(cell.Published.Mean)} (impossible)", Mark.Bad)
                            : cell.Published.Mean,
                        TableCell.Format(cell.Published.Std, 3),
                        cell.Ours.Mean,
                        TableCell.Format(cell.Ours.Std, 3),
                        cell.Ours.Evaluations,
                        new(
                            ReproductionData.Word(cell.Verdict),
                            cell.Verdict switch
                            {
                                Verdict.Better => Mark.Good,
                                Verdict.Worse => Mark.Bad,
                                _ => Mark.None,
                            }
                        ),
                    ]
            ),
            TextColumns: 2
        );

    public static ReportTable Verdicts(string title, IEnumerable<IGrouping<string, ReproducedFigure>> groups) =>
        new(
            [title, "Cells", "Match", "Ours better", "Ours worse"],
            groups.Select(cells =>
                (TableCell[])
                    [
                        cells.Key,
                        cells.Count(),
                        Count(cells, Verdict.Matches),
                        Count(cells, Verdict.Better),
                        Count(cells, Verdict.Worse),
                    ]
            )
        );

    public static ReportTable Ablations(Reproduction paper)
    {
        string[] labels = [.. paper.Paper.Ablations, paper.Paper.Name];
        RunSeries[] all = [.. paper.Ablations, .. paper.Cells.Select(cell => cell.Ours)];
        return new ReportTable(
            ["Function", .. paper.Paper.Ablations.Select(label => label.Split(' ')[^1]), "all three"],
            paper
                .Ablations.Select(series => series.Benchmark.Name)
                .Distinct()
                .Select(function =>
                    (TableCell[])
                        [
                            function,
                            .. labels.Select(label =>
                                (TableCell)(
                                    all.FirstOrDefault(series =>
                                        series.Algorithm == label && series.Benchmark.Name == function
                                    )?.Mean
                                    ?? double.NaN
                                )
                            ),
                        ]
                )
        );
    }

    private static int Count(IEnumerable<ReproducedFigure> cells, Verdict verdict) =>
        cells.Count(cell => cell.Verdict == verdict);
}
