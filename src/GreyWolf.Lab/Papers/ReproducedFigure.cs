namespace GreyWolf.Lab;

/// <summary>How our mean stands to a published one.</summary>
public enum Verdict
{
    /// <summary>They agree, by <see cref="ReproducedFigure.Rule"/>.</summary>
    Matches,

    /// <summary>Ours is lower.</summary>
    Better,

    /// <summary>Ours is higher.</summary>
    Worse,
}

/// <summary>Runs of one algorithm on one problem.</summary>
public sealed class RunSeries
{
    /// <summary>Gathers one or more runs under a label.</summary>
    public RunSeries(string algorithm, IReadOnlyList<RunRecord> runs)
    {
        ArgumentNullException.ThrowIfNull(runs);
        if (runs.Count == 0)
            throw new ArgumentException("A series needs at least one run.", nameof(runs));
        Algorithm = algorithm;
        Runs = runs;
    }

    /// <summary>The algorithm's name, or the label that a paper gives it.</summary>
    public string Algorithm { get; }

    /// <summary>The runs.</summary>
    public IReadOnlyList<RunRecord> Runs { get; }

    /// <summary>The problem of the first run.</summary>
    public Benchmark Benchmark => Runs[0].Benchmark;

    /// <summary>The evaluations of the first run.</summary>
    public long Evaluations => Runs[0].Evaluations;

    /// <summary>The mean of the best values.</summary>
    public double Mean => Sample.Mean(Values);

    /// <summary>Their median.</summary>
    public double Median => Sample.Median(Values);

    /// <summary>Their sample standard deviation.</summary>
    public double Std => Sample.Std(Values);

    // A run in which every value overflowed has none; it counts as +∞.
    private double[] Values => [.. Runs.Select(run => double.IsNaN(run.Value) ? double.PositiveInfinity : run.Value)];
}

/// <summary>A published figure beside ours.</summary>
public sealed class ReproducedFigure
{
    internal ReproducedFigure(PublishedFigure published, RunSeries ours)
    {
        Published = published;
        Ours = ours;
    }

    /// <summary>What the paper prints.</summary>
    public PublishedFigure Published { get; }

    /// <summary>Our runs in the same set-up.</summary>
    public RunSeries Ours { get; }

    /// <summary>How a verdict is reached, in words for a report.</summary>
    public static string Rule =>
        "A cell matches when the two means agree to five digits; or differ by at most three standard errors, reckoned from the smaller "
        + "of the two deviations; or when their errors (mean less the known minimum) are within a factor of 2, or within a tenth of the "
        + "published error's exponent. Otherwise ours is better or worse. An error of 0 counts as the least double, 5e-324.";

    /// <summary>How our mean stands to the published one.</summary>
    public Verdict Verdict => Judge(Published.Mean, Published.Std, Ours.Mean, Ours.Std, Ours.Runs.Count, Minimum);

    /// <summary>Whether the published mean is lower than the function can be, beyond its rounding.</summary>
    public bool IsImpossible => Published.Mean < Minimum && !AgreeInPrint(Published.Mean, Minimum);

    private double Minimum => Ours.Benchmark.BestKnown.GetValueOrDefault();

    /// <summary>The <see cref="Rule"/>.</summary>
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
        double theirs = Math.Log10(Math.Max(published - minimum, double.Epsilon));
        double mine = Math.Log10(Math.Max(ours - minimum, double.Epsilon));
        bool matches =
            AgreeInPrint(published, ours)
            || Math.Abs(ours - published) <= 3 * standardError
            || Math.Abs(mine - theirs) <= Math.Max(Math.Log10(2), Math.Abs(theirs) / 10);
        if (matches)
            return Verdict.Matches;
        return ours < published ? Verdict.Better : Verdict.Worse;
    }

    private static bool AgreeInPrint(double published, double other) =>
        Math.Abs(other - published) <= 5e-5 * Math.Abs(published);
}
