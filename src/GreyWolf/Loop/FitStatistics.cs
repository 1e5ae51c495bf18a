namespace GreyWolf;

/// <summary>
/// How well a least-squares answer fits, and how well the data determine it. The errors are those of the model
/// linearised at the answer, with the scatter of the data estimated from the residuals.
/// </summary>
public sealed class FitStatistics
{
    private readonly SearchSpace space;
    private readonly ParameterCovariance? covariance;

    internal FitStatistics(SearchSpace space, double[] residuals, ParameterCovariance? covariance)
    {
        this.space = space;
        this.covariance = covariance;
        Residuals = residuals;
        SumOfSquares = residuals.Sum(residual => residual * residual);
        StandardErrors = [.. space.Variables.Select((_, i) => covariance?.StandardErrorOf(i))];
    }

    /// <summary>The residuals at the answer, as the objective gave them.</summary>
    public IReadOnlyList<double> Residuals { get; }

    /// <summary>The number of residuals.</summary>
    public int Rows => Residuals.Count;

    /// <summary>The sum of their squares.</summary>
    public double SumOfSquares { get; }

    /// <summary>The root of their mean square.</summary>
    public double Rmse => Math.Sqrt(SumOfSquares / Rows);

    /// <summary>R², where the space knows the observations' total sum of squares and that is not 0.</summary>
    public double? RSquared => space.TotalSumOfSquares > 0 ? 1 - SumOfSquares / space.TotalSumOfSquares : null;

    /// <summary>The rows less the parameters that they determine; null where no errors were estimated.</summary>
    public int? DegreesOfFreedom => covariance?.DegreesOfFreedom;

    /// <summary>
    /// Each variable's standard error, in the order of a point. It is null for a variable that is pinned, discrete or
    /// held by a bound, and where the data cannot tell; <see cref="Result.Notices"/> says why.
    /// </summary>
    public IReadOnlyList<double?> StandardErrors { get; }

    /// <summary>The standard error of the variable with this name.</summary>
    public double? StandardError(string variable)
    {
        for (int i = 0; i < space.Dimension; i++)
        {
            if (space.Variables[i].Name == variable)
                return StandardErrors[i];
        }

        throw new ArgumentException(space.ExplainUnknown(variable), nameof(variable));
    }

    /// <summary>The covariance of two variables, by their places in a point; null unless both have a standard error.</summary>
    public double? Covariance(int first, int second) => covariance?.Of(first, second);

    /// <summary>The correlation of two variables, by their places in a point; null unless both have a standard error.</summary>
    public double? Correlation(int first, int second) => covariance?.CorrelationOf(first, second);
}
