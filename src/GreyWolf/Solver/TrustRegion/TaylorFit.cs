using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// The gradient and Hessian at z = 0 that best explain some values, by kernel regression on a Taylor series. The third
/// and fourth orders take up what a quadratic cannot, such as far points and ripples, and their weight follows the likelihood.
/// With few points this is Powell's model of least Frobenius norm.
/// </summary>
internal sealed class TaylorFit(int capacity)
{
    // Prior variances, as multiples of a second-order term's. Tuned on BBOB instances 16–20, smooth and with ripples.
    private const double LinearVariance = 1e5;
    private const double LastShapeVariance = 10;
    private const double IndependentShareOfCubic = 0.01;
    private const double LeastCubicVariance = 1e-7;
    private const double MostCubicVariance = 1;
    private const double CubicVarianceStep = 2.5;
    private const double Nugget = 1e-8;

    private readonly Matrix products = new(capacity, capacity);
    private readonly Matrix kernel = new(capacity, capacity);

    // The last Hessian's quadratic form at each point: a multiple of it is a term of its own.
    private readonly double[] lastShape = new double[capacity];
    private double cubicVariance = 0.01;
    private int fits;

    /// <param name="offsets">Each point's z.</param>
    /// <param name="changes">Each point's value less the centre's.</param>
    /// <param name="lastCurvatures">The diagonal of the last Hessian.</param>
    /// <param name="gradient">Takes the gradient, as a padded row.</param>
    /// <param name="hessian">Takes the Hessian.</param>
    public bool TryFit(Matrix offsets, double[] changes, double[] lastCurvatures, Span<double> gradient, Matrix hessian)
    {
        // In units of the largest, so that no square overflows.
        double unit = Vectors.Largest(changes);
        if (!(unit > 0 && double.IsFinite(unit)))
            return false;

        double[] values = [.. changes.Select(change => change / unit)];
        double[] shape = Normalised(lastCurvatures);
        Prepare(offsets, values.Length, shape);
        if (Weights(values) is not { } weights)
            return false;

        Vectors.Scale(unit, weights);
        offsets.Combine(weights, gradient);
        Vectors.Scale(LinearVariance, gradient);
        double shapeMultiple = LastShapeVariance * Vectors.Dot(weights, lastShape);
        hessian.All.Clear();
        for (int i = 0; i < hessian.Rows; i++)
        {
            hessian[i, i] = shapeMultiple * shape[i];
            for (int k = 0; k < weights.Length; k++)
                Vectors.AddScaled(2 * weights[k] * offsets[k, i], offsets.Padded(k), hessian.Padded(i));
        }

        return double.IsFinite(Vectors.Largest(hessian.All) + Vectors.Largest(gradient));
    }

    // To a root mean square of 1.
    private static double[] Normalised(double[] curvatures)
    {
        double largest = Vectors.Largest(curvatures);
        if (largest == 0)
            return curvatures;

        double[] shape = [.. curvatures.Select(curvature => curvature / largest)];
        Vectors.Scale(Math.Sqrt(shape.Length) / Vectors.Norm(shape), shape);
        return shape;
    }

    private void Prepare(Matrix offsets, int count, double[] shape)
    {
        for (int k = 0; k < count; k++)
        {
            for (int l = 0; l <= k; l++)
                products[k, l] = Vectors.Dot(offsets.Padded(k), offsets.Padded(l));

            lastShape[k] = 0;
            for (int i = 0; i < shape.Length; i++)
                lastShape[k] += shape[i] * offsets[k, i] * offsets[k, i] / 2;
        }
    }

    // Every other fit also tries a higher or a lower weight of the third order, and keeps the likelier.
    private double[]? Weights(double[] values)
    {
        var usual = Solve(values, cubicVariance);
        fits++;
        if (fits % 2 == 1 && usual.Weights is not null)
            return usual.Weights;

        double factor = fits % 4 == 0 && usual.Weights is not null ? 1 / CubicVarianceStep : CubicVarianceStep;
        double otherVariance = Math.Clamp(factor * cubicVariance, LeastCubicVariance, MostCubicVariance);
        var other = Solve(values, otherVariance);
        if (!(other.Deviance < usual.Deviance))
            return usual.Weights;

        cubicVariance = otherVariance;
        return other.Weights;
    }

    // The deviance is −2·ln likelihood with the common scale profiled out: m·ln(yᵀK⁻¹y) + ln det K.
    private (double[]? Weights, double Deviance) Solve(double[] values, double cubic)
    {
        double quartic = cubic * cubic;
        for (int k = 0; k < values.Length; k++)
        {
            ReadOnlySpan<double> row = products[k];
            Span<double> kernelRow = kernel[k];
            double shapeWeight = LastShapeVariance * lastShape[k];
            for (int l = 0; l <= k; l++)
            {
                double p = row[l];
                kernelRow[l] =
                    LinearVariance * (1 + p) + p * p * (1 + p * (cubic + p * quartic)) + shapeWeight * lastShape[l];
            }

            kernelRow[k] += IndependentShareOfCubic * cubic * row[k] * row[k] * row[k] + Nugget;
        }

        if (!Cholesky.TryFactor(kernel, values.Length, kernel))
            return (null, double.PositiveInfinity);

        double[] weights = [.. values];
        Cholesky.SolveLower(kernel, weights);
        double deviance = weights.Length * Math.Log(Vectors.Dot(weights, weights));
        for (int k = 0; k < weights.Length; k++)
            deviance += 2 * Math.Log(kernel[k, k]);
        Cholesky.SolveUpper(kernel, weights);
        return (weights, deviance);
    }
}
