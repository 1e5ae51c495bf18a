namespace GreyWolf.Lab;

/// <summary>How our mean stands to a published one. <see cref="WithinError"/> and <see cref="SameOrder"/> are matches.</summary>
public enum Verdict
{
    /// <summary>No formulas are known for the algorithm, so we have no mean.</summary>
    NotRerun,

    /// <summary>They agree to five digits, or within three standard errors of the smaller deviation.</summary>
    WithinError,

    /// <summary>They differ by more, but their errors are within a factor of 2 or a tenth of the published exponent.</summary>
    SameOrder,

    /// <summary>Ours is lower.</summary>
    Better,

    /// <summary>Ours is higher.</summary>
    Worse,
}

/// <summary>A cell of a paper's table, beside our runs in the same set-up.</summary>
public sealed class PaperCell
{
    private readonly PublishedFigure published;

    internal PaperCell(PublishedFigure published, Benchmark benchmark, IReadOnlyList<RunRecord> runs)
    {
        this.published = published;
        Benchmark = benchmark;
        Runs = runs;
    }

    /// <summary>The number of the paper's table.</summary>
    public int Table => published.Table;

    /// <summary>The algorithm as the paper labels it.</summary>
    public string Algorithm => published.Algorithm;

    /// <summary>Whether that is the paper's own algorithm, and not a baseline, a rival or one of its parts alone.</summary>
    public bool IsOwn => Paper.AlgorithmOf(Algorithm)?.Name.Split(':')[0] == published.Paper;

    /// <summary>The function, on the box that the paper gives it.</summary>
    public Benchmark Benchmark { get; }

    /// <summary>The mean of the best values as printed, slips included.</summary>
    public double PublishedMean => published.Mean;

    /// <summary>Their standard deviation as printed.</summary>
    public double PublishedStd => published.Std;

    /// <summary>Whether the published mean is lower than the function can be, beyond its rounding.</summary>
    public bool IsImpossible => PublishedMean < Minimum && !AgreeInPrint(PublishedMean, Minimum);

    /// <summary>Our runs; none if the cell is not rerun.</summary>
    public IReadOnlyList<RunRecord> Runs { get; }

    /// <summary>The mean of their best values; NaN if there are none.</summary>
    public double Mean => Sample.Mean(Values);

    /// <summary>How our mean stands to the published one.</summary>
    public Verdict Verdict =>
        Runs.Count == 0
            ? Verdict.NotRerun
            : Judge(PublishedMean, PublishedStd, Mean, Sample.Std(Values), Runs.Count, Minimum);

    private double Minimum => Benchmark.BestKnown.GetValueOrDefault();

    // A run in which every value overflowed has none; it counts as +∞.
    private double[] Values => [.. Runs.Select(run => double.IsNaN(run.Value) ? double.PositiveInfinity : run.Value)];

    internal static Verdict Judge(
        double published,
        double publishedDeviation,
        double ours,
        double ourDeviation,
        int runs,
        double minimum
    )
    {
        double standardError = Math.Min(publishedDeviation, ourDeviation) * Math.Sqrt(2.0 / runs);
        if (AgreeInPrint(published, ours) || Math.Abs(ours - published) <= 3 * standardError)
            return Verdict.WithinError;

        double theirs = Math.Log10(Math.Max(published - minimum, double.Epsilon));
        double mine = Math.Log10(Math.Max(ours - minimum, double.Epsilon));
        if (Math.Abs(mine - theirs) <= Math.Max(Math.Log10(2), Math.Abs(theirs) / 10))
            return Verdict.SameOrder;
        return ours < published ? Verdict.Better : Verdict.Worse;
    }

    private static bool AgreeInPrint(double published, double other) =>
        Math.Abs(other - published) <= 5e-5 * Math.Abs(published);
}
