using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>The least g·z + ½·Σ hᵢ·zᵢ² within ‖z‖ ≤ 1. It is zᵢ = −gᵢ / (hᵢ + λ), for the least λ ≥ 0 that fits and makes every hᵢ + λ positive.</summary>
internal static class TrustRegionStep
{
    private const int MostNewtonSteps = 30;
    private const double CloseEnough = 1.01;

    public static double[] Solve(double[] gradient, double[] curvatures)
    {
        var step = new double[gradient.Length];
        double size = Math.Max(Vectors.Largest(gradient), Vectors.Largest(curvatures));
        if (size == 0)
            return step;

        // In units of the largest coefficient, so that no square overflows. No component can then be longer than 1.
        double[] g = [.. gradient.Select(slope => slope / size)];
        double[] h = [.. curvatures.Select(curvature => curvature / size)];
        double lambda = Math.Max(0, g.Zip(h, (slope, curvature) => Math.Abs(slope) - curvature).Max()) + 1e-15;
        for (int iteration = 0; iteration < MostNewtonSteps; iteration++)
        {
            double derivative = 0;
            for (int i = 0; i < step.Length; i++)
            {
                step[i] = -g[i] / (h[i] + lambda);
                derivative += step[i] * step[i] / (h[i] + lambda);
            }

            double length = Vectors.Norm(step);
            if (!(length > CloseEnough))
                break;

            // Newton's method on 1/‖z‖ = 1 (Moré and Sorensen 1983).
            lambda += (length - 1) * length * length / derivative;
        }

        return step;
    }
}
