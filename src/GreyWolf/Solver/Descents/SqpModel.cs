using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// The local model of a constrained problem, and the step that solves it: the least g·d + ½·dᵀ·B·d within the cube
/// and the linearised constraints.
/// </summary>
internal abstract class SqpModel(SearchSpace space, int n)
{
    protected const double FirstStep = 0.2;
    private const double PriceOverMultiplier = 3;
    private const double LeastPriceOfSlope = 0.1;

    // A full matrix takes n³ operations a step, and a limited memory n·m² at each of its inner steps.
    private const int MostDenseVariables = 100;
    private const int MostDenseVariablesIfNeeded = 500;
    private const int MostDenseConstraints = 2000;
    private const int MostLimitedMemoryConstraints = 50;

    /// <summary>The limits above, in words.</summary>
    public static string Reach =>
        Names.Invariant(
            $"{MostLimitedMemoryConstraints} constraints, or {MostDenseConstraints:N0} with at most {MostDenseVariablesIfNeeded} continuous variables"
        );

    public double[] Gradient { get; } = new double[n];

    public Matrix Jacobian { get; } = new(space.Constraints.Count, n);

    public double[] Multipliers { get; } = new double[space.Constraints.Count];

    /// <summary>Where a model that wants them takes the Lagrangian's second derivative along each axis; else empty.</summary>
    public virtual double[] Curvatures => [];

    /// <summary>How far inside each constraint to aim, as a distance in the cube, so that the answer is truly feasible.</summary>
    public double Margin { get; set; } = 1e-13;

    /// <summary>
    /// How far a step may miss an equality that has no stated tolerance, as a distance in the cube. With none, the
    /// errors of their slopes would set equalities that follow from one another at odds.
    /// </summary>
    public double Play { get; set; }

    /// <summary>Far from feasible the linearised constraints may clash; then only these shares of each violation are mended.</summary>
    protected static ReadOnlySpan<double> Relaxations => [1, 0.5, 0.1, 0.01];

    public static bool CanTake(int variables, int constraints) =>
        constraints <= MostLimitedMemoryConstraints
        || (variables <= MostDenseVariablesIfNeeded && constraints <= MostDenseConstraints);

    public static SqpModel Create(SearchSpace space, int n) =>
        n > MostDenseVariables && space.Constraints.Count <= MostLimitedMemoryConstraints
            ? new LimitedMemorySqpModel(space, n)
            : new DenseSqpModel(space, n);

    public abstract void ResetHessian();

    /// <summary>Learns from a step and the change of the Lagrangian's gradient over it, which it may spoil.</summary>
    public abstract void UpdateHessian(ReadOnlySpan<double> step, Span<double> gradientChange);

    /// <summary>Finds the step from x, and the multipliers.</summary>
    public abstract bool TrySolve(ReadOnlySpan<double> x, ReadOnlySpan<double> excesses, Span<double> step);

    /// <summary>By how much constraint j misses its aim.</summary>
    public double Shortfall(int j, double excess) =>
        Math.Max(0, (space.Constraints[j].IsEquality ? Math.Abs(excess) : excess) - Aim(j));

    /// <summary>What a miss of each constraint should cost. One that the objective does not press on still has a price.</summary>
    public double[] MissPrices()
    {
        double slope = Vectors.Norm(Gradient);
        var prices = new double[Multipliers.Length];
        for (int j = 0; j < prices.Length; j++)
        {
            double price =
                PriceOverMultiplier * Math.Abs(Multipliers[j]) + LeastPriceOfSlope * slope / Vectors.Norm(Jacobian[j]);
            prices[j] = double.IsFinite(price) ? price : 0;
        }

        return prices;
    }

    public void LagrangianGradient(Span<double> destination)
    {
        Gradient.CopyTo(destination);
        for (int j = 0; j < Multipliers.Length; j++)
            Vectors.AddScaled(Multipliers[j], Jacobian[j], destination);
    }

    /// <summary>How far a step may raise and lower constraint j.</summary>
    protected (double Above, double Below) Room(int j, double excess, double relaxation)
    {
        // A constraint that no continuous variable moves is not this stage's to mend.
        if (Vectors.Largest(Jacobian[j]) == 0)
            return (double.PositiveInfinity, double.PositiveInfinity);

        double above = Aim(j) - excess;
        double below = space.Constraints[j].IsEquality ? Aim(j) + excess : double.PositiveInfinity;
        return (Relaxed(above), Relaxed(below));

        double Relaxed(double room) => room < 0 ? relaxation * room : room;
    }

    private double Aim(int j)
    {
        double slope = Vectors.Norm(Jacobian[j]);
        if (!space.Constraints[j].IsEquality)
            return -Margin * slope;
        return space.StatesTolerance ? Math.Max(0, space.Tolerance - Margin * slope) : Play * slope;
    }
}
