namespace GreyWolf.ProblemFiles;

/// <summary>
/// The functions of statistics that the runtime lacks, or computes naively, to a few units in the last place.
/// Equation numbers are those of Abramowitz and Stegun's handbook.
/// </summary>
internal static class SpecialFunctions
{
    private const double StirlingFrom = 10;
    private const double LargestFactorial = 170;
    private const double GammaOverflowsAt = 172;
    private const double ErfSeriesBelow = 0.5;
    private const double ErfcUnderflowsAt = 28;
    private const double RootOfTwoPi = 2.5066282746310007;
    private const double LogRootOfTwoPi = 0.9189385332046728;
    private const double TwoOverRootOfPi = 1.1283791670955126;

    // The trapezoidal rule's error is about exp(−π²/h²) = 7e-18, and the last weight is below that.
    private const double TrapezoidStep = 0.5;
    private static readonly double[] TrapezoidWeights =
    [
        .. Enumerable.Range(0, 14).Select(k => Math.Exp(-k * k * TrapezoidStep * TrapezoidStep)),
    ];

    // B₂ₖ / (2k (2k − 1)), of 6.1.40.
    private static readonly double[] StirlingCoefficients =
    [
        1.0 / 12,
        -1.0 / 360,
        1.0 / 1260,
        -1.0 / 1680,
        1.0 / 1188,
        -691.0 / 360360,
        1.0 / 156,
        -3617.0 / 122400,
    ];

    // 1 − γ, then (−1)ᵏ (ζ(k) − 1) / k from k = 2, of 6.1.33.
    private static readonly double[] NearTwoCoefficients =
    [
        0.42278433509846713,
        0.3224670334241132,
        -0.0673523010531981,
        0.020580808427784546,
        -0.007385551028673986,
        0.0028905103307415234,
        -0.001192753911703261,
        0.0005096695247430425,
        -0.00022315475845357939,
        9.945751278180853e-05,
        -4.492623673813314e-05,
        2.050721277567069e-05,
        -9.439488275268397e-06,
        4.374866789907488e-06,
        -2.039215753801366e-06,
        9.55141213040742e-07,
        -4.492469198764566e-07,
        2.1207184805554665e-07,
        -1.0043224823968099e-07,
        4.7698101693639804e-08,
        -2.2711094608943164e-08,
        1.0838659214896955e-08,
        -5.183475041970047e-09,
        2.4836745438024785e-09,
        -1.1921401405860912e-09,
        5.731367241678862e-10,
        -2.7595228851242334e-10,
        1.330476437424449e-10,
    ];

    /// <summary>log(1 + x). The second term gives back what rounding 1 + x lost.</summary>
    public static double Log1p(double x)
    {
        double sum = 1 + x;
        if (sum == 0 || !double.IsFinite(sum))
            return Math.Log(sum);
        return Math.Log(sum) + (x - (sum - 1)) / sum;
    }

    /// <summary>exp(x) − 1. In Kahan's quotient the rounding of exp(x) cancels.</summary>
    public static double Expm1(double x)
    {
        double power = Math.Exp(x);
        if (Math.Abs(x) > 1)
            return power - 1;
        return power == 1 ? x : (power - 1) * x / Math.Log(power);
    }

    public static double Erf(double x)
    {
        if (Math.Abs(x) >= ErfSeriesBelow)
            return Math.CopySign(1 - Erfc(Math.Abs(x)), x);

        // Σ (−x²)ⁿ / (n! (2n + 1)), of 7.1.5, from its smallest term.
        const int terms = 13;
        double sum = 0;
        for (int n = terms; n >= 0; n--)
            sum = 1.0 / (2 * n + 1) - sum * x * x / (n + 1);
        return TwoOverRootOfPi * x * sum;
    }

    public static double Erfc(double x) =>
        x switch
        {
            double.NaN => x,
            <= -ErfSeriesBelow => 2 - Erfc(-x),
            < ErfSeriesBelow => 1 - Erf(x),
            < ErfcUnderflowsAt => ErfcByTrapezoids(x),
            _ => 0,
        };

