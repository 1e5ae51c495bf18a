namespace GreyWolf;

/// <summary>When <c>auto</c> searches by a Gaussian process. Tuned on small learners, circuits and BBOB, on seeds other than those reported.</summary>
internal static class ModelPlan
{
    // Budgets per variable.
    private const int ModelOpensUpTo = 15;
    private const int ModelOpensConstrainedUpTo = 10;
    private const int ModelOpensDiscreteUpTo = 30;
    private const int LeastBudgetForSums = 5;
    private const int ModelFollowsUpTo = 60;

    private const double FirstDescentShareIfBroken = 0.2;

    public static ModelRole RoleOfModel(UnitCube cube)
    {
        if (cube.History is null)
            return ModelRole.None;

        // Constrained sums over many switches are learned exactly, in one evaluation for each.
        if (cube.IsConstrained && AutoPlan.For(cube) == AutoPlan.Combinatorial)
            return ModelRole.None;

        int opensUpTo = cube switch
        {
            { IsAllContinuous: false } => ModelOpensDiscreteUpTo,
            { IsConstrained: true } => ModelOpensConstrainedUpTo,

            // Over decades an objective passes through several regimes, and a slope holds in only one of them.
            _ when IsHalfLogarithmic(cube) => ModelFollowsUpTo,
            _ => ModelOpensUpTo,
        };
        if (cube.Budget <= opensUpTo * cube.Dimension)
            return ModelRole.Opens;
        return cube.Budget <= ModelFollowsUpTo * cube.Dimension ? ModelRole.Follows : ModelRole.None;
    }

    /// <summary>Whether the first descent has had its share of a small budget, on an objective with jumps or plateaus.</summary>
    public static bool IsModelDue(UnitCube cube) =>
        cube.Spent >= FirstDescentShareIfBroken * cube.Budget
        && !cube.IsConstrained
        && RoleOfModel(cube) == ModelRole.Follows
        && Breaks.AreSeen(cube, cube.History!);

    public static bool TriesSumsBeforeModel(UnitCube cube) =>
        cube.IsConstrained
        && AutoPlan.For(cube) == AutoPlan.WholeNumbers
        && cube.Budget >= LeastBudgetForSums * cube.Dimension;

    private static bool IsHalfLogarithmic(UnitCube cube) =>
        2 * cube.Continuous.Count(i => cube.VariableAt(i).Kind == VariableKind.Log) >= cube.Dimension;
}
