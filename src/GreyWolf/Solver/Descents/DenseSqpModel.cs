using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>A model with a full BFGS matrix, whose step is exact.</summary>
internal sealed class DenseSqpModel : SqpModel
{
    private readonly int n;
    private readonly int m;
    private readonly Matrix hessian;
    private readonly Matrix factor;
    private readonly Projection projection;
    private readonly double[] hessianTimesStep;

    public DenseSqpModel(SearchSpace space, int n)
        : base(space, n)
    {
        this.n = n;
        m = space.Constraints.Count;
        hessian = new Matrix(n, n);
        factor = new Matrix(n, n);
        hessianTimesStep = new double[hessian.Stride];
        projection = new Projection(n, 2 * (m + n));
    }

    public override void ResetHessian()
    {
        hessian.All.Clear();
        double length = Vectors.Norm(Gradient);
        for (int i = 0; i < n; i++)
            hessian[i, i] = length > 0 ? length / FirstStep : 1;
    }

    /// <summary>BFGS with Powell's damping, which keeps B positive definite.</summary>
    public override void UpdateHessian(ReadOnlySpan<double> step, Span<double> gradientChange)
    {
        hessian.Combine(step, hessianTimesStep);
        double modelCurvature = Vectors.Dot(step, hessianTimesStep);
        double curvature = Vectors.Dot(step, gradientChange);
        if (!(modelCurvature > 0 && double.IsFinite(curvature)))
            return;

        // r = θ·y + (1 − θ)·B·s, with θ such that sᵀr ≥ 0.2·sᵀBs.
        double theta = curvature >= 0.2 * modelCurvature ? 1 : 0.8 * modelCurvature / (modelCurvature - curvature);
        for (int i = 0; i < n; i++)
            gradientChange[i] = theta * gradientChange[i] + (1 - theta) * hessianTimesStep[i];

        // B ← B + r·rᵀ / sᵀr − B·s·sᵀ·B / sᵀBs.
        double dampedCurvature = Vectors.Dot(step, gradientChange);
        for (int i = 0; i < n; i++)
        {
            Vectors.AddScaled(gradientChange[i] / dampedCurvature, gradientChange, hessian[i]);
            Vectors.AddScaled(-hessianTimesStep[i] / modelCurvature, hessianTimesStep, hessian.Padded(i));
        }
    }

    /// <summary>With B = L·Lᵀ and z = Lᵀ·d, the step is the projection of −L⁻¹·g onto the constraints.</summary>
    public override bool TrySolve(ReadOnlySpan<double> x, ReadOnlySpan<double> excesses, Span<double> step)
    {
        if (!Cholesky.TryFactor(hessian, n, factor))
            return false;

        SetNormals();
        for (int i = 0; i < n; i++)
            SetLimits(m + i, (Above: 1 - x[i], Below: x[i]));

        foreach (double relaxation in Relaxations)
        {
            for (int j = 0; j < m; j++)
                SetLimits(j, Room(j, excesses[j], relaxation));
            for (int i = 0; i < n; i++)
                step[i] = -Gradient[i];

            Cholesky.SolveLower(factor, step);
            if (!projection.TryProject(step))
                continue;

            Cholesky.SolveUpper(factor, step);
            for (int j = 0; j < m; j++)
                Multipliers[j] = projection.Multipliers[2 * j] - projection.Multipliers[2 * j + 1];
            return double.IsFinite(Vectors.Norm(step));
        }

        return false;
    }

    // Each constraint, then each coordinate's bounds, is a band: a pair of opposite inequalities.
    private void SetNormals()
    {
        for (int band = 0; band < m + n; band++)
        {
            Span<double> normal = projection.Normals[2 * band];
            if (band < m)
            {
                Jacobian[band].CopyTo(normal);
            }
            else
            {
                normal.Clear();
                normal[band - m] = 1;
            }

            Cholesky.SolveLower(factor, normal);
            Span<double> opposite = projection.Normals[2 * band + 1];
            for (int i = 0; i < n; i++)
                opposite[i] = -normal[i];
        }
    }

    private void SetLimits(int band, (double Above, double Below) room)
    {
        projection.Limits[2 * band] = room.Above;
        projection.Limits[2 * band + 1] = room.Below;
    }
}
