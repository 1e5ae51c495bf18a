using System.Globalization;

namespace GreyWolf.Tests;

public class CombinedFeatureTests
{
    [Theory, InlineData(1), InlineData(2), InlineData(3)]
    public void Knapsack_WhoseLimitIsAPrecondition_IsSolvedExactly(int seed)
    {
        const int Items = 30;
        var random = new Random(seed);
        int[] weights = [.. Enumerable.Range(0, Items).Select(_ => random.Next(5, 60))];
        int[] worths = [.. weights.Select(weight => weight + random.Next(20))];
        int capacity = weights.Sum() / 3;
        var bestAt = new int[capacity + 1];
        for (int item = 0; item < Items; item++)
        {
            for (int room = capacity; room >= weights[item]; room--)
                bestAt[room] = Math.Max(bestAt[room], bestAt[room - weights[item]] + worths[item]);
        }

        SearchSpace space = new SearchSpace(Variable.Integer("take", 0, 1).Repeat(Items)).SubjectTo(
            Constraint.AtMost("weight", x => Total(weights, x), capacity).AsPrecondition()
        );
        Result result = Optimizer.Maximize(x => Total(worths, x), space, Budget(200, seed));
        Assert.Equal(bestAt[capacity], result.Value);
    }

    [Theory, InlineData(1), InlineData(2), InlineData(3)]
    public void ScaledConstraint_OfSixDigits_IsLandedOn(int seed)
    {
        SearchSpace space = SearchSpace
            .Box(3, 0.1, 5)
            .SubjectTo(Constraint.AtLeast("volume", x => Printed(x[0] * x[1] * x[2]) / 3, 1));
        Result result = Optimizer.Minimize(x => x[0] + 2 * x[1] + x[2], space, Budget(400, seed));
        Assert.Equal(3 * Math.Cbrt(6), result.Value, 1e-4);
    }

    [Theory, InlineData(1), InlineData(2), InlineData(3)]
    public void WholeVariables_WithoutBoundsOrStart_AreLookedForNearZero(int seed)
    {
        var space = new SearchSpace(Variable.Integer("n", -1_000_000_000_000, 1_000_000_000_000).Repeat(2));
        Result result = Optimizer.Minimize(x => double.Hypot(x[0] - 12, x[1] + 7), space, Budget(400, seed));
        Assert.Equal([12, -7], result.Point);
    }

    [Fact]
    public void NoisyEquality_ThatIsMissed_AsksForATolerance()
    {
        var random = new Random(1);
        SearchSpace space = SearchSpace
            .Box(2, 0, 1)
            .SubjectTo(Constraint.EqualTo("sum", x => x[0] + x[1] + random.NextDouble() - 0.5, 1));
        Result result = Optimizer.Minimize(x => x[0] * x[0] + x[1] * x[1], space, Budget(200, 1));
        Assert.False(result.IsFeasible);
        Assert.Contains(result.Notices, notice => notice.Contains("State a tolerance", StringComparison.Ordinal));
    }

    [Theory, InlineData(1), InlineData(2), InlineData(3)]
    public void NoisySearch_WithoutBounds_LeavesTheScaleOfItsStart(int seed)
    {
        var random = new Random(seed);
        SearchSpace space = SearchSpace.Box(2, -1e10, 1e10).WithStart(1, 1);
        Result result = Optimizer.Minimize(x => Distance(x) + random.NextDouble(), space, Budget(600, seed));
        Assert.InRange(Distance(result.Point), 0, 2);

        static double Distance(ReadOnlySpan<double> x) => double.Hypot(x[0] - 100, x[1] + 2);
    }

    [Theory, InlineData(1), InlineData(2), InlineData(3), InlineData(4)]
    public void ConstraintThatPassesByChance_IsNeverSilentlyTakenAsExact(int seed)
    {
        var random = new Random(seed);
        SearchSpace space = SearchSpace
            .Box(2, 0, 5)
            .SubjectTo(Constraint.AtLeast("holds", x => random.NextDouble() > Math.Exp(-x[0] - 2 * x[1]) ? 1 : 0, 0.9));
        Result result = Optimizer.Minimize(x => x[0] + x[1], space, Budget(300, seed));
        Assert.Contains(result.Notices, notice => notice.Contains("is noisy", StringComparison.Ordinal));
    }

    [Fact]
    public void Patience_InAWideBox_WaitsWhileTheValueFalls()
    {
        RunOptions options = Budget(20_000, 1) with { Patience = 200 };
        Result result = Optimizer.Minimize(
            x => Math.Pow(x[0] - 1, 6) + Math.Pow(x[0] - x[1], 2),
            SearchSpace.Box(2, -300, 900),
            options with
            {
                Algorithm = Algorithms.CmaEs,
            }
        );
        Assert.Equal(StopReason.Patience, result.Stop);
        Assert.InRange(result.Value, 0, 0.1);
    }

    [Theory, InlineData(100), InlineData(202)]
    public void NoisyJournal_WithNoBudgetForANewEstimate_KeepsItsOwn(int evaluations)
    {
        using var folder = new ScratchFolder();
        var random = new Random(1);
        Result first = Solve(200);
        Result second = Solve(evaluations);
        Assert.True(second.IsNoisy);
        Assert.Equal(first.Point, second.Point);
        Assert.Equal(first.Value, second.Value, first.StandardError!.Value);

        Result Solve(int budget) =>
            Optimizer.Minimize(
                x => x[0] * x[0] + random.NextDouble(),
                SearchSpace.Box(1, -2, 2),
                Budget(budget, 1) with
                {
                    Journal = folder["run.jsonl"],
                }
            );
    }

    private static RunOptions Budget(int evaluations, int seed) => new() { Evaluations = evaluations, Seed = seed };

    private static double Printed(double value) =>
        double.Parse(value.ToString("G6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static double Total(int[] amounts, ReadOnlySpan<double> taken)
    {
        double total = 0;
        for (int i = 0; i < amounts.Length; i++)
            total += amounts[i] * taken[i];
        return total;
    }
}
