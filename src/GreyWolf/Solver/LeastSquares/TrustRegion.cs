using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// How far a linear model of the residuals is trusted, as ‖Dp‖ ≤ Δ, and the damping that keeps a step so near
/// (Moré, 1978).
/// </summary>
internal sealed class TrustRegion(double radius)
{
    private const double PoorAgreement = 0.25;
    private const double GoodAgreement = 0.75;
    private const double Shrinkage = 0.3;
    private const double Growth = 2.5;
    private const double LengthTolerance = 1.2;
    private const int MostDampingTrials = 30;

    private double radius = radius;
    private double lastMultiplier;

    /// <summary>D: 0 for a parameter that may move freely.</summary>
    public double[] Scales { get; set; } = [];

    /// <summary>√λ D, for the last step.</summary>
    public double[] Damping { get; private set; } = [];

    /// <summary>Whether the last step was cut short by the radius.</summary>
    public bool IsDamped { get; private set; }

    public double Length(double[] step) => Vectors.Norm([.. step.Select((move, j) => move * Scales[j])]);

    public double[] Step(BoundedStep solver, double[] z)
    {
        Damping = new double[z.Length];
        double[] step = solver.Solve(z, Damping);
        IsDamped = Length(step) > LengthTolerance * radius;
        if (!IsDamped)
            return step;

        // The damping term cannot pass ‖z‖², so this much is always enough.
        double enough = Vectors.Norm(z) / radius;
        double tooLittle = 0;
        double multiplier = lastMultiplier > 0 ? Math.Min(lastMultiplier, enough) : enough / 10;
        for (int trial = 0; trial < MostDampingTrials; trial++)
        {
            lastMultiplier = multiplier;
            Damping = [.. Scales.Select(scale => lastMultiplier * scale)];
            step = solver.Solve(z, Damping);
            double ratio = Length(step) / radius;
            if (ratio > LengthTolerance)
                tooLittle = multiplier;
            else if (ratio < 1 / LengthTolerance)
                enough = multiplier;
            else
                break;
            multiplier =
                tooLittle > 0 ? Math.Sqrt(tooLittle) * Math.Sqrt(enough) : multiplier * Math.Max(ratio, 0.01) / 2;
        }

        return step;
    }

    /// <param name="step">The step that was tried.</param>
    /// <param name="agreement">Its gain over the gain that was predicted.</param>
    public void Learn(double[] step, double agreement)
    {
        if (!(agreement >= PoorAgreement))
            radius = Shrinkage * Math.Min(radius, Length(step));
        else if (agreement > GoodAgreement)
            radius = Math.Max(radius, Growth * Length(step));
    }
}