    /// <summary>Γ(x), which is NaN at its poles.</summary>
    public static double Gamma(double x) =>
        x switch
        {
            double.NaN => x,
            <= 0 when x == Math.Floor(x) => double.NaN,
            < 0 => Math.PI / double.SinPi(x) / Gamma(-x) / -x, // 6.1.17
            < 0.5 => Math.Exp(LogGammaNearTwo(x)) / (1 + x) / x,
            < 1.5 => Math.Exp(LogGammaNearTwo(x - 1)) / x,
            < StirlingFrom => GammaByRecurrence(x),
            <= LargestFactorial + 1 when double.IsInteger(x) => GammaByRecurrence(x),
            < GammaOverflowsAt => GammaByStirling(x),
            _ => double.PositiveInfinity,
        };

    /// <summary>log |Γ(x)|, which is infinite at the poles.</summary>
    public static double LogGamma(double x) =>
        x switch
        {
            double.NaN => x,
            double.PositiveInfinity => x,
            <= 0 when x == Math.Floor(x) => double.PositiveInfinity,
            < 0 => Math.Log(Math.PI / Math.Abs(double.SinPi(x))) - LogGamma(1 - x), // 6.1.17
            < 0.5 => LogGammaNearTwo(x) - Log1p(x) - Math.Log(x),
            < 1.5 => LogGammaNearTwo(x - 1) - Math.Log(x),
            < StirlingFrom => LogGammaByRecurrence(x),
            _ => (x - 0.5) * Math.Log(x) - x + LogRootOfTwoPi + StirlingSeries(x),
        };

    // erfc x = (2x/π) exp(−x²) ∫₀^∞ exp(−t²) / (t² + x²) dt, of 7.4.11, less the poles' share (Matta and Reichel, 1971).
    private static double ErfcByTrapezoids(double x)
    {
        const double h = TrapezoidStep;
        double square = x * x;
        double sum = 0;
        for (int k = TrapezoidWeights.Length - 1; k > 0; k--)
            sum += TrapezoidWeights[k] / (k * k * h * h + square);
        sum += 0.5 / square;

        // The exponential would magnify the rounding of x².
        double roundingOfSquare = Math.FusedMultiplyAdd(x, x, -square);
        double integral = 2 * h / Math.PI * x * sum * (1 - roundingOfSquare) * Math.Exp(-square);
        return x < Math.PI / h ? integral - 2 / (Math.Exp(2 * Math.PI * x / h) - 1) : integral;
    }

    private static double GammaByRecurrence(double x)
    {
        var (factor, offset) = ReduceToNearTwo(x);
        return factor * Math.Exp(LogGammaNearTwo(offset));
    }

    private static double LogGammaByRecurrence(double x)
    {
        var (factor, offset) = ReduceToNearTwo(x);
        return Math.Log(factor) + LogGammaNearTwo(offset);
    }

    // Γ(x) = factor · Γ(2 + offset), by Γ(x + 1) = x Γ(x).
    private static (double Factor, double Offset) ReduceToNearTwo(double x)
    {
        double factor = 1;
        while (x > 2.5)
        {
            x--;
            factor *= x;
        }

        return (factor, x - 2);
    }

    // The power is taken in halves, since it overflows before Γ does.
    private static double GammaByStirling(double x)
    {
        double halfPower = Math.Pow(x, x / 2 - 0.25);
        return RootOfTwoPi * Math.Exp(StirlingSeries(x)) * (halfPower * Math.Exp(-x)) * halfPower;
    }

    // log Γ(2 + z), for |z| ≤ ½.
    private static double LogGammaNearTwo(double z) => z * Polynomial(NearTwoCoefficients, z);

    private static double StirlingSeries(double x) => Polynomial(StirlingCoefficients, 1 / (x * x)) / x;

    private static double Polynomial(double[] coefficients, double x)
    {
        double sum = 0;
        for (int k = coefficients.Length - 1; k >= 0; k--)
            sum = sum * x + coefficients[k];
        return sum;
    }
}
