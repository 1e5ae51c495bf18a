namespace GreyWolf.Lab;

/// <summary>The runs of a comparison, and what they show.</summary>
public sealed class ComparisonResult
{
    private readonly Lazy<Case[]> cases;
    private readonly Lazy<(Ranking[] Rankings, double P)> overall;

    internal ComparisonResult(string[] algorithms, RunRecord[] runs, int planned)
    {
        (Algorithms, Runs, PlannedRuns) = (algorithms, runs, planned);
        cases = new(() =>
            [
                .. runs.GroupBy(run => (run.Benchmark.Name, run.Benchmark.Problem.Space.Dimension, run.Benchmark.Shift))
                    .Select(group => new Case([.. group])),
            ]
        );
        overall = new(RankOverall);
    }

    /// <summary>Every finished run, by problem, algorithm and repetition.</summary>
    public IReadOnlyList<RunRecord> Runs { get; }

    /// <summary>Whether every planned run finished.</summary>
    public bool IsComplete => Runs.Count == PlannedRuns;

    /// <summary>Each algorithm's statistics on each problem, with a BBOB function's instances pooled.</summary>
    public IReadOnlyList<Summary> Summaries => [.. Cases.SelectMany(item => item.Summaries)];

    /// <summary>The algorithms from best to worst, over the problems that all of them have runs on.</summary>
    public IReadOnlyList<Ranking> Rankings => overall.Value.Rankings;

    /// <summary>Friedman's p-value for the rankings; NaN with fewer than two problems or algorithms.</summary>
    public double FriedmanP => overall.Value.P;

    internal IReadOnlyList<string> Algorithms { get; }

    internal int PlannedRuns { get; }

    internal IReadOnlyList<Case> Cases => cases.Value;

    /// <summary>The cases that every algorithm has runs on. After an interruption only these can be ranked.</summary>
    internal IEnumerable<Case> SharedCases => Cases.Where(item => item.Summaries.Count == Algorithms.Count);

    /// <summary>The runs on some of the problems.</summary>
    internal ComparisonResult Part(Func<Benchmark, bool> keeps)
    {
        RunRecord[] runs = [.. Runs.Where(run => keeps(run.Benchmark))];
        return new ComparisonResult([.. Algorithms], runs, runs.Length);
    }

    /// <summary>An algorithm's median errors on each function that was run both centred and shifted.</summary>
    internal IReadOnlyList<CentreBias> Biases(string algorithm) =>
        [
            .. from shifted in Cases
            where shifted.Benchmark.Shift is not null
            join centred in Cases.Where(item => item.Benchmark.Shift is null)
                on (shifted.Benchmark.Name, shifted.Dimension) equals (centred.Benchmark.Name, centred.Dimension)
            let bias = new CentreBias(
                shifted.Benchmark.Name,
                shifted.Dimension,
                MedianError(centred, algorithm),
                MedianError(shifted, algorithm)
            )
            where double.IsFinite(bias.Ratio)
            select bias,
        ];

    private static double MedianError(Case item, string algorithm) =>
        Sample.Median(item.RunsOf(algorithm).Select(run => run.Error));

    private (Ranking[], double) RankOverall()
    {
        Case[] whole = [.. SharedCases];
        if (whole.Length == 0)
            return ([], double.NaN);
        var (meanRanks, p) = RankTests.Friedman([
            .. whole.Select(item => Algorithms.Select(name => item.SummaryOf(name)!.Rank).ToArray()),
        ]);
        return (
            [
                .. Algorithms
                    .Select(
                        (name, i) =>
                            new Ranking
                            {
                                Algorithm = name,
                                MeanRank = meanRanks[i],
                                Score = Sample.Mean([
                                    .. whole.Select(item => item.SummaryOf(name)!.Score).Where(double.IsFinite),
                                ]),
                                CentreBias = Sample.GeometricMean([.. Biases(name).Select(bias => bias.Ratio)]),
                            }
                    )
                    .OrderBy(ranking => ranking.MeanRank),
            ],
            p
        );
    }
}

/// <summary>Median errors with the minimum at the centre and moved away.</summary>
internal sealed record CentreBias(string Problem, int Dimension, double Centred, double Shifted)
{
    public double Ratio => Math.Max(Shifted, Targets.Floor) / Math.Max(Centred, Targets.Floor);
}
