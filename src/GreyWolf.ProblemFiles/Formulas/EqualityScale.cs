namespace GreyWolf.ProblemFiles;

/// <summary>The magnitudes of an equality's parts at one point.</summary>
/// <param name="Excess">Of the difference of its sides.</param>
/// <param name="Terms">Of all its terms, summed.</param>
/// <param name="Constants">Of the terms that do not vary, summed.</param>
internal readonly record struct EqualitySample(double Excess, double Terms, double Constants)
{
    /// <summary>The smaller side, once each term is moved to where it is positive.</summary>
    public double SmallerSide => (Terms - Excess) / 2;
}

/// <summary>Turns the terms of one equality into its size, which is half their sum: that of either side where it holds.</summary>
/// <param name="Least">A floor, for terms that may all vanish at the answer.</param>
/// <param name="Most">A ceiling, so that huge terms that cancel cannot hide a constant.</param>
/// <param name="IsDiscrete">Whether no continuous variable is known to take part.</param>
internal sealed record EqualityScale(double Least, double Most, bool IsDiscrete)
{
    // The tolerance at this floor is 1e-12 of what the sides reach, which leaves room for rounding alone.
    private const double LeastShareOfReach = 1e-8;
    private const double Rounding = 1e-12;

    /// <summary>The scale of an equality, or null where nothing shows one, as in output == 0.</summary>
    /// <param name="samples">Its parts at points all over the box.</param>
    /// <param name="isDiscrete">Whether no continuous variable is known to take part.</param>
    /// <param name="hasRanges">Whether all that it reads has bounds that mean something.</param>
    public static EqualityScale? From(EqualitySample[] samples, bool isDiscrete, bool hasRanges)
    {
        double constants = samples[0].Constants;
        if (double.IsNormal(constants))
            return new(0, Math.Max(EqualityRule.LargestUsualSize, constants), isDiscrete);

        EqualitySample[] finite = [.. samples.Where(sample => double.IsFinite(sample.Terms))];
        if (finite.Any(sample => sample.SmallerSide > Rounding * sample.Terms))
        {
            double side = Math.Min(1, finite.Max(sample => sample.SmallerSide));
            return new(hasRanges ? LeastShareOfReach * Rounded(side) : 0, double.MaxValue, isDiscrete);
        }

        // No term is set against another, as in x*y == 0, so only what they can reach shows their unit.
        double reach = finite.Select(sample => sample.Terms).DefaultIfEmpty().Max();
        return double.IsNormal(reach) && Rounded(reach) < 1 ? new(Rounded(reach), Rounded(reach), isDiscrete) : null;
    }

    public double Size(double terms)
    {
        double size = Math.Clamp(terms / 2, Least, Most);
        return IsDiscrete ? EqualityRule.OverDiscreteVariables(size) : size;
    }

    // Up to a power of two, so that machines whose functions differ in the last bit agree.
    private static double Rounded(double reach) => Math.Min(1, Math.ScaleB(1, Math.ILogB(reach) + 1));
}
