namespace GreyWolf.Lab;

/// <summary>How our mean stands to a published one.</summary>
internal enum Verdict
{
    Matches,
    Better,
    Worse,
}

/// <summary>Our runs of one algorithm on one function, in a paper's set-up.</summary>
/// <param name="Algorithm">The algorithm as the paper labels it.</param>
/// <param name="Runs">At least one run.</param>
internal sealed record Series(string Algorithm, IReadOnlyList<RunRecord> Runs)
{
    public Benchmark Benchmark => Runs[0].Benchmark;

    public long Evaluations => Runs[0].Evaluations;

    public double Mean => Sample.Mean(Values);

    public double Median => Sample.Median(Values);

    public double Std => Sample.Std(Values);

    // A run in which every value overflowed has none; it counts as +∞.
    private double[] Values => [.. Runs.Select(run => double.IsNaN(run.Value) ? double.PositiveInfinity : run.Value)];
}

/// <summary>A published figure beside ours.</summary>
internal sealed record Cell(PublishedFigure Published, Series Ours)
{
    public const string Rule =
        "A cell matches when the two means agree to five digits; or differ by at most three standard errors, reckoned from the smaller "
        + "of the two deviations; or when their errors (mean less the known minimum) are within a factor of 2, or within a tenth of the "
        + "published error's exponent. Otherwise ours is better or worse. An error of 0 counts as the least double, 5e-324.";

    public Verdict Verdict => Judge(Published.Mean, Published.Std, Ours.Mean, Ours.Std, Ours.Runs.Count, Minimum);

    /// <summary>Whether the published mean is lower than the function can be, beyond its rounding.</summary>
    public bool IsImpossible => Published.Mean < Minimum && !AgreeInPrint(Published.Mean, Minimum);

    private double Minimum => Ours.Benchmark.BestKnown.GetValueOrDefault();

    /// <summary>The <see cref="Rule"/>.</summary>
    public static Verdict Judge(
        double published,
        double publishedDeviation,
        double ours,
        double ourDeviation,
        int runs,
        double minimum
    )
    {
        double standardError = Math.Min(publishedDeviation, ourDeviation) * Math.Sqrt(2.0 / runs);
        double theirs = Math.Log10(Math.Max(published - minimum, double.Epsilon)),
            mine = Math.Log10(Math.Max(ours - minimum, double.Epsilon));
        bool matches =
            AgreeInPrint(published, ours)
            || Math.Abs(ours - published) <= 3 * standardError
            || Math.Abs(mine - theirs) <= Math.Max(Math.Log10(2), Math.Abs(theirs) / 10);
        return matches ? Verdict.Matches
            : ours < published ? Verdict.Better
            : Verdict.Worse;
    }

    private static bool AgreeInPrint(double published, double other) =>
        Math.Abs(other - published) <= 5e-5 * Math.Abs(published);
}
