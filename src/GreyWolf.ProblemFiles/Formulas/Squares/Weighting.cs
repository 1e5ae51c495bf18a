using System.Collections.Immutable;

namespace GreyWolf.ProblemFiles;

/// <summary>All that multiplies a part of the objective. None of it depends on the variables.</summary>
/// <param name="OfSum">The factor outside the enclosing sum.</param>
/// <param name="Scale">The factor that is the same in every row: within the sum, once one is entered.</param>
/// <param name="Count">The rows of the enclosing sum; null outside one.</param>
internal sealed record Weighting(double OfSum, double Scale, int? Count)
{
    /// <summary>The factors that differ by row.</summary>
    public ImmutableList<Term> Factors { get; init; } = [];

    /// <summary>The tests of the if(…) around it, each with whether it must hold for a row to count.</summary>
    public ImmutableList<(Term Test, bool Holds)> Filters { get; init; } = [];

    /// <summary>The weight that differs by row; null if there is none.</summary>
    public Term? ByRow()
    {
        if (Factors.IsEmpty && Filters.IsEmpty)
            return null;
        var zero = new ConstantTerm(0);
        Term weight = Term.Chain(new ConstantTerm(1), Factors.Select(factor => (Operations.Symbols["*"], factor)));
        foreach (var (test, holds) in Filters.Reverse())
            weight = holds ? Term.If(test, weight, zero) : Term.If(test, zero, weight);
        return weight;
    }
}
