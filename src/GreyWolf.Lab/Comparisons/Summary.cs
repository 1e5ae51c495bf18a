namespace GreyWolf.Lab;

/// <summary>
/// One algorithm on one problem. <see cref="Best"/> to <see cref="Std"/> describe the feasible runs' values or
/// hypervolumes, or their errors on a BBOB function, and are NaN where there are too few.
/// </summary>
public sealed class Summary
{
    internal Summary() { }

    /// <summary>The algorithm's name.</summary>
    public string Algorithm { get; internal init; } = "";

    /// <summary>The problem; for BBOB, the first of the pooled instances.</summary>
    public Benchmark Benchmark { get; internal init; } = null!;

    /// <summary>The number of runs.</summary>
    public int Runs { get; internal init; }

    /// <summary>The share of runs that ended feasible.</summary>
    public double FeasibleShare { get; internal init; }

    /// <summary>The best run.</summary>
    public double Best { get; internal init; }

    /// <summary>The median.</summary>
    public double Median { get; internal init; }

    /// <summary>The mean.</summary>
    public double Mean { get; internal init; }

    /// <summary>The worst run.</summary>
    public double Worst { get; internal init; }

    /// <summary>The sample standard deviation.</summary>
    public double Std { get; internal init; }

    /// <summary>The mean share of the 51 errors 10², 10^1.8, …, 10⁻⁸ reached; NaN where no best value is known.</summary>
    public double Score { get; internal init; }

    /// <summary>The place of its median run among the algorithms', from 1; ties share their mean place.</summary>
    public double Rank { get; internal init; }

    /// <summary>The rank-sum p-value against the first-ranked algorithm, after Holm's correction; NaN for that one.</summary>
    public double HolmP { get; internal init; }

    /// <summary>The chance that one of its runs beats one of the first-ranked algorithm's (Vargha and Delaney's A); NaN for that one.</summary>
    public double EffectSize { get; internal init; }

    /// <summary>Whether no algorithm ranks before it, and one of its runs is feasible.</summary>
    public bool IsBest { get; internal init; }

    /// <summary>Whether the first-ranked algorithm is significantly better.</summary>
    public bool IsSignificantlyWorse => HolmP < ComparisonRules.Significance && EffectSize < 0.5;
}
