using System.Text.Json;
using GreyWolf.Lab;
using DataFile = (string Name, System.Action<System.IO.TextWriter, GreyWolf.Lab.ComparisonResult> Write);

namespace GreyWolf.Cli;

/// <summary>A comparison for other programs: its JSON, CSV and LaTeX.</summary>
internal static class ComparisonData
{
    private static readonly RowFields<RunRecord> Runs = new(
        ("algorithm", run => run.Algorithm),
        ("problem", run => run.Benchmark.Name),
        ("dimension", run => run.Benchmark.Problem.Space.Dimension),
        ("instance", run => run.Benchmark.Instance),
        ("shift", run => run.Benchmark.Shift),
        ("seed", run => run.Seed),
        ("evaluations", run => run.Evaluations),
        ("value", run => run.Value),
        ("feasible", run => run.IsFeasible),
        ("error", run => run.Error)
    );

    private static readonly RowFields<Ranking> Rankings = new(
        ("algorithm", row => row.Algorithm),
        ("mean_rank", row => row.MeanRank),
        ("score", row => row.Score),
        ("centre_bias", row => row.CentreBias)
    );

    private static readonly RowFields<(ComparisonCase Case, PairTest Test)> Pairs = new(
        ("problem", row => row.Case.Benchmark.Name),
        ("dimension", row => row.Case.Dimension),
        ("shift", row => row.Case.Benchmark.Shift),
        ("first", row => row.Test.First),
        ("second", row => row.Test.Second),
        ("p", row => row.Test.P),
        ("holm_p", row => row.Test.HolmP),
        ("effect_size", row => row.Test.EffectSize)
    );

    public static RowFields<Summary> Summaries { get; } =
        new(
            ("algorithm", row => row.Algorithm),
            ("problem", row => row.Benchmark.Name),
            ("dimension", row => row.Benchmark.Problem.Space.Dimension),
            ("shift", row => row.Benchmark.Shift),
            ("runs", row => row.Runs),
            ("feasible_share", row => row.FeasibleShare),
            ("measure", row => row.Benchmark.Measure),
            ("best", row => row.Best),
            ("median", row => row.Median),
            ("mean", row => row.Mean),
            ("worst", row => row.Worst),
            ("std", row => row.Std),
            ("score", row => row.Score),
            ("rank", row => row.Rank),
            ("holm_p", row => row.HolmP),
            ("effect_size", row => row.EffectSize)
        );

    private static DataFile[] CommonFiles =>
        [
            ("runs.csv", (file, result) => Runs.WriteCsv(file, result.Runs)),
            ("summary.csv", (file, result) => Summaries.WriteCsv(file, result.Summaries)),
            ("rankings.csv", (file, result) => Rankings.WriteCsv(file, result.Rankings)),
            ("pairwise.csv", (file, result) =>
                Pairs.WriteCsv(file, result.Cases.SelectMany(item => item.Pairs.Select(test => (item, test))))
            ),
            ("table.tex", (file, result) =>
                LatexTable.Write(
                    file,
                    ComparisonTables.Medians(result),
                    $"{Findings.Incomplete(result)} {ComparisonTables.MediansCaption(result)} {ComparisonTables.Marks}".Trim()
                )
            ),
        ];

    private static DataFile[] FrontFiles =>
        [
            ("fronts.csv", ComparisonFronts.WriteCsv),
            ("objectives.csv", (file, result) =>
                ComparisonFronts.Objectives.WriteCsv(file, ComparisonFronts.Scales(result))
            ),
        ];

    /// <summary>The files of a comparison on problems of this one's kind.</summary>
    public static DataFile[] FilesFor(Benchmark problem) =>
        problem.HasFront ? [.. CommonFiles, .. FrontFiles] : [.. CommonFiles, ("traces.csv", TraceFile.Write)];

    public static void WriteJson(Utf8JsonWriter json, ComparisonResult result)
    {
        json.WriteBoolean("complete", result.IsComplete);
        json.WriteNumber("planned_runs", result.PlannedRuns);
        json.WriteString("finding", Findings.Of(result));
        json.WriteFinite("friedman_p", result.FriedmanP);
        Rankings.WriteJson(json, "rankings", result.Rankings);
        Summaries.WriteJson(json, "summary", result.Summaries);
        if (result.HasFronts)
            ComparisonFronts.Objectives.WriteJson(json, "objectives", ComparisonFronts.Scales(result));
        Runs.WriteJson(
            json,
            "runs",
            result.Runs,
            result.HasFronts ? run => ComparisonFronts.WriteJson(json, run) : null
        );
    }
}
