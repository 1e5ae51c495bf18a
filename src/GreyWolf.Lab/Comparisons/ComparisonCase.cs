namespace GreyWolf.Lab;

/// <summary>All runs on one problem, dimension and shift, with the tests between its algorithms.</summary>
public sealed class ComparisonCase
{
    private readonly ILookup<string, RunRecord> runs;

    internal ComparisonCase(RunRecord[] all)
    {
        Benchmark = all[0].Benchmark;
        Ideal = all[0].Scale?.Ideal ?? [];
        Nadir = all[0].Scale?.Nadir ?? [];
        runs = all.ToLookup(run => run.Algorithm);
        string[] names = [.. runs.Select(group => group.Key)];

        PairTest[] raw = [.. names.SelectMany((first, i) => names.Skip(i + 1).Select(second => Test(first, second)))];
        double[] corrected = RankTests.Holm([.. raw.Select(pair => pair.P)]);
        Pairs = [.. raw.Select((pair, i) => pair.CorrectedTo(corrected[i]))];

        double[] ranks = RankTests.Ranks([.. names.Select(MedianStanding)]);
        string best = names[Array.IndexOf(ranks, ranks.Min())];
        Summaries = [.. names.Select((name, i) => Summarise(name, ranks[i], ranks[i] == ranks.Min(), best))];
    }

    /// <summary>The problem; for BBOB, the first of the pooled instances.</summary>
    public Benchmark Benchmark { get; }

    /// <summary>The ideal point that scaled the hypervolumes: the problem's own, or else that of its runs' pooled front. Empty if there is none.</summary>
    public IReadOnlyList<double> Ideal { get; }

    /// <summary>The nadir point that goes with <see cref="Ideal"/>.</summary>
    public IReadOnlyList<double> Nadir { get; }

    /// <summary>Each algorithm's statistics.</summary>
    public IReadOnlyList<Summary> Summaries { get; }

    /// <summary>Every pair of algorithms. They are the family of Holm's correction.</summary>
    public IReadOnlyList<PairTest> Pairs { get; }

    /// <summary>An algorithm's runs, by its name.</summary>
    public IEnumerable<RunRecord> RunsOf(string algorithm) => runs[algorithm];

    /// <summary>An algorithm's statistics, or null if it has no runs here.</summary>
    public Summary? SummaryOf(string algorithm) => Summaries.FirstOrDefault(summary => summary.Algorithm == algorithm);

    /// <summary>Whether the first algorithm is significantly better than the second.</summary>
    public bool Beats(string first, string second) =>
        Pairs.Any(pair =>
            pair.HolmP < ComparisonRules.Significance
            && (pair.EffectSize > 0.5 ? (pair.First, pair.Second) : (pair.Second, pair.First)) == (first, second)
        );

    private PairTest Test(string first, string second)
    {
        var (p, effect) = RankTests.RankSum(
            [.. runs[first].Select(run => run.Standing)],
            [.. runs[second].Select(run => run.Standing)]
        );
        return new PairTest(first, second, p, p, effect);
    }

    // The mean of the middle two runs where their number is even.
    private (double Violation, double Value) MedianStanding(string algorithm)
    {
        var sorted = runs[algorithm].Select(run => run.Standing).Order().ToArray();
        var below = sorted[(sorted.Length - 1) / 2];
        var above = sorted[sorted.Length / 2];
        return (Sample.Median([below.Violation, above.Violation]), Sample.Median([below.Value, above.Value]));
    }

    private Summary Summarise(string algorithm, double rank, bool ranksFirst, string best)
    {
        RunRecord[] own = [.. runs[algorithm]];
        double[] measures =
        [
            .. own.Where(run => run.IsFeasible).OrderBy(run => run.Standing).Select(run => run.Measure),
        ];
        PairTest? pair = Pairs.FirstOrDefault(test =>
            (test.First, test.Second) == (algorithm, best) || (test.First, test.Second) == (best, algorithm)
        );
        return new Summary
        {
            Algorithm = algorithm,
            Benchmark = Benchmark,
            Runs = own.Length,
            FeasibleShare = (double)measures.Length / own.Length,
            Best = measures.FirstOrDefault(double.NaN),
            Median = Sample.Median(measures),
            Mean = Sample.Mean(measures),
            Worst = measures.LastOrDefault(double.NaN),
            Std = Sample.Std(measures),
            Score = own.Average(run => run.TargetScore),
            Rank = rank,
            IsBest = ranksFirst && measures.Length > 0,
            HolmP = pair?.HolmP ?? double.NaN,
            EffectSize = (pair?.First == algorithm ? pair.EffectSize : 1 - pair?.EffectSize) ?? double.NaN,
        };
    }
}

/// <summary>A rank-sum test. The effect size is the chance that a run of the first algorithm beats one of the second.</summary>
public sealed class PairTest
{
    internal PairTest(string first, string second, double p, double holmP, double effectSize)
    {
        First = first;
        Second = second;
        P = p;
        HolmP = holmP;
        EffectSize = effectSize;
    }

    /// <summary>The first algorithm's name.</summary>
    public string First { get; }

    /// <summary>The second algorithm's name.</summary>
    public string Second { get; }

    /// <summary>The two-sided p-value.</summary>
    public double P { get; }

    /// <summary>The p-value after Holm's correction.</summary>
    public double HolmP { get; }

    /// <summary>Vargha and Delaney's A.</summary>
    public double EffectSize { get; }

    internal PairTest CorrectedTo(double holmP) => new(First, Second, P, holmP, EffectSize);
}
