using static GreyWolf.Tests.Runs;

namespace GreyWolf.Tests;

public class ValueContractTests
{
    [Theory, ClassData<EveryAlgorithm>]
    public void NaNOnHalfTheBox_GivesAFinitePoint(string name) =>
        AssertHealthy(name, e => e.Point[0] < 0 ? double.NaN : Bowl(e.Point));

    [Theory, ClassData<EveryAlgorithm>]
    public void InfinityForTheWholeFirstBatch_GivesAFinitePoint(string name)
    {
        using var search = Search.Start(Cube, Options(name, 1500));
        int first = search.Ask()!.Count;
        AssertHealthy(name, e => e.Number <= first ? double.PositiveInfinity : Bowl(e.Point));
    }

    [Theory, ClassData<EveryAlgorithm>]
    public void NaNEverywhere_GivesNoAnswer(string name)
    {
        Result result = Optimizer.Minimize(_ => double.NaN, Cube, Options(name));
        Assert.Equal((false, false, 900), (result.HasValue, result.IsFeasible, result.Failures));
        Assert.Empty(result.Point);
        Assert.StartsWith("no answer", result.ToString(), StringComparison.Ordinal);
        Assert.Throws<InvalidOperationException>(() => result["x1"]);
    }

    [Theory, ClassData<EveryAlgorithm>]
    public void NegativeOrHugeValues_AreMinimised(string name)
    {
        AssertHealthy(name, e => Bowl(e.Point) - 1000);
        AssertHealthy(name, e => Bowl(e.Point) - 20);
        AssertHealthy(name, e => 1e308 + 5e305 * Bowl(e.Point));
        AssertHealthy(name, e => 1e308 * (Bowl(e.Point) / 36 - 1.5));
    }

    [Theory, ClassData<EveryAlgorithm>]
    public void ConstantValues_SpendTheBudget(string name)
    {
        foreach (double constant in new[] { 0, -3, 1e308 })
        {
            var (result, points) = Record(_ => constant, Cube, Options(name));
            Assert.Equal((constant, 900), (result.Value, result.Evaluations));
            AssertNoNaNWasClamped(points);
        }
    }

    [Theory, ClassData<EveryAlgorithm>]
    public void Maximising_VisitsThePointsOfMinimisingTheNegative(string name)
    {
        var (high, highPoints) = Record(
            e => 10 - Bowl(e.Point),
            Cube,
            Options(name) with
            {
                Target = 8,
            },
            Goal.Maximize
        );
        var (low, lowPoints) = Record(e => -(10 - Bowl(e.Point)), Cube, Options(name) with { Target = -8 });
        Expect.SameBits(lowPoints.SelectMany(x => x), highPoints.SelectMany(x => x));
        Assert.Equal((StopReason.Target, -low.Value), (high.Stop, high.Value));
        Assert.InRange(high.Value, 8, 10);
        Assert.Equal(low.Trace.Select(point => point with { Value = -point.Value }), high.Trace);
    }

    [Theory, ClassData<EveryAlgorithm>]
    public void NoFeasiblePoint_GivesTheLeastViolatingOne(string name)
    {
        SearchSpace space = Cube.SubjectTo(
            Constraint.AtMost("easy", x => x[1], 9),
            Constraint.AtLeast("far", x => x[0], 6)
        );
        var (result, points) = Record(e => Bowl(e.Point), space, Options(name));
        Assert.Equal((true, false, points.Min(x => 6 - x[0])), (result.HasValue, result.IsFeasible, result.Violation));
        Assert.Equal(["far"], result.BrokenConstraints);
    }

    [Theory, ClassData<EveryAlgorithm>]
    public void ThrowingObjective_StopsWithTheCauseThePointAndTheBest(string name)
    {
        var cause = new InvalidOperationException("solver diverged");
        List<double[]> points = Record(e => Bowl(e.Point), Cube, Options(name)).Points;
        var problem = new Problem(Cube, e => e.Number == 47 ? throw cause : Bowl(e.Point));
        var error = Assert.Throws<SearchException>(() => Optimizer.Solve(problem, Options(name)));
        Assert.Same(cause, error.InnerException);
        Assert.Equal(points[46], error.Point);
        Assert.Equal(
            (StopReason.Error, points.Take(46).Min(x => Bowl(x))),
            (error.BestSoFar.Stop, error.BestSoFar.Value)
        );

        Result counted = Optimizer.Solve(problem, Options(name) with { CountExceptionsAsFailures = true });
        Assert.Equal((900, 1, cause.Message), (counted.Evaluations, counted.Failures, counted.FirstFailure));
    }

    private static void AssertHealthy(string name, Objective objective)
    {
        var (result, points) = Record(objective, Cube, Options(name, 1500));
        Assert.True(result.HasValue);
        Assert.InRange(Bowl(result.Point), 0, 4);
        Assert.All(result.Trace, point => Assert.True(double.IsFinite(point.Value)));
        AssertNoNaNWasClamped(points);
    }

    // The loop clamps NaN to the lower bound, so a NaN weight shows as points heaped in that corner.
    private static void AssertNoNaNWasClamped(List<double[]> points) =>
        Assert.InRange(points.Count(x => x.All(value => value == -5)), 0, points.Count / 5);
}
