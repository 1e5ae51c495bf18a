using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// The local model of a constrained problem, and the step that solves it: the least g·d + ½·dᵀ·B·d within the cube
/// and the linearised constraints.
/// </summary>
internal sealed class ConstrainedStep
{
    private const double FirstStep = 0.2;
    private readonly int n,
        m;
    private readonly SearchSpace space;
    private readonly Matrix hessian,
        lower;
    private readonly Projection projection;
    private readonly double[] curved;

    public ConstrainedStep(SearchSpace space, int n)
    {
        (this.space, this.n, m) = (space, n, space.Constraints.Count);
        (hessian, lower, Jacobian) = (new Matrix(n, n), new Matrix(n, n), new Matrix(m, n));
        (Gradient, Multipliers, curved) = (new double[n], new double[m], new double[hessian.Stride]);
        projection = new Projection(n, 2 * (m + n));
    }

    public double[] Gradient { get; }

    public Matrix Jacobian { get; }

    public double[] Multipliers { get; }

    /// <summary>How far inside each constraint to aim, as a distance in the cube, so that the answer is truly feasible.</summary>
    public double Margin { get; set; } = 1e-13;

    public void ResetCurvature()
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

    /// <summary>BFGS with Powell's damping, which keeps B positive definite. It spoils <paramref name="change"/>.</summary>
    public void Learn(ReadOnlySpan<double> step, Span<double> change)
    {
        hessian.Combine(step, curved);
        double expected = Vectors.Dot(step, curved),
            found = Vectors.Dot(step, change);
        if (!(expected > 0 && double.IsFinite(found)))
            return;
        double share = found >= 0.2 * expected ? 1 : 0.8 * expected / (expected - found);
        for (int i = 0; i < n; i++)
            change[i] = share * change[i] + (1 - share) * curved[i];
        found = Vectors.Dot(step, change);
        for (int i = 0; i < n; i++)
        {
            Vectors.AddScaled(change[i] / found, change, hessian[i]);
            Vectors.AddScaled(-curved[i] / expected, curved, hessian.Padded(i));
        }
    }

    public bool TrySolve(ReadOnlySpan<double> x, ReadOnlySpan<double> excesses, Span<double> step)
    {
        if (!Cholesky.TryFactor(hessian, n, lower))
            return false;

        // With z = Lᵀ·d the problem is a projection. An equality is a band: two inequalities.
        for (int row = 0; row < m + n; row++)
        {
            Span<double> normal = projection.Normals[2 * row],
                opposite = projection.Normals[2 * row + 1];
            for (int i = 0; i < n; i++)
                normal[i] =
                    row < m ? Jacobian[row, i]
                    : i == row - m ? 1
                    : 0;
            Cholesky.SolveLower(lower, normal);
            for (int i = 0; i < n; i++)
                opposite[i] = -normal[i];
            if (row >= m)
                (projection.Limits[2 * row], projection.Limits[2 * row + 1]) = (1 - x[row - m], x[row - m]);
        }

        // Far from feasible the linearised constraints may clash; then only part of each violation is mended.
        foreach (double mended in (ReadOnlySpan<double>)[1, 0.5, 0.1, 0.01])
        {
            for (int j = 0; j < m; j++)
            {
                double above = Aim(j) - excesses[j],
                    below = space.Constraints[j].IsEquality ? Aim(j) + excesses[j] : double.PositiveInfinity;

                // A constraint that no continuous variable moves is not this stage's to mend.
                if (Vectors.Largest(Jacobian[j]) == 0)
                    above = below = double.PositiveInfinity;
                (projection.Limits[2 * j], projection.Limits[2 * j + 1]) = (
                    above < 0 ? mended * above : above,
                    below < 0 ? mended * below : below
                );
            }

            for (int i = 0; i < n; i++)
                step[i] = -Gradient[i];
            Cholesky.SolveLower(lower, step);
            if (!projection.TryProject(step))
                continue;
            Cholesky.SolveUpper(lower, step);
            for (int j = 0; j < m; j++)
                Multipliers[j] = projection.Multipliers[2 * j] - projection.Multipliers[2 * j + 1];
            return double.IsFinite(Vectors.Norm(step));
        }

        return false;
    }

    private double Aim(int j)
    {
        double inside = Margin * Vectors.Norm(Jacobian[j]);
        return space.Constraints[j].IsEquality ? Math.Max(0, space.Tolerance - inside) : -inside;
    }
}
