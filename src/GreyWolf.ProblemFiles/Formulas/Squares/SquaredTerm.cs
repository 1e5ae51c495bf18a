namespace GreyWolf.ProblemFiles;

/// <summary>A term that the objective squares, weights and sums over rows.</summary>
/// <param name="Residual">Observed less predicted, where those can be told apart.</param>
/// <param name="Observed">The side that the data give, if one can be told.</param>
/// <param name="Weighting">What multiplies the square.</param>
internal sealed record SquaredTerm(Term Residual, Term? Observed, Weighting Weighting)
{
    public int Count => Weighting.Count!.Value;
}
