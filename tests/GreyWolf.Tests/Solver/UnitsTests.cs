using GreyWolf.Lab;
using static System.Math;

namespace GreyWolf.Tests;

/// <summary>Equalities with no stated tolerance, and constraints in awkward units, as C# states them.</summary>
public sealed class UnitsTests
{
    private const double CanArea = 0.0075132513;
    private static readonly SearchSpace Line = SearchSpace.Box(2, -2, 3).SubjectTo(Constraint.EqualTo("sum", Sum, 1));

    [Theory]
    [InlineData(5e-5, 4e-9, true)]
    [InlineData(5e-5, 6e-9, false)]
    [InlineData(5, 9e-5, true)]
    [InlineData(5, 11e-5, false)]
    [InlineData(-1e5, 0.9, true)]
    [InlineData(1e5, 2, false)]
    [InlineData(0, 9e-5, true)]
    [InlineData(0, 11e-5, false)]
    public void EqualTo_IsJudgedByItsValue(double value, double miss, bool holds) =>
        Assert.Equal(holds, Holds(Constraint.EqualTo("x", x => x[0], value), value + miss));

    [Fact]
    public void WithSize_StatesWhatAZeroHides()
    {
        var zero = Constraint.EqualTo("x", x => x[0] - 1e-9, 0);
        Assert.True(Holds(zero, 2e-9));
        Assert.False(Holds(zero.WithSize(1e-9), 2e-9));
        Assert.False(Holds(zero.WithSize(x => x[0]), 2e-9));
        Assert.True(Holds(zero.WithSize(x => x[0]), 1.00001e-9));
        Assert.Throws<ArgumentOutOfRangeException>(() => zero.WithSize(0));
        Assert.Throws<InvalidOperationException>(() => Constraint.ReportedInequality("g").WithSize(1));
    }

    [Fact]
    public void LargeValue_ExcusesNoMissOfWholeSteps()
    {
        var space = new SearchSpace(Variable.Integer("n", 0, 200_000), Variable.Real("x", 0, 1));
        var problem = new Problem(space.SubjectTo(Constraint.EqualTo("n", x => x[0], 123_456.05)), _ => 0);
        Assert.False(problem.Evaluate([123_456, 0]).IsFeasible);
    }

    [Theory]
    [InlineData(1e-9, true)]
    [InlineData(1, true)]
    [InlineData(1e9, true)]
    [InlineData(1e-9, false)]
    [InlineData(1, false)]
    [InlineData(1e3, false)]
    public void Can_IsRightInAnyUnit(double unit, bool showsItsSize)
    {
        double volume = 50e-6 * Pow(unit, 3);
        Constraint full = showsItsSize
            ? Constraint.EqualTo("full", x => PI * x[0] * x[0] * x[1], volume)
            : Constraint.EqualTo("full", x => PI * x[0] * x[0] * x[1] - volume, 0);
        var space = new SearchSpace(
            Variable.Real("r", 0.001 * unit, 0.1 * unit),
            Variable.Real("h", 0.001 * unit, 0.3 * unit)
        );
        Assert.All(Seeds(x => Tau * x[0] * (x[0] + x[1]), space.SubjectTo(full), "auto", 3000, 10), result =>
            Expect.Close(CanArea, result.Value / (unit * unit), 1e-6, floor: 0)
        );
    }

    [Fact]
    public void FiftyWeights_SumToOne()
    {
        SearchSpace space = SearchSpace.Box(50, 0, 1).SubjectTo(Constraint.EqualTo("all", Sum, 1));
        Assert.All(Seeds(x => x.ToArray().Select((w, i) => (i + 1) * w * w).Sum(), space, "auto", 20_000, 2), result =>
        {
            Expect.Close(1 / Enumerable.Range(1, 50).Sum(i => 1.0 / i), result.Value, 1e-8, floor: 0);
            Expect.Close(1, Sum(result.Point), 1e-10);
        });
    }

    // The least of the bowl on the line is 0.5, at (0.5, 0.5).
    [Theory]
    [InlineData("auto", 0, 1e-10)]
    [InlineData("auto", -0.5, 1e-10)]
    [InlineData("auto", 1e6, 1e-8)]
    [InlineData("pack", 0, 1e-7)]
    [InlineData("pack", -0.5, 1e-7)]
    [InlineData("pack", 1e6, 1e-7)]
    [InlineData("cma-es", 0, 1e-7)]
    [InlineData("cma-es", -0.5, 1e-7)]
    [InlineData("cma-es", 1e6, 1e-7)]
    public void Tolerance_IsNotSpent_AndAnExactStartDoesNotWin(string algorithm, double offset, double miss) =>
        Assert.All(Seeds(x => Bowl(x) + offset, Line.WithStart(3, -2), algorithm, 10_000, 5), result =>
        {
            Assert.InRange(result.Constraints[0], -miss, miss);
            Assert.Equal(0.5 + offset, result.Value, 1e-6);
            Assert.Equal(Bowl(result.Point) + offset, result.Value);
            Assert.Equal(result.Value, result.Trace[^1].Value);
            Assert.Empty(result.Notices);
        });

