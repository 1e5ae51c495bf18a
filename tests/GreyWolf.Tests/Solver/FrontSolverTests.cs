using GreyWolf.Lab;
using static GreyWolf.Tests.Runs;

namespace GreyWolf.Tests;

public sealed class FrontSolverTests
{
    // Of the front √f₁ + √f₂ = 1 that two bowls have, below (1.1, 1.1).
    private const double OfTwoBowls = 1.21 - 1.0 / 6;

    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    public void TwoBowls_AreNearlySolvedInFewEvaluations(int population)
    {
        Result result = Find(Bowls, SearchSpace.Box(5, -5, 5), 600, population: population);
        Assert.InRange(Volume(result), 0.99 * OfTwoBowls, OfTwoBowls);
    }

    [Fact]
    public void Population_WidensEveryBatchOfTheGrower()
    {
        using var search = Search.Start(With(Cube, 2), Options("auto", 800) with { Population = 16 });
        int batches = 0;
        for (; search.Ask() is { } batch; batches++)
        {
            for (int i = 0; i < batch.Count; i++)
                batch.ReportObjectives(i, Bowls(batch[i].ToArray()));
            search.Tell();
        }

        Assert.InRange(batches, 1, 80);
    }

    [Theory]
    [InlineData(1e-200, 1e200, 0)]
    [InlineData(1e300, 1, 0)]
    [InlineData(1e-9, 1, 1e6)]
    public void UnitsOfTheObjectives_DoNotMatter(double first, double second, double offset)
    {
        Result result = Find(x => [first * Bowls(x)[0], second * Bowls(x)[1] + offset], Cube, 600);
        Assert.InRange(Volume(result.Front.Select(point => Bowls(point.Point))), 0.99 * OfTwoBowls, OfTwoBowls);
    }

    [Theory]
    [InlineData(1e4)]
    [InlineData(1e9)]
    [InlineData(1e300)]
    public void RangesFarWiderThanTheFront_AreNoObstacle(double bound)
    {
        Result result = Find(Bowls, SearchSpace.Box(3, -bound, bound), 2000);
        Assert.InRange(Volume(result), 0.99 * OfTwoBowls, OfTwoBowls);
    }

    [Fact]
    public void EveryBudget_IsSpentExactly_AndGivesAFront()
    {
        SearchSpace constrained = Cube.SubjectTo(Constraint.AtMost("loose", x => x[0], 6));
        foreach (int budget in (int[])[1, 2, 3, 5, 9, 20, 21, 40, 77])
        foreach (SearchSpace space in (SearchSpace[])[Cube, constrained])
        {
            Result result = Find(Bowls, space, budget);
            Assert.Equal(budget, result.Evaluations);
            Assert.NotEmpty(result.Front);
        }
    }

    [Fact]
    public void PinnedVariables_KeepTheirValues()
    {
        var some = new SearchSpace(Variable.Real("a", 1.5, 1.5), Variable.Real("b", -5, 5));
        Assert.All(Find(Bowls, some, 200).Front, point => Assert.Equal(1.5, point.Point[0]));
        Assert.Single(Find(Bowls, SearchSpace.Box(2, 1, 1), 200).Front);
    }

    [Fact]
    public void ObjectivesThatAgreeOrAreConstant_GiveTheOneBestPoint()
    {
        Func<double[], double[]>[] cases = [x => [Bowl(x), 2 * Bowl(x)], x => [7, Bowl(x)], x => [Bowl(x), 0, Bowl(x)]];
        Assert.All(cases, objectives =>
            Assert.InRange(Bowl(Assert.Single(Find(objectives, Cube, 500).Front).Point), 0, 1e-8)
        );
        Assert.Single(Find(_ => [1, 2], Cube, 1000).Front);
    }

    [Fact]
    public void FailedCalls_AreSearchedAround()
    {
        Result result = Find(x => x[0] < 0.9 || x[1] > 2.1 ? [double.NaN, 0] : Bowls(x), Cube, 1500);
        Assert.InRange(Volume(result), 0.99 * OfTwoBowls, OfTwoBowls);
        Assert.Equal(100, Find(_ => [double.NaN, 0], Cube, 100).Failures);
    }

