namespace GreyWolf;

/// <summary>
/// Values on a scale that suits a <see cref="GaussianProcess"/>: ln(1 + (y − least)/knee), scaled to [0, 1].
/// A low knee keeps a few huge values from hiding the differences among the good ones.
/// </summary>
/// <param name="Values">The values, in their order.</param>
/// <param name="LogSlope">Σ ln(dw/dy), which makes the likelihoods of several warps comparable.</param>
internal sealed record Warp(double[] Values, double LogSlope)
{
    private const double MostOverTypical = 1e12;

    /// <param name="values">Finite values, or +∞ for a failed call, which counts as the worst.</param>
    /// <param name="knee">Where the scale turns logarithmic, in units of the median's distance from the least.</param>
    public static Warp Of(double[] values, double knee)
    {
        // Halves, whose differences cannot overflow.
        double least = values.Min() / 2;
        double[] gaps = [.. values.Select(value => value / 2 - least)];
        double[] positive = [.. gaps.Where(gap => gap > 0 && double.IsFinite(gap)).Order()];
        if (positive.Length == 0)
            return new Warp([.. values.Select(value => double.IsFinite(value) ? 0.0 : 1.0)], 0);

        double typical = positive[(positive.Length - 1) / 2];
        double most = Math.Min(positive[^1] / typical, MostOverTypical);
        double top = Math.Log(1 + most / knee);
        double logSlope = 0;
        for (int i = 0; i < gaps.Length; i++)
        {
            double logarithm = Math.Log(1 + Math.Min(gaps[i] / typical, most) / knee);
            gaps[i] = logarithm / top;
            logSlope -= logarithm + Math.Log(knee * top);
        }

        return new Warp(gaps, logSlope);
    }
}
