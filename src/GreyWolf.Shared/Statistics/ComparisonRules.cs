namespace GreyWolf;

/// <summary>The numbers that a comparison uses and that the tool states.</summary>
internal static class ComparisonRules
{
    public const int DefaultRuns = 15;

    /// <summary>The p-value below which a difference counts as significant.</summary>
    public const double Significance = 0.05;
}
