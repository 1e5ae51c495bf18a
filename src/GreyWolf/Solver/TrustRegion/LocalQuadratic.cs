using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// A quadratic model around the best point, f(centre + Σ zᵢ·axisᵢ) ≈ f(centre) + g·z + ½·Σ hᵢ·zᵢ². Its axes are the
/// principal ones, and span the trust region ‖z‖ ≤ 1. They stretch with the model, so a narrow valley becomes a round bowl.
/// </summary>
internal sealed class LocalQuadratic
{
    private const double PointsPerTerm = 1.3;
    private const int MostPoints = 130;

    // Each fit moves the logarithm of an axis's length this share of the way to equal curvature, and at most this far.
    private const double ReshapingRate = 0.03;
    private const double MostReshaping = 0.1;

    // A curvature counts as at least this share of a typical slope, so that a flat direction cannot run away.
    private const double LeastCurvatureOverSlope = 0.1;
    private const double LongestAxis = 0.5;

    private readonly int n;
    private readonly int capacity;
    private readonly List<(double[] Position, double Value)> points = [];
    private readonly TaylorFit fit;
    private readonly Matrix axes;

    // The rows whose products with an offset from the centre give z.
    private readonly Matrix duals;

    // Each point's z.
    private readonly Matrix offsets;
    private readonly Matrix symmetric;
    private readonly Matrix rotation;
    private readonly Matrix turned;
    private readonly double[] work;

    public LocalQuadratic(double[] centre, double value, double radius)
    {
        n = centre.Length;
        capacity = (int)Math.Min(MostPoints, PointsPerTerm * (n + 1) * (n + 2) / 2 + 4);
        fit = new TaylorFit(capacity);
        axes = new Matrix(n, n);
        duals = new Matrix(n, n);
        offsets = new Matrix(capacity + 1, n);
        symmetric = new Matrix(n, n);
        rotation = new Matrix(n, n);
        turned = new Matrix(n, n);
        work = new double[Lanes.Pad(n)];
        Gradient = new double[n];
        Curvatures = new double[n];
        SetDiagonal(axes, radius);
        SetDiagonal(duals, 1 / radius);
        Centre = centre;
        CentreValue = value;
        points.Add((centre, value));
    }

    public double[] Centre { get; private set; }

    public double CentreValue { get; private set; }

    public double[] Gradient { get; }

    public double[] Curvatures { get; }

    /// <summary>The longest axis, as a share of the cube.</summary>
    public double Reach => Vectors.Largest(axes.All);

    /// <summary>Keeps a point, in place of the farthest one if there is no room.</summary>
    public void Add(double[] position, double value)
    {
        if (!double.IsFinite(value))
            return;

        if (value < CentreValue)
        {
            Centre = position;
            CentreValue = value;
        }

        points.Add((position, value));
        if (points.Count <= capacity)
            return;

        MeasureOffsets();
        points.RemoveAt(Enumerable.Range(0, points.Count).MaxBy(SquaredDistance));
    }

    public double[] PositionOf(ReadOnlySpan<double> z)
    {
        axes.Combine(z, work);
        Vectors.AddScaled(1, Centre, work);
        return work[..n];
    }

    public double PredictChange(ReadOnlySpan<double> z) => Vectors.Dot(Gradient, z) + CurvedPart(z);

    public void Resize(double factor)
    {
        for (int i = 0; i < n; i++)
            Stretch(i, factor);
    }

    public bool TryFit()
    {
        MeasureOffsets();
        double[] changes = [.. points.Select(point => point.Value - CentreValue)];
        if (!fit.TryFit(offsets, changes, Curvatures, gradient: work, hessian: symmetric))
            return false;

        Diagonalise();
        Turn(axes);
        Turn(duals);
        for (int i = 0; i < n; i++)
        {
            Gradient[i] = Vectors.Dot(rotation[i], work);
            Curvatures[i] = symmetric[i, i];
        }

        Reshape();
        return true;
    }

    /// <summary>The direction in which the points say least about the slope, and how much they say: 1 for one point on the rim.</summary>
    public (double[] Direction, double Coverage) LeastCovered()
    {
        MeasureOffsets();
        symmetric.All.Clear();
        for (int k = 0; k < points.Count; k++)
        {
            // What a point says of the slope grows with its distance up to the rim, and fades beyond it.
            double squared = SquaredDistance(k);
            double weight = 2 / (1 + squared * squared);
            for (int i = 0; i < n; i++)
                Vectors.AddScaled(weight * offsets[k, i], offsets.Padded(k), symmetric.Padded(i));
        }

        Diagonalise();
        int least = Enumerable.Range(0, n).MinBy(i => symmetric[i, i]);
        return (rotation[least].ToArray(), symmetric[least, least]);
    }

    private static void SetDiagonal(Matrix matrix, double value)
    {
        matrix.All.Clear();
        for (int i = 0; i < matrix.Rows; i++)
            matrix[i, i] = value;
    }

    private double CurvedPart(ReadOnlySpan<double> z)
    {
        double sum = 0;
        for (int i = 0; i < n; i++)
            sum += Curvatures[i] * z[i] * z[i];
        return sum / 2;
    }

    private double SquaredDistance(int k) => Vectors.Dot(offsets.Padded(k), offsets.Padded(k));

    private void Diagonalise()
    {
        SetDiagonal(rotation, 1);
        SymmetricEigen.Diagonalise(symmetric, rotation);
    }

    // Keeps the region's volume.
    private void Reshape()
    {
        double floor = LeastCurvatureOverSlope * Vectors.Largest(Gradient) / 2 + double.Epsilon;
        double[] logCurvatures = [.. Curvatures.Select(curvature => Math.Log(Math.Abs(curvature) + floor))];
        double typical = logCurvatures.Average();
        double[] logFactors =
        [
            .. logCurvatures.Select(log => Math.Clamp(ReshapingRate * (typical - log), -MostReshaping, MostReshaping)),
        ];
        double meanLogFactor = logFactors.Average();
        for (int i = 0; i < n; i++)
            Stretch(i, Math.Min(Math.Exp(logFactors[i] - meanLogFactor), LongestAxis / Vectors.Largest(axes[i])));
    }

    private void Turn(Matrix rows)
    {
        for (int i = 0; i < n; i++)
            rows.Combine(rotation[i], turned.Padded(i));
        turned.All.CopyTo(rows.All);
    }

    private void Stretch(int i, double factor)
    {
        Vectors.Scale(factor, axes[i]);
        Vectors.Scale(1 / factor, duals[i]);
        Gradient[i] *= factor;
        Curvatures[i] *= factor * factor;
    }

    private void MeasureOffsets()
    {
        for (int k = 0; k < points.Count; k++)
        {
            points[k].Position.CopyTo(work, 0);
            Vectors.AddScaled(-1, Centre, work);
            for (int i = 0; i < n; i++)
                offsets[k, i] = Vectors.Dot(duals.Padded(i), work);
        }
    }
}
