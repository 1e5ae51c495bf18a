namespace GreyWolf.Lab;

/// <summary>The runs of a comparison, and what they show.</summary>
public sealed class ComparisonResult
{
    private readonly Lazy<ComparisonCase[]> cases;
    private readonly Lazy<(Ranking[] Rankings, double P)> overall;

    internal ComparisonResult(string[] algorithms, RunRecord[] runs, int planned)
    {
        Algorithms = algorithms;
        Runs = runs;
        PlannedRuns = planned;
        cases = new(() =>
            [
                .. runs.GroupBy(run => (run.Benchmark.Name, run.Benchmark.Problem.Space.Dimension, run.Benchmark.Shift))
                    .Select(group => new ComparisonCase([.. group])),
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

    /// <summary>The algorithms' names, in the order given.</summary>
    public IReadOnlyList<string> Algorithms { get; }

    /// <summary>How many runs there are once it is complete.</summary>
    public int PlannedRuns { get; }

    /// <summary>The runs and their tests, by problem, dimension and shift.</summary>
    public IReadOnlyList<ComparisonCase> Cases => cases.Value;

    /// <summary>The runs on some of the problems.</summary>
    public ComparisonResult Part(Func<Benchmark, bool> keeps)
    {
        RunRecord[] runs = [.. Runs.Where(run => keeps(run.Benchmark))];
        return new ComparisonResult([.. Algorithms], runs, runs.Length);
    }

    /// <summary>An algorithm's median errors on each function that was run both centred and shifted.</summary>
    public IReadOnlyList<CentreBias> Biases(string algorithm) =>
        [
            .. from shifted in Cases
            where shifted.Benchmark.Shift is not null
            join centred in Cases.Where(item => item.Benchmark.Shift is null)
                on (shifted.Benchmark.Name, shifted.Benchmark.Problem.Space.Dimension) equals (
                    centred.Benchmark.Name,
                    centred.Benchmark.Problem.Space.Dimension
                )
            let bias = new CentreBias(
                shifted.Benchmark.Name,
                shifted.Benchmark.Problem.Space.Dimension,
                MedianError(centred, algorithm),
                MedianError(shifted, algorithm)
            )
            where double.IsFinite(bias.Ratio)
            select bias,
        ];

    private static double MedianError(ComparisonCase item, string algorithm) =>
        Sample.Median(item.RunsOf(algorithm).Select(run => run.Error));

    private (Ranking[], double) RankOverall()
    {
        // After an interruption, only the cases that every algorithm has runs on can be ranked.
        ComparisonCase[] whole = [.. Cases.Where(item => item.Summaries.Count == Algorithms.Count)];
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
public sealed class CentreBias
{
    internal CentreBias(string problem, int dimension, double centred, double shifted)
    {
        Problem = problem;
        Dimension = dimension;
        Centred = centred;
        Shifted = shifted;
    }

    /// <summary>The function's name.</summary>
    public string Problem { get; }

    /// <summary>The number of variables.</summary>
    public int Dimension { get; }

    /// <summary>The median error with the minimum at the centre.</summary>
    public double Centred { get; }

    /// <summary>The median error with the minimum moved.</summary>
    public double Shifted { get; }

    /// <summary>Shifted over centred, with errors below 10⁻⁸ counted as that.</summary>
    public double Ratio => Math.Max(Shifted, Targets.Floor) / Math.Max(Centred, Targets.Floor);
}
