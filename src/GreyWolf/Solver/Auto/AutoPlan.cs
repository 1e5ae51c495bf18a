namespace GreyWolf;

/// <summary>The stages that take turns in <c>auto</c>.</summary>
internal enum Stage
{
    /// <summary>CMA-ES over the whole cube, with a population that doubles from run to run.</summary>
    Cma,

    /// <summary>CMA-ES close around the best point.</summary>
    LocalCma,

    /// <summary>A descent from the best of some random points.</summary>
    Restart,

    /// <summary>A descent from the best point with a few variables moved: basin hopping.</summary>
    Hop,

    /// <summary>Moves of one variable at a time.</summary>
    Sweep,

    /// <summary>A global line search along each variable, for objectives that are nearly a sum of one term per variable.</summary>
    Separable,

    /// <summary>Differential evolution.</summary>
    Pack,

    /// <summary>The optimum of a learned sum over the discrete variables, or over the pairs of an ordering.</summary>
    AdditiveModel,

    /// <summary>Simulated annealing with steps, swaps, reversals and insertions.</summary>
    Anneal,

    /// <summary>Descents from the most promising discrete neighbours of the best point.</summary>
    Neighbours,
}

/// <summary>One row of a plan.</summary>
/// <param name="Stage">What to run.</param>
/// <param name="Share">Its share of the evaluations, relative to the other rows.</param>
/// <param name="WaitPerVariable">It starts once each other stage has spent this much per variable and unit of share.</param>
internal sealed record StagePlan(Stage Stage, double Share, int WaitPerVariable = 0)
{
    public bool IsDescent => Stage is Stage.Restart or Stage.Hop or Stage.Neighbours;

    /// <summary>Whether a run is too dear to risk on a region that may be the wrong one.</summary>
    public bool IsLong => Stage is Stage.Cma or Stage.Pack or Stage.Anneal or Stage.Neighbours;
}

/// <summary>
/// Which stages <c>auto</c> runs after its first descent, and in what shares. Stages first run in the order of their rows.
/// </summary>
/// <param name="Stages">The rows.</param>
/// <param name="WaitsForDescents">Whether the waits only give descents a head start, and lapse where none can help.</param>
/// <param name="LongestWait">The longest wait, as a share of the budget.</param>
internal sealed record AutoPlan(StagePlan[] Stages, bool WaitsForDescents = false, double? LongestWait = null)
{
    public const int FewVariables = 3;
    private const int ManyVariables = 100;
    private const int EvaluationsPerVariableForAPack = 300;
    private const int FewDiscreteVariables = 4;
    private const double LeastShareUnscaled = 0.5;

    // A budget per variable.
    private const int SmallBudget = 150;

    // The plans without constraints were tuned on BBOB, on instances other than the reported 1–15.
    private static readonly AutoPlan Continuous = new([
        new(Stage.Cma, Share: 1),
        new(Stage.Restart, Share: 0.3),
        new(Stage.Sweep, Share: 0.05),
        new(Stage.Separable, Share: 0.05),
        new(Stage.LocalCma, Share: 0.1),
        new(Stage.Hop, Share: 0.3),
        new(Stage.Pack, Share: 0.4, WaitPerVariable: 1500),
    ]);

    // One distribution would take all of a small budget, so other basins are tried first. Tuned on rough objectives too.
    private static readonly AutoPlan ContinuousSmallBudget = new([
        new(Stage.Restart, Share: 0.3),
        new(Stage.Hop, Share: 0.3),
        new(Stage.Cma, Share: 1, WaitPerVariable: 70),
        new(Stage.Sweep, Share: 0.05, WaitPerVariable: 70),
        new(Stage.LocalCma, Share: 0.1, WaitPerVariable: 70),
    ]);

    // Spares start from successive rows. Rounds are few beside the evaluations, which rules out the slow stages.
    private static readonly AutoPlan ContinuousSpares = new([
        new(Stage.Restart, Share: 0.6),
        new(Stage.Cma, Share: 1),
        new(Stage.Hop, Share: 0.6),
        new(Stage.LocalCma, Share: 0.2),
    ]);

    // A smooth basin takes a descent far fewer evaluations than it takes CMA-ES.
    private static readonly AutoPlan SmoothBasins = new([
        .. Continuous.Stages.Select(row =>
            row.IsDescent ? row : row with { WaitPerVariable = Math.Max(300, row.WaitPerVariable) }
        ),
    ]);

    private static readonly AutoPlan FewVariablesSmallBudget = new([
        .. Continuous.Stages.Where(row => row.Stage != Stage.Pack),
    ]);

    // With very few variables a pack covers the whole cube, and finds basins that one distribution misses.
    private static readonly AutoPlan FewVariablesLargeBudget = new([
        new(Stage.Pack, Share: 1.5),
        .. FewVariablesSmallBudget.Stages,
    ]);

    // The next two were tuned on the engineering and CEC 2006 problems, on seeds other than those reported.
    private static readonly AutoPlan Constrained = new(
        [
            new(Stage.Restart, Share: 0.5),
            new(Stage.Hop, Share: 0.5),
            new(Stage.Pack, Share: 1, WaitPerVariable: 300),
            new(Stage.Cma, Share: 0.3, WaitPerVariable: 300),
        ],
        WaitsForDescents: true
    );

