namespace GreyWolf;

/// <summary>The covariance of a fit's parameters: s² (JᵀJ)⁻¹, for those that the data determine.</summary>
/// <param name="Places">Each variable's row in <paramref name="Inverse"/>; -1 where it has no standard error.</param>
/// <param name="Inverse">(JᵀJ)⁻¹, with each column of J divided by its <paramref name="Norms"/>.</param>
/// <param name="Norms">The length of each column of J.</param>
/// <param name="Variance">s², the sum of squares per degree of freedom.</param>
/// <param name="DegreesOfFreedom">The rows less the rank of J.</param>
internal sealed record ParameterCovariance(
    int[] Places,
    double[][] Inverse,
    double[] Norms,
    double Variance,
    int DegreesOfFreedom
)
{
    public double? StandardErrorOf(int variable) =>
        Places[variable] is >= 0 and var i ? Math.Sqrt(Variance) * Math.Sqrt(Inverse[i][i]) / Norms[i] : null;

    public double? Of(int first, int second) =>
        CorrelationOf(first, second) * StandardErrorOf(first) * StandardErrorOf(second);

    public double? CorrelationOf(int first, int second)
    {
        int i = Places[first];
        int j = Places[second];
        return i < 0 || j < 0 ? null : Math.Clamp(Inverse[i][j] / Math.Sqrt(Inverse[i][i] * Inverse[j][j]), -1, 1);
    }
}
