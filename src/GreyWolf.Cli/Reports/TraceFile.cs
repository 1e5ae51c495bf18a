using GreyWolf.Lab;

namespace GreyWolf.Cli;

/// <summary>
/// A comparison's <c>traces.csv</c>. IOHanalyzer's <c>read_pure_csv</c> ends a run at the first count of evaluations
/// for which another run has a number and it has none, so all runs on a problem have one at the same counts.
/// </summary>
internal static class TraceFile
{
    // IOHanalyzer tells runs apart by algorithm, function, dimension and run alone.
    private static readonly RowFields<TraceRow> Fields = new(
        ("algorithm", row => row.Run.Algorithm),
        ("function", row => row.Function),
        ("dimension", row => row.Run.Benchmark.Problem.Space.Dimension),
        ("run", row => row.Number),
        ("evaluations", row => row.Evaluations),
        ("value", row => Cell(row.Value)),
        ("error", row => Cell(row.Run.ErrorOf(row.Value)))
    );

    public static void Write(TextWriter file, ComparisonResult result) => Fields.WriteCsv(file, Rows(result));

    private static IEnumerable<TraceRow> Rows(ComparisonResult result) =>
        from item in result.Cases
        let function = ComparisonTables.Name(item.Benchmark)
        let grid = TraceGrid.Of(result.Algorithms.SelectMany(item.RunsOf).Max(run => run.Evaluations))
        from algorithm in result.Algorithms
        from run in item.RunsOf(algorithm).Index()
        from evaluations in grid
        select new TraceRow(function, run.Index + 1, run.Item, evaluations, BestAt(run.Item, evaluations));

    // Until there is a feasible value, the best is the worst there can be.
    private static double BestAt(RunRecord run, long evaluations)
    {
        double value = run.ValueAt(evaluations);
        if (!double.IsNaN(value))
            return value;
        return run.Benchmark.Problem.Goal == Goal.Maximize ? double.NegativeInfinity : double.PositiveInfinity;
    }

    private static object Cell(double number) => double.IsInfinity(number) ? new Infinite(number < 0) : number;

    private sealed record TraceRow(string Function, int Number, RunRecord Run, long Evaluations, double Value);

    /// <summary>As R and pandas read it. A double would be written as an empty cell, and text with an apostrophe.</summary>
    private sealed record Infinite(bool IsNegative)
    {
        public override string ToString() => IsNegative ? "-Inf" : "Inf";
    }
}