    [Fact]
    public void StartInANeedle_IsGrownFrom()
    {
        SearchSpace space = SearchSpace.Box(4, -50, 50).WithStart(1.4, 1.6, 1.5, 1.5);
        Result result = Find(x => Bowl(x) > 9 ? [100, 100] : Bowls(x), space, 1500);
        Assert.InRange(Volume(result), 0.99 * OfTwoBowls, OfTwoBowls);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void FrontOnATinyBall_IsFollowed(bool isPrecondition)
    {
        const double Radius = 0.01;
        Constraint ball = Constraint.AtMost("ball", Bowl, Radius * Radius);
        SearchSpace space = SearchSpace.Box(5, -5, 5).SubjectTo(isPrecondition ? ball.AsPrecondition() : ball);
        Result result = Find(x => [(x[0] - 1) / Radius + 1, (x[1] - 1) / Radius + 1], space, 2000);
        Assert.InRange(Volume(result), 0.985 * (0.21 + Math.PI / 4), 0.21 + Math.PI / 4);
    }

    [Fact]
    public void FrontOnACurvedEquality_IsFollowed()
    {
        SearchSpace space = SearchSpace.Box(4, -2, 3).SubjectTo(Constraint.EqualTo("sphere", Bowl, 1));
        Result result = Find(x => [x[0], x[1]], space, 2000);
        Assert.InRange(Volume(result), 0.99 * (0.21 + Math.PI / 4), 0.2101 + Math.PI / 4);
    }

    [Fact]
    public void EveryKindOfVariable_IsSetRight()
    {
        var space = new SearchSpace(
            Variable.Real("share", 0, 1),
            Variable.Log("rate", 1e-9, 1e3),
            Variable.Integer("count", -100, 100),
            Variable.Choice("metal", "tin", "lead", "gold", "iron"),
            Variable.Ordering("order", 5)
        );
        Result result = Find(x => [x[0] + Loss(x), 1 - x[0] + Loss(x)], space, 4000);
        Assert.InRange(Volume(result), 0.99 * 0.71, 0.71);

        static double Loss(double[] x) =>
            Math.Pow(Math.Log10(x[1]) + 4, 2)
            + Math.Abs(x[2] - 17)
            + (x[3] == 2 ? 0 : 1)
            + x[4..].Where((item, place) => item != 5 - place).Count();
    }

    [Fact]
    public void Knapsack_GivesNearlyItsWholeFront()
    {
        const int Items = 14;
        var random = new RandomSource(3);
        double[][] table =
        [
            .. Enumerable
                .Range(0, 3)
                .Select(_ => Enumerable.Range(0, Items).Select(_ => random.NextDouble()).ToArray()),
        ];
        double limit = table[2].Sum() / 2;
        var space = new SearchSpace(Enumerable.Range(0, Items).Select(i => Variable.Integer($"x{i}", 0, 1)));
        Result result = Find(
            Values,
            space.SubjectTo(Constraint.AtMost("weight", x => Total(2, x.ToArray()), limit)),
            1500
        );

        IEnumerable<double[]> all = Enumerable
            .Range(0, 1 << Items)
            .Select(bits => Enumerable.Range(0, Items).Select(i => (double)((bits >> i) & 1)).ToArray());
        double best = Volume(all.Where(x => Total(2, x) <= limit).Select(Values));
        Assert.InRange(Volume(result), 0.998 * best, 1.000001 * best);

        double Total(int row, double[] x) => Numerics.Vectors.Dot(table[row], x);
        double[] Values(double[] x) => [-Total(0, x), -Total(1, x)];
    }

    [Fact]
    public void SmallFiniteSpace_GivesItsExactFront_AndEnds()
    {
        var space = new SearchSpace(Variable.Integer("a", 0, 9), Variable.Choice("b", "no", "yes"));
        Result result = Find(x => [x[0], 9 - x[0] + x[1]], space, 10_000);
        Assert.Equal(StopReason.Exhausted, result.Stop);
        Assert.Equal(10, result.Front.Count);
        Assert.All(result.Front, point => Assert.Equal(0, point.Point[1]));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(5)]
    [InlineData(8)]
    public void ManyBowls_GiveAFrontThatSpansTheirSimplex(int count)
    {
        double[] Distances(double[] x) =>
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(j => x.Select((value, i) => Math.Pow(value - (i == j ? 1 : 0), 2)).Sum()),
            ];
        Result result = Optimizer.FindFront(
            Distances,
            With(SearchSpace.Box(count + 1, -3, 3), count),
            Options("auto", 2500)
        );
        Assert.Equal(100, result.Front.Count);
        Assert.InRange(result.Front.Average(point => Math.Abs(point.Point[count])), 0, 0.05);
        for (int j = 0; j < count; j++)
            Assert.InRange(result.Front.Min(point => point.Objectives[j]), 0, 0.01);
    }

    [Fact]
    public void ManyLocalFronts_AreLeftBehind()
    {
        Result result = Optimizer.Solve(Benchmarks.Create("zdt4").Problem, Options("auto", 10_000));
        Assert.InRange(Volume(result), 0.86, 0.21 + 2.0 / 3);
    }

    [Fact]
    public void ConcaveFrontOfManyVariables_ReachesItsFarEnd()
    {
        Result result = Optimizer.Solve(Benchmarks.Create("zdt2").Problem, Options("auto", 1000));
        Assert.InRange(Volume(result), 0.5, 0.21 + 1.0 / 3);
    }

    [Fact]
    public void FewEvaluationsPerVariable_StillBuyADescent() =>
        Assert.InRange(Volume(Find(Bowls, SearchSpace.Box(200, -5, 5), 1000)), 0.3, OfTwoBowls);

    [Fact]
    public void Noise_IsReported_AndItsAbsenceIsNot()
    {
        var random = new RandomSource(1);
        Result noisy = Find(x => [Bowls(x)[0], Bowls(x)[1] + 1e-3 * random.NextNormal()], Cube, 300);
        Assert.Contains("single noisy draws", Assert.Single(noisy.Notices));
        Assert.Empty(Find(Bowls, Cube, 300).Notices);
    }

    // Their least values lie at 1 and at 2 in every variable, and each is 1 at the other's.
    private static double[] Bowls(double[] x) =>
        [x.Average(value => (value - 1) * (value - 1)), x.Average(value => (value - 2) * (value - 2))];

    private static SearchSpace With(SearchSpace space, int count) =>
        space.WithObjectives(Enumerable.Range(1, count).Select(j => Criterion.Minimize($"f{j}")));

    private static Result Find(
        Func<double[], double[]> objectives,
        SearchSpace space,
        long budget,
        int? population = null
    )
    {
        int count = objectives(new double[space.Dimension]).Length;
        RunOptions options = Options("auto", budget) with { Points = int.MaxValue, Population = population };
        return Optimizer.FindFront(objectives, With(space, count), options);
    }

    private static double Volume(Result result) => Volume(result.Front.Select(point => point.Objectives.ToArray()));

    private static double Volume(IEnumerable<double[]> points) => Hypervolume.Of([.. points], [1.1, 1.1]);
}
