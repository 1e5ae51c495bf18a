using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// A model for many variables and few constraints: limited-memory BFGS over the measured curvature of each axis. Its step
/// comes from spectral projected gradients, as in the projected quasi-Newton method of Schmidt and others 2009.
/// All work is done in z = √D·d, where D is the diagonal of curvatures.
/// </summary>
internal sealed class LimitedMemorySqpModel : SqpModel
{
    private const int Memory = 15;
    private const double LeastCosine = 1e-8;
    private const double LeastCurvatureOverMean = 1e-3;
    private const double LeastIdentityScale = 1e-4;

    private const int MostInnerSteps = 60;
    private const double InnerTolerance = 1e-3;

    private readonly int n;
    private readonly int m;
    private readonly List<(double[] Step, double[] GradientChange)> pairs = [];
    private readonly BoxProjection projection;

    // B = γ·I + Σ raised[k]·raised[k]ᵀ − Σ lowered[k]·lowered[k]ᵀ.
    private readonly Matrix raised;
    private readonly Matrix lowered;
    private double identityScale;

    // √D.
    private readonly double[] scales;
    private readonly double[] z;
    private readonly double[] gradient;
    private readonly double[] direction;
    private readonly double[] product;

    public LimitedMemorySqpModel(SearchSpace space, int n)
        : base(space, n)
    {
        this.n = n;
        m = space.Constraints.Count;
        projection = new BoxProjection(n, m);
        raised = new Matrix(Memory, n);
        lowered = new Matrix(Memory, n);
        Curvatures = new double[n];
        scales = new double[n];
        z = new double[n];
        gradient = new double[n];
        direction = new double[n];
        product = new double[n];
    }

    public override double[] Curvatures { get; }

    public override void ResetHessian()
    {
        pairs.Clear();
        Rebuild();
    }

    public override void UpdateHessian(ReadOnlySpan<double> step, Span<double> gradientChange)
    {
        if (Vectors.Dot(step, gradientChange) > LeastCosine * Vectors.Norm(step) * Vectors.Norm(gradientChange))
            pairs.Add((step.ToArray(), gradientChange.ToArray()));
        if (pairs.Count > Memory)
            pairs.RemoveAt(0);
        Rebuild();
    }

    public override bool TrySolve(ReadOnlySpan<double> x, ReadOnlySpan<double> excesses, Span<double> step)
    {
        for (int i = 0; i < n; i++)
        {
            projection.Lower[i] = -x[i] * scales[i];
            projection.Upper[i] = (1 - x[i]) * scales[i];
        }

        foreach (double relaxation in Relaxations)
        {
            for (int j = 0; j < m; j++)
            {
                for (int i = 0; i < n; i++)
                    product[i] = Jacobian[j, i] / scales[i];
                var (above, below) = Room(j, excesses[j], relaxation);

                projection.SetBand(j, product, -below, above);
            }

            Array.Clear(z);
            if (!projection.TryProject(z))
                continue;

            Minimise();
            for (int i = 0; i < n; i++)
                step[i] = z[i] / scales[i];
            return double.IsFinite(Vectors.Norm(step));
        }

        return false;
    }

    // From a feasible z, with Barzilai and Borwein's step lengths. A step that would raise the model ends at its minimum.
    private void Minimise()
    {
        Multiply(z, pairs.Count, gradient);
        for (int i = 0; i < n; i++)
            gradient[i] += Gradient[i] / scales[i];

        double length = 1 / identityScale;
        double firstSlope = 0;
        for (int iteration = 0; iteration < MostInnerSteps; iteration++)
        {
            z.CopyTo(direction, 0);
            Vectors.AddScaled(-length, gradient, direction);
            if (!projection.TryProject(direction))
                return;

            for (int j = 0; j < m; j++)
                Multipliers[j] = projection.Multiplier(j) / length;
            Vectors.AddScaled(-1, z, direction);

            // At least this steep, by the projection's optimality; the product with the gradient is lost in rounding.
            double squaredLength = Vectors.Dot(direction, direction);
            double slope = Math.Max(squaredLength / length, -Vectors.Dot(gradient, direction));
            Multiply(direction, pairs.Count, product);
            double curvature = Vectors.Dot(direction, product);
            if (!(curvature > 0))
                return;

            double share = curvature > 2 * slope ? slope / curvature : 1;
            Vectors.AddScaled(share, direction, z);
            Vectors.AddScaled(share, product, gradient);
            double steepness = Math.Sqrt(squaredLength) / length;
            firstSlope = iteration == 0 ? steepness : firstSlope;
            if (steepness < InnerTolerance * firstSlope)
                return;

            length = squaredLength / curvature;
        }
    }

    // The unrolled form of limited-memory BFGS (Nocedal and Wright, procedure 7.6).
    private void Rebuild()
    {
        SetScales();
        identityScale = 1;
        if (pairs.Count > 0)
        {
            var (step, gradientChange) = pairs[^1];
            ToScaled(step);
            identityScale = Math.Clamp(
                Vectors.Dot(step, gradientChange) / Vectors.Dot(direction, direction),
                LeastIdentityScale,
                1
            );
        }

        for (int k = 0; k < pairs.Count; k++)
        {
            var (step, gradientChange) = pairs[k];
            ToScaled(step);
            Multiply(direction, k, lowered[k]);
            double modelCurvature = Vectors.Dot(direction, lowered[k]);
            Vectors.Scale(modelCurvature > 0 ? 1 / Math.Sqrt(modelCurvature) : 0, lowered[k]);
            double root = Math.Sqrt(Vectors.Dot(step, gradientChange));
            for (int i = 0; i < n; i++)
                raised[k, i] = gradientChange[i] / scales[i] / root;
        }
    }

    // An axis with no curvature to be seen gets the mean of the others' logarithms, or else a step of moderate length.
    private void SetScales()
    {
        double[] seen = [.. Curvatures.Where(curvature => curvature > 0)];
        double largest = Vectors.Largest(Gradient);
        double withoutAny = largest > 0 ? largest / FirstStep : 1;
        double typical = seen.Length > 0 ? Math.Exp(seen.Average(Math.Log)) : withoutAny;
        for (int i = 0; i < n; i++)
            scales[i] = Math.Sqrt(
                Curvatures[i] > 0 ? Math.Max(Curvatures[i], LeastCurvatureOverMean * typical) : typical
            );
    }

    private void ToScaled(double[] step)
    {
        for (int i = 0; i < n; i++)
            direction[i] = step[i] * scales[i];
    }

    // result = B·v, with the first pairs only.
    private void Multiply(ReadOnlySpan<double> v, int pairCount, Span<double> result)
    {
        result.Clear();
        Vectors.AddScaled(identityScale, v, result);
        for (int k = 0; k < pairCount; k++)
        {
            Vectors.AddScaled(Vectors.Dot(raised[k], v), raised[k], result);
            Vectors.AddScaled(-Vectors.Dot(lowered[k], v), lowered[k], result);
        }
    }
}