    // With hundreds of variables, populations cost much time and seldom meet the constraints. Tuned on generated portfolios.
    private static readonly AutoPlan LargeConstrained = new(
        [
            new(Stage.Restart, Share: 0.5),
            new(Stage.Hop, Share: 0.3),
            new(Stage.Sweep, Share: 0.2),
            new(Stage.Pack, Share: 1, WaitPerVariable: 1800),
        ],
        WaitsForDescents: true
    );

    // A few hops come first: they settle a problem with few discrete variables long before a pack would.
    private static readonly AutoPlan FewDiscrete = new(
        [
            new(Stage.Hop, Share: 0.4),
            new(Stage.AdditiveModel, Share: 0.05, WaitPerVariable: 150),
            new(Stage.Neighbours, Share: 0.3, WaitPerVariable: 150),
            new(Stage.Pack, Share: 1, WaitPerVariable: 300),
            new(Stage.Sweep, Share: 0.2, WaitPerVariable: 300),
            new(Stage.Cma, Share: 0.6, WaitPerVariable: 300),
        ],
        WaitsForDescents: true,
        LongestWait: 0.25
    );

    // Without constraints, a sum of a few terms is the separable search's work.
    private static readonly AutoPlan FewDiscreteUnconstrained = FewDiscrete with
    {
        Stages = [.. FewDiscrete.Stages.Where(row => row.Stage != Stage.AdditiveModel)],
    };

    // The next two were tuned on generated problems, on instances and seeds other than those reported.
    // Whole numbers with many levels are often a smooth problem on a grid, which suits a pack and CMA-ES.
    public static readonly AutoPlan WholeNumbers = new(
        [
            new(Stage.AdditiveModel, Share: 0.2),
            new(Stage.Neighbours, Share: 0.4),
            new(Stage.Anneal, Share: 0.6),
            new(Stage.Hop, Share: 0.2),
            new(Stage.Pack, Share: 1, WaitPerVariable: 100),
            new(Stage.Sweep, Share: 0.1, WaitPerVariable: 100),
            new(Stage.Cma, Share: 0.6, WaitPerVariable: 100),
        ],
        LongestWait: 0.1
    );

    public static readonly AutoPlan Combinatorial = new([
        new(Stage.AdditiveModel, Share: 0.2),
        new(Stage.Neighbours, Share: 1),
        new(Stage.Anneal, Share: 1),
        new(Stage.Hop, Share: 0.2),
        new(Stage.Sweep, Share: 0.02, WaitPerVariable: 300),
        new(Stage.Pack, Share: 0.3, WaitPerVariable: 1200),
    ]);

    public static AutoPlan For(UnitCube cube, bool hasFoundSmoothMinimum = false) =>
        cube switch
        {
            { IsAllContinuous: false } => ForDiscrete(cube),
            { IsConstrained: true, Dimension: > ManyVariables } => LargeConstrained,
            { IsConstrained: true } => Constrained,
            { Dimension: > FewVariables } when hasFoundSmoothMinimum => SmoothBasins,
            { Dimension: > FewVariables } => IsBudgetSmall(cube) && TrustRegionDescent.Suits(cube)
                ? ContinuousSmallBudget
                : Continuous,
            _ when cube.Budget >= EvaluationsPerVariableForAPack * cube.Dimension => FewVariablesLargeBudget,
            _ => FewVariablesSmallBudget,
        };

    /// <summary>The plan for the searches beside the lead of a parallel run.</summary>
    public AutoPlan ForSpares() => Stages.Any(row => row.Stage == Stage.LocalCma) ? ContinuousSpares : this;

    public static bool IsBudgetSmall(UnitCube cube) => cube.Budget <= SmallBudget * cube.Dimension;

    private static AutoPlan ForDiscrete(UnitCube cube)
    {
        int discrete = cube.Dimension - cube.Continuous.Length;
        if (discrete <= FewDiscreteVariables && cube.Orderings.Length == 0)
            return cube.IsConstrained ? FewDiscrete : FewDiscreteUnconstrained;

        // Switches, texts and the places of an ordering have no scale for a distribution to follow.
        int unscaled = Enumerable
            .Range(0, cube.Dimension)
            .Where(i => cube.Levels[i] == 2 || cube.VariableAt(i).Labels.Count > 0)
            .Union(cube.Orderings.SelectMany(places => places))
            .Count();
        return unscaled >= LeastShareUnscaled * cube.Dimension ? Combinatorial : WholeNumbers;
    }

    /// <summary>The evaluations that a row waits for.</summary>
    public long Wait(StagePlan row, UnitCube cube, bool canDescend)
    {
        if (WaitsForDescents && !canDescend)
            return 0;

        long wait = (long)row.WaitPerVariable * cube.Dimension;
        return LongestWait is { } share ? Math.Min(wait, (long)(share * cube.Budget)) : wait;
    }
}
