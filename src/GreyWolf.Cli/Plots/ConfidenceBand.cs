using MathNet.Numerics.Distributions;

namespace GreyWolf.Cli;

/// <summary>How far a fitted curve may lie from the true one at each input: t √(gᵀCg), for the model's gradient g.</summary>
internal static class ConfidenceBand
{
    public const double Level = 0.95;

    // The differences' step, as a share of a standard error, and at least of the value.
    private const double StepOfError = 1e-4;
    private const double StepOfValue = 1e-10;

    /// <summary>Null where a free parameter has no standard error, since a band without its share would be too narrow.</summary>
    public static double[]? HalfWidths(FittedCurve curve, Result result, double[] inputs)
    {
        if (result.Fit is not { DegreesOfFreedom: > 0 and int freedom } fit)
            return null;
        int[] determined = FitText.Determined(fit);
        int free = result.Space.Variables.Count(variable => variable.Levels == 0 && variable.Min < variable.Max);
        if (determined.Length == 0 || determined.Length < free)
            return null;

        double[][] slopes =
        [
            .. determined.Select(i => Slopes(curve, result.Point, i, fit.StandardErrors[i]!.Value, inputs)),
        ];
        var variances = new double[inputs.Length];
        for (int i = 0; i < determined.Length; i++)
        {
            for (int j = 0; j < determined.Length; j++)
            {
                double covariance = fit.Covariance(determined[i], determined[j])!.Value;
                for (int k = 0; k < inputs.Length; k++)
                    variances[k] += slopes[i][k] * covariance * slopes[j][k];
            }
        }

        double quantile = StudentT.InvCDF(0, 1, freedom, (1 + Level) / 2);
        return Array.ConvertAll(variances, variance => quantile * Math.Sqrt(Math.Max(0, variance)));
    }

    private static double[] Slopes(FittedCurve curve, double[] point, int variable, double error, double[] inputs)
    {
        double step = Math.Max(StepOfError * error, StepOfValue * Math.Abs(point[variable]));
        if (step == 0)
            return new double[inputs.Length];
        double[] moved = [.. point];
        moved[variable] = point[variable] + step;
        Func<double, double> above = curve.At(moved);
        moved[variable] = point[variable] - step;
        Func<double, double> below = curve.At(moved);
        return Array.ConvertAll(inputs, input => (above(input) - below(input)) / (2 * step));
    }
}
