using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// The local model of a constrained problem, and the step that solves it: the least g·d + ½·dᵀ·B·d within the cube
/// and the linearised constraints.
/// </summary>
internal sealed class SqpModel
{
    private const double FirstStep = 0.2;

    // Far from feasible the linearised constraints may clash; then only these shares of each violation are mended.
    private static readonly double[] Relaxations = [1, 0.5, 0.1, 0.01];

    private readonly int n;
    private readonly int m;
    private readonly SearchSpace space;
    private readonly Matrix hessian;
    private readonly Matrix factor;
    private readonly Projection projection;
    private readonly double[] hessianTimesStep;

    public SqpModel(SearchSpace space, int n)
    {
        this.space = space;
        this.n = n;
        m = space.Constraints.Count;
        hessian = new Matrix(n, n);
        factor = new Matrix(n, n);
        Jacobian = new Matrix(m, n);
        Gradient = new double[n];
        Multipliers = new double[m];
        hessianTimesStep = new double[hessian.Stride];
        projection = new Projection(n, 2 * (m + n));
    }

    public double[] Gradient { get; }

    public Matrix Jacobian { get; }

    public double[] Multipliers { get; }

    /// <summary>How far inside each constraint to aim, as a distance in the cube, so that the answer is truly feasible.</summary>
    public double Margin { get; set; } = 1e-13;

    public void ResetHessian()
    {
        hessian.All.Clear();
        double length = Vectors.Norm(Gradient);
        for (int i = 0; i < n; i++)
            hessian[i, i] = length > 0 ? length / FirstStep : 1;
    }

    /// <summary>By how much constraint j misses its aim.</summary>
    public double Shortfall(int j, double excess) =>
        Math.Max(0, (space.Constraints[j].IsEquality ? Math.Abs(excess) : excess) - Aim(j));

    public void LagrangianGradient(Span<double> destination)
    {
        Gradient.CopyTo(destination);
        for (int j = 0; j < m; j++)
            Vectors.AddScaled(Multipliers[j], Jacobian[j], destination);
    }

    /// <summary>BFGS with Powell's damping, which keeps B positive definite. It spoils <paramref name="gradientChange"/>.</summary>
    public void UpdateHessian(ReadOnlySpan<double> step, Span<double> gradientChange)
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
    public bool TrySolve(ReadOnlySpan<double> x, ReadOnlySpan<double> excesses, Span<double> step)
    {
        if (!Cholesky.TryFactor(hessian, n, factor))
            return false;

        SetNormals();
        for (int i = 0; i < n; i++)
            SetLimits(m + i, roomAbove: 1 - x[i], roomBelow: x[i]);

        foreach (double relaxation in Relaxations)
        {
            for (int j = 0; j < m; j++)
                SetConstraintLimits(j, excesses[j], relaxation);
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

    private void SetConstraintLimits(int j, double excess, double relaxation)
    {
        // A constraint that no continuous variable moves is not this stage's to mend.
        if (Vectors.Largest(Jacobian[j]) == 0)
        {
            SetLimits(j, double.PositiveInfinity, double.PositiveInfinity);
            return;
        }

        double roomAbove = Aim(j) - excess;
        double roomBelow = space.Constraints[j].IsEquality ? Aim(j) + excess : double.PositiveInfinity;
        SetLimits(j, Relaxed(roomAbove), Relaxed(roomBelow));

        double Relaxed(double room) => room < 0 ? relaxation * room : room;
    }

    private void SetLimits(int band, double roomAbove, double roomBelow)
    {
        projection.Limits[2 * band] = roomAbove;
        projection.Limits[2 * band + 1] = roomBelow;
    }

    private double Aim(int j)
    {
        double inside = Margin * Vectors.Norm(Jacobian[j]);
        return space.Constraints[j].IsEquality ? Math.Max(0, space.Tolerance - inside) : -inside;
    }
}
