using System.Text.Json;
using GreyWolf.Lab;

namespace GreyWolf.Cli;

/// <summary>Reproduced papers for other programs: their JSON and CSV.</summary>
internal static class ReproductionData
{
    public const string CellsFile = "cells.csv",
        ShiftedFile = "shifted.csv",
        AblationsFile = "ablations.csv";

    private static readonly RowFields<ReproducedFigure> Cells = new(
        ("paper", cell => cell.Published.Paper),
        ("table", cell => cell.Published.Table),
        ("algorithm", cell => cell.Published.Algorithm),
        ("function", cell => cell.Published.Function),
        ("dimension", cell => cell.Published.Dimension),
        ("published", cell => cell.Published.Mean),
        ("published_std", cell => cell.Published.Std),
        ("mean", cell => cell.Ours.Mean),
        ("median", cell => cell.Ours.Median),
        ("std", cell => cell.Ours.Std),
        ("runs", cell => cell.Ours.Runs.Count),
        ("evaluations", cell => cell.Ours.Evaluations),
        ("verdict", cell => Word(cell.Verdict)),
        ("impossible", cell => cell.IsImpossible)
    );

    private static readonly RowFields<RunSeries> Ablations = new(
        ("algorithm", row => row.Algorithm),
        ("function", row => row.Benchmark.Name),
        ("dimension", row => row.Benchmark.Problem.Space.Dimension),
        ("mean", row => row.Mean),
        ("median", row => row.Median),
        ("std", row => row.Std),
        ("evaluations", row => row.Evaluations)
    );

    public static string Word(Verdict verdict) => verdict.ToString().ToLowerInvariant();

    public static void WriteJson(Utf8JsonWriter json, IReadOnlyList<Reproduction> papers)
    {
        json.WriteBoolean("complete", papers.All(paper => paper.IsComplete));
        json.WriteString("rule", ReproducedFigure.Rule);
        Cells.WriteJson(json, "cells", papers.SelectMany(paper => paper.Cells));
        json.WriteObjects("papers", papers, paper =>
        {
            json.WriteString("paper", paper.Paper.Name);
            json.WriteNumber("runs", paper.Runs);
            foreach (Verdict verdict in Enum.GetValues<Verdict>())
                json.WriteNumber(Word(verdict), paper.Cells.Count(cell => cell.Verdict == verdict));
            Ablations.WriteJson(json, "ablations", paper.Ablations);
            ComparisonData.Summaries.WriteJson(json, "shifted", paper.Shifted.Summaries);
        });
    }

    public static void WriteCells(OutputFolder folder, IEnumerable<ReproducedFigure> cells) =>
        folder.Write(CellsFile, file => Cells.WriteCsv(file, cells));

    public static void WriteFiles(OutputFolder folder, Reproduction paper)
    {
        WriteCells(folder, paper.Cells);
        folder.Write(ShiftedFile, file => ComparisonData.Summaries.WriteCsv(file, paper.Shifted.Summaries));
        if (paper.Paper.Ablations.Count > 0)
            folder.Write(AblationsFile, file => Ablations.WriteCsv(file, paper.Ablations));
    }
}
