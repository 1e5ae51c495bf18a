using System.Text.Json;
using GreyWolf.Lab;
using static GreyWolf.Cli.PaperVerdicts;

namespace GreyWolf.Cli;

/// <summary>Reproduced papers for other programs: their JSON and CSV.</summary>
internal static class ReproductionData
{
    public const string CellsFile = "cells.csv";
    private const string ShiftedFile = "shifted.csv";
    private const string AblationsFile = "ablations.csv";
    private const string NotRerunFile = "not-rerun.csv";
    private const string SuccessRatesFile = "success-rates.csv";

    private static readonly (string, Func<CellRow, object?>)[] Published =
    [
        ("paper", row => row.Paper),
        ("table", row => row.Cell.Table),
        ("algorithm", row => row.Cell.Algorithm),
        ("function", row => row.Cell.Benchmark.Name),
        ("dimension", row => row.Cell.Benchmark.Problem.Space.Dimension),
        ("published", row => row.Cell.PublishedMean),
        ("published_std", row => row.Cell.PublishedStd),
    ];

    private static readonly RowFields<CellRow> Cells = new([
        .. Published,
        ("mean", row => row.Cell.Mean),
        ("median", row => Sample.Median(row.Ours.Values)),
        ("std", row => Sample.Std(row.Ours.Values)),
        ("runs", row => row.Cell.Runs.Count),
        ("evaluations", row => row.Ours.Evaluations),
        ("verdict", row => Word(row.Cell.Verdict)),
        ("impossible", row => row.Cell.IsImpossible),
        ("match", row => Grade(row.Cell.Verdict)),
        ("own", row => row.Cell.IsOwn),
        ("best", row => row.Ours.Values.Min()),
        ("worst", row => row.Ours.Values.Max()),
    ]);

    // They stand apart, so that every one of the cells has a mean and a verdict.
    private static readonly RowFields<CellRow> NotRerun = new([
        .. Published,
        ("impossible", row => row.Cell.IsImpossible),
    ]);

    private static readonly RowFields<RunSeries> Ablations = new(
        ("algorithm", row => row.Algorithm),
        ("function", row => row.Benchmark.Name),
        ("dimension", row => row.Benchmark.Problem.Space.Dimension),
        ("mean", row => Sample.Mean(row.Values)),
        ("median", row => Sample.Median(row.Values)),
        ("std", row => Sample.Std(row.Values)),
        ("evaluations", row => row.Evaluations)
    );

    private static readonly RowFields<(
        string Algorithm,
        string Function,
        int Runs,
        double Published,
        double Ours
    )> SuccessRates = new(
        ("algorithm", row => row.Algorithm),
        ("function", row => row.Function),
        ("runs", row => row.Runs),
        ("threshold", _ => Targets.Floor),
        ("published", row => row.Published),
        ("rate", row => row.Ours)
    );

    /// <summary>The files that a paper's folder may get.</summary>
    public static string[] Files => [CellsFile, ShiftedFile, AblationsFile, NotRerunFile, SuccessRatesFile];

    public static void WriteJson(Utf8JsonWriter json, IReadOnlyList<Reproduction> papers)
    {
        json.WriteBoolean("complete", papers.All(paper => paper.IsComplete));
        json.WriteString("rule", Rule);
        Cells.WriteJson(json, "cells", Rows(papers, areRerun: true));
        NotRerun.WriteJson(json, "not_rerun", Rows(papers, areRerun: false));
        json.WriteObjects("papers", papers, paper =>
        {
            json.WriteString("paper", paper.Paper.Name);
            json.WriteNumber("runs", paper.Runs);
            WriteCounts(json, paper.Cells);
            WriteCounts(json, "own", paper.Cells.Where(cell => cell.IsOwn));
            WriteCounts(json, "others", paper.Cells.Where(cell => !cell.IsOwn));
            Ablations.WriteJson(json, "ablations", RunSeries.Ablations(paper));
            SuccessRates.WriteJson(json, "success_rates", paper.SuccessRates);
            ComparisonData.Summaries.WriteJson(json, "shifted", paper.Shifted.Summaries);
        });
    }

    public static void WriteCells(OutputFolder folder, IEnumerable<Reproduction> papers) =>
        folder.Write(CellsFile, file => Cells.WriteCsv(file, Rows(papers, areRerun: true)));

    public static void WriteFiles(OutputFolder folder, Reproduction paper)
    {
        WriteCells(folder, [paper]);
        folder.Write(ShiftedFile, file => ComparisonData.Summaries.WriteCsv(file, paper.Shifted.Summaries));
        if (paper.Ablations.Count > 0)
            folder.Write(AblationsFile, file => Ablations.WriteCsv(file, RunSeries.Ablations(paper)));
        if (Count(paper.Cells, Verdict.NotRerun) > 0)
            folder.Write(NotRerunFile, file => NotRerun.WriteCsv(file, Rows([paper], areRerun: false)));
        if (paper.SuccessRates.Count > 0)
            folder.Write(SuccessRatesFile, file => SuccessRates.WriteCsv(file, paper.SuccessRates));
    }

    private static void WriteCounts(Utf8JsonWriter json, string name, IEnumerable<PaperCell> cells)
    {
        json.WriteStartObject(name);
        WriteCounts(json, [.. cells]);
        json.WriteEndObject();
    }

    private static void WriteCounts(Utf8JsonWriter json, IReadOnlyList<PaperCell> cells)
    {
        json.WriteNumber("matches", Matches(cells));
        json.WriteNumber("within_error", Count(cells, Verdict.WithinError));
        json.WriteNumber("better", Count(cells, Verdict.Better));
        json.WriteNumber("worse", Count(cells, Verdict.Worse));
    }

    private static IEnumerable<CellRow> Rows(IEnumerable<Reproduction> papers, bool areRerun) =>
        from paper in papers
        from cell in paper.Cells
        where cell.Verdict != Verdict.NotRerun == areRerun
        select new CellRow(paper.Paper.Name, cell, RunSeries.Of(cell));

    private sealed record CellRow(string Paper, PaperCell Cell, RunSeries Ours);
}
