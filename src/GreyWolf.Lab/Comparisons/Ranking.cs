namespace GreyWolf.Lab;

/// <summary>One algorithm over all problems.</summary>
public sealed class Ranking
{
    internal Ranking() { }

    /// <summary>The algorithm's name.</summary>
    public string Algorithm { get; internal init; } = "";

    /// <summary>The mean of its ranks on the problems, where 1 is best.</summary>
    public double MeanRank { get; internal init; }

    /// <summary>The mean share of targets reached, on the problems with a known best value; otherwise NaN.</summary>
    public double Score { get; internal init; }

    /// <summary>The geometric mean of shifted over centred median errors, each at least 1e-8; NaN without shifted problems.</summary>
    public double CentreBias { get; internal init; }
}
