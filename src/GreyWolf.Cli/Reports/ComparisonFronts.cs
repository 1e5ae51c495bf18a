using System.Text.Json;
using GreyWolf.Lab;

namespace GreyWolf.Cli;

/// <summary>What a comparison with several objectives adds to its files: the fronts, and the scales that measured them.</summary>
internal static class ComparisonFronts
{
    public const string Method =
        "A run's measure is the hypervolume of the front that it returns: with each objective scaled to 0 at the ideal and 1 at the nadir, "
        + "the volume that the front dominates below 1.1. Higher is better, and it is 0 for a front that lies wholly beyond that.";

    // More would only hide the other algorithms' points.
    private const int MostDrawnPoints = 200;

    public static RowFields<Scale> Objectives { get; } =
        new(
            ("problem", row => row.Case.Benchmark.Name),
            ("dimension", row => row.Case.Dimension),
            ("column", row => Column(row.Index)),
            ("name", row => row.Objective.Name),
            ("goal", row => row.Objective.Goal == Goal.Maximize ? "maximize" : "minimize"),
            ("ideal", row => row.Of(row.Case.Ideal)),
            ("nadir", row => row.Of(row.Case.Nadir)),
            ("pooled", row => row.Case.IsPooled)
        );

    public static IEnumerable<Scale> Scales(ComparisonResult result) => result.Cases.SelectMany(Scales);

    /// <summary>A row for each point of each run. A problem with fewer objectives than another leaves cells empty.</summary>
    public static void WriteCsv(TextWriter file, ComparisonResult result)
    {
        int width = result.Cases.Select(item => item.Benchmark.Problem.Space.Objectives.Count).DefaultIfEmpty().Max();
        int[] columns = [.. Enumerable.Range(0, width)];
        CsvWriter.WriteRow(file, ["algorithm", "problem", "dimension", "seed", .. columns.Select(Column)]);
        foreach (RunRecord run in result.Runs)
        {
            object[] key = [run.Algorithm, run.Benchmark.Name, run.Benchmark.Problem.Space.Dimension, run.Seed];
            foreach (IReadOnlyList<double> point in run.Front)
                CsvWriter.WriteRow(file, [.. key, .. columns.Select(j => j < point.Count ? point[j] : (object?)null)]);
        }
    }

    /// <summary>On one line, since a number to a line would make the output several times as long.</summary>
    public static void WriteJson(Utf8JsonWriter json, RunRecord run)
    {
        IEnumerable<string> points = run.Front.Select(point =>
            $"[{string.Join(',', point.Select(value => Names.Invariant($"{value}")))}]"
        );
        json.WritePropertyName("front");
        json.WriteRawValue($"[{string.Join(',', points)}]");
    }

    /// <summary>Where the scale of a problem comes from, and what it is.</summary>
    public static string Describe(ComparisonCase item)
    {
        if (item.Ideal.Count == 0)
            return "";

        IEnumerable<string> ranges = Scales(item)
            .Select(row =>
                $"{row.Objective.Name} {TableCell.Format(row.Of(item.Ideal))} to {TableCell.Format(row.Of(item.Nadir))}"
            );
        string source = item.IsPooled ? "the pooled front of these runs" : "the known ideal and nadir";
        return $"Scaled by {source}: {string.Join(", ", ranges)}.";
    }

    /// <summary>The front of each algorithm's median feasible run; of two in the middle, the worse.</summary>
    public static Panel Figure(string title, IReadOnlyList<RunSeries> algorithms)
    {
        NamedFront[] fronts = [.. algorithms.Select(series => new NamedFront(series.Algorithm, MedianFront(series)))];
        string subtitle = fronts.Any(front => front.Points.Count > 0) ? "" : "no feasible run";
        IReadOnlyList<Criterion> objectives = algorithms[0].Benchmark.Problem.Space.Objectives;
        return new Panel($"fronts {title}", FrontPlots.Figure(title, subtitle, objectives, fronts));
    }

    private static string Column(int index) => Names.Invariant($"f{index + 1}");

    private static IEnumerable<Scale> Scales(ComparisonCase item) =>
        item.Benchmark.Problem.Space.Objectives.Select((objective, j) => new Scale(item, objective, j));

    private static IReadOnlyList<double>[] MedianFront(RunSeries series)
    {
        RunRecord[] feasible = [.. series.Runs.Where(run => run.IsFeasible).OrderBy(run => run.Value)];
        if (feasible.Length == 0)
            return [];

        IReadOnlyList<IReadOnlyList<double>> front = feasible[(feasible.Length - 1) / 2].Front;
        int stride = (front.Count + MostDrawnPoints - 1) / MostDrawnPoints;
        return [.. front.Where((_, k) => k % stride == 0 || k == front.Count - 1)];
    }

    /// <summary>One objective of one problem.</summary>
    internal sealed record Scale(ComparisonCase Case, Criterion Objective, int Index)
    {
        /// <summary>Its value at a corner, which is empty where no run was feasible.</summary>
        public double Of(IReadOnlyList<double> corner) => corner.Count > 0 ? corner[Index] : double.NaN;
    }
}
