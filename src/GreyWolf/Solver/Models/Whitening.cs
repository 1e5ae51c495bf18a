using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// A linear map under which the best points form a round cloud. A valley that runs aslant, which no length per
/// variable can describe, is then no longer narrow. Unordered choices are left as they are.
/// </summary>
internal sealed class Whitening(int[] choiceCounts)
{
    private const double ShareOfPointsUsed = 0.35;
    private const double Shrinkage = 0.01;

    // Good points that all lie on one bound or level have no spread, so each coordinate gets a little of the others'.
    private const double ShareOfMeanVariance = 0.001;

    private readonly int[] ordered = [.. Enumerable.Range(0, choiceCounts.Length).Where(i => choiceCounts[i] == 0)];
    private Matrix? factor;

    /// <summary>False if the points are too few or too alike to give a shape.</summary>
    /// <param name="ranked">Points, the best first.</param>
    public bool TryLearn(double[][] ranked)
    {
        int n = ordered.Length;
        int count = Math.Max(2 * n, (int)(ShareOfPointsUsed * ranked.Length));
        if (n < 2 || ranked.Length < count + n)
            return false;

        double[][] good = ranked[..count];
        double[] centre = [.. ordered.Select(i => good.Average(point => point[i]))];
        var covariance = new Matrix(n, n);
        foreach (double[] point in good)
        {
            double[] offset = [.. ordered.Select((coordinate, i) => point[coordinate] - centre[i])];
            for (int i = 0; i < n; i++)
                Vectors.AddScaled(offset[i], offset, covariance[i]);
        }

        double meanVariance = Enumerable.Range(0, n).Average(i => covariance[i, i]);
        if (meanVariance == 0)
            return false;

        for (int i = 0; i < n; i++)
        {
            covariance[i, i] += Shrinkage * covariance[i, i] + ShareOfMeanVariance * meanVariance;
            Vectors.Scale(1 / meanVariance, covariance[i]);
        }

        if (!Cholesky.TryFactor(covariance, n, covariance))
            return false;
        factor = covariance;
        return true;
    }

    /// <summary>The point itself until a shape has been learned.</summary>
    public double[] Map(double[] point)
    {
        if (factor is null)
            return point;

        Span<double> moved = stackalloc double[ordered.Length];
        for (int i = 0; i < moved.Length; i++)
            moved[i] = point[ordered[i]];
        Cholesky.SolveLower(factor, moved);
        double[] mapped = [.. point];
        for (int i = 0; i < moved.Length; i++)
            mapped[ordered[i]] = moved[i];
        return mapped;
    }
}
