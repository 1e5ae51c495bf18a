using GreyWolf.Lab;

namespace GreyWolf.Cli;

/// <summary>One or more runs of an algorithm, under its name or the label that a paper gives it.</summary>
internal sealed record RunSeries(string Algorithm, IReadOnlyList<RunRecord> Runs)
{
    /// <summary>The problem of the first run.</summary>
    public Benchmark Benchmark => Runs[0].Benchmark;

    /// <summary>The evaluations of the first run.</summary>
    public long Evaluations => Runs[0].Evaluations;

    /// <summary>Each run's best value on a paper's function. One in which every value overflowed has +∞.</summary>
    public double[] Values => [.. Runs.Select(run => double.IsNaN(run.Value) ? double.PositiveInfinity : run.Value)];

    public static RunSeries Of(PaperCell cell) => new(cell.Algorithm, cell.Runs);

    /// <summary>A paper's further variants, function by function.</summary>
    public static IEnumerable<RunSeries> Ablations(Reproduction paper) =>
        from variant in paper.Ablations
        from function in variant.GroupBy(run => run.Benchmark.Name)
        group new RunSeries(variant.Key, [.. function]) by function.Key into row
        from series in row
        select series;
}