    [Fact]
    public void StatedTolerance_MayBeSpent() =>
        Assert.All(Seeds(Bowl, Line.WithTolerance(1e-4), "auto", 1000, 2), result =>
            Assert.Equal(0.9999, Sum(result.Point), 1e-9)
        );

    [Theory]
    [InlineData("auto")]
    [InlineData("pack")]
    public void Jitter_DoesNotMakeTheChoiceALottery(string algorithm)
    {
        var space = SearchSpace.Box(2, -2, 3).SubjectTo(Constraint.ReportedEquality("sum").WithSize(1));
        var problem = new Problem(space, evaluation =>
        {
            evaluation.Constraints[0] =
                Sum(evaluation.Point) - 1 + 1e-7 * (2 * new RandomSource(evaluation.Seed).NextDouble() - 1);
            return Bowl(evaluation.Point);
        });
        for (int seed = 1; seed <= 5; seed++)
            Assert.Equal(0.5, Optimizer.Solve(problem, Options(algorithm, 10_000, seed)).Value, 5e-6);
    }

    [Fact]
    public void EqualitiesThatFollowFromOneAnother_AreMetClosely()
    {
        SearchSpace space = SearchSpace
            .Box(4, 0, 10)
            .SubjectTo(
                Constraint.EqualTo("row 1", x => x[0] + x[1], 3),
                Constraint.EqualTo("row 2", x => x[2] + x[3], 7),
                Constraint.EqualTo("column 1", x => x[0] + x[2], 4),
                Constraint.EqualTo("column 2", x => x[1] + x[3], 6)
            );
        Assert.All(Seeds(x => Bowl(x) + Bowl(x[2..]), space, "auto", 500, 5), result =>
            Assert.Equal(30, result.Value, 1e-8)
        );
    }

    [Fact]
    public void Wolves_StillReachAnEquality_AndARoughAnswerIsTold()
    {
        Result[] results = Seeds(Bowl, Line, "gwo", 15_000, 5);
        Result[] stated = Seeds(Bowl, Line.WithTolerance(1e-4), "gwo", 15_000, 5);
        Assert.Equal(stated.Select(result => result.Value), results.Select(result => result.Value));
        Assert.Contains(results, result =>
            result.Notices.Any(notice => notice.Contains("'sum' only roughly", StringComparison.Ordinal))
        );
    }

    [Theory]
    [InlineData("welded-beam", "auto")]
    [InlineData("speed-reducer", "auto")]
    [InlineData("g06", "auto")]
    [InlineData("welded-beam", "pack")]
    [InlineData("g06", "cma-es")]
    public void RescaledProblem_IsSolved(string name, string algorithm)
    {
        Benchmark benchmark = Benchmarks.Create(name);
        double best = benchmark.BestKnown.GetValueOrDefault();
        for (int seed = 1; seed <= 3; seed++)
        {
            RunOptions options = Options(algorithm, 50_000, seed) with { Target = best + 1e-6 * Abs(best) };
            Assert.Equal(StopReason.Target, Optimizer.Solve(RescaledProblems.Of(benchmark, seed), options).Stop);
        }
    }

    private static double Sum(ReadOnlySpan<double> x) => x.ToArray().Sum();

    private static double Bowl(ReadOnlySpan<double> x) => x[0] * x[0] + x[1] * x[1];

    private static bool Holds(Constraint constraint, double x) =>
        new Problem(SearchSpace.Box(1, -1e20, 1e20).SubjectTo(constraint), _ => 0).Evaluate([x]).IsFeasible;

    private static RunOptions Options(string algorithm, int budget, int seed) =>
        new()
        {
            Algorithm = Algorithms.Parse(algorithm),
            Evaluations = budget,
            Seed = seed,
        };

    private static Result[] Seeds(
        Func<ReadOnlySpan<double>, double> objective,
        SearchSpace space,
        string algorithm,
        int budget,
        int count
    )
    {
        Result[] results =
        [
            .. Enumerable
                .Range(1, count)
                .Select(seed => Optimizer.Minimize(objective, space, Options(algorithm, budget, seed))),
        ];
        Assert.All(results, result => Assert.True(result.IsFeasible));
        return results;
    }
}
