using GreyWolf.Lab;
using static GreyWolf.Tests.Stages;

namespace GreyWolf.Tests;

public class StageTests
{
    [Fact]
    public void Descent_FollowsACurvedValleyToItsEnd_ThenStops()
    {
        Result result = Run(Descend, Started(2, x => 100 * Math.Pow(x[1] - x[0] * x[0], 2) + Math.Pow(x[0] - 1, 2)));
        Assert.Equal(StopReason.Finished, result.Stop);
        Assert.InRange(result.Value, 0, 1e-16);
        Assert.InRange(result.Evaluations, 1, 600);
    }

    [Fact]
    public void Descent_ReachesAMinimumInACorner() =>
        Assert.Equal(15, Run(Descend, Started(3, x => 30 - x[0] - x[1] - x[2])).Value, 1e-11);

    [Fact]
    public void Descent_WithManyVariables_UsesConjugateGradients()
    {
        Result result = Run(
            Descend,
            Started(500, x =>
                x.ToArray().Select((v, i) => (1 + i) * Math.Pow(v - 1, 2)).Sum() + 10 * Math.Pow(x[0] + x[1] - 2, 2)
            )
        );
        Assert.InRange(result.Value, 0, 1e-8);
    }

    [Fact]
    public void Descent_OnAPlateau_GivesUpAfterOneGradient() =>
        Assert.Equal(1 + 2 * 6, Run(Descend, Started(6, _ => 4)).Evaluations);

    [Fact]
    public void SqpDescent_LandsOnTheActiveConstraints()
    {
        Benchmark beam = Benchmarks.Create("welded-beam");
        Result result = Run(cube => new SqpDescent(cube, cube.RandomPoint(0.2)).Run(1000), beam.Problem);
        Assert.True(result.IsFeasible);
        Assert.Equal(beam.BestKnown!.Value, result.Value, 1e-8);
        Assert.InRange(result.Evaluations, 1, 300);
    }

    [Fact]
    public void SeparableSearch_SolvesARuggedSum()
    {
        Problem problem = Started(5, x => ScalableFunctions.Rastrigin(x.ToArray().Select(v => v - 1.234).ToArray()));
        Assert.InRange(Run(cube => new SeparableSearch(cube).Run(), problem).Value, 0, 1e-9);
    }

    [Fact]
    public void SeparableSearch_OnACoupledFunction_GivesUpAfterThreeEvaluations()
    {
        Problem coupled = Started(8, Coupled);
        var exact = new Problem(coupled.Space.WithNoise(false), coupled.Objective);
        Assert.Equal(1 + 3, Run(cube => new SeparableSearch(cube).RunIfNearlyAdditive(), exact).Evaluations);
    }

    [Fact]
    public void Sweep_FindsTheBestOfEachChoice()
    {
        var space = new SearchSpace(
            Enumerable.Range(0, 6).Select(i => Variable.Choice($"c{i}", "a", "b", "c", "d"))
        ).WithStart(0, 0, 0, 0, 0, 0);
        Result result = Run(
            cube => new Sweep(cube).Run(),
            new Problem(space, e => e.Point.ToArray().Where((v, i) => v != i % 4).Count())
        );
        Assert.Equal((0, StopReason.Finished), (result.Value, result.Stop));
    }

    [Theory]
    [InlineData(8, 20_000)]
    [InlineData(120, 100_000)]
    public void CmaRun_LearnsTheScalesOfAnEllipsoid(int n, int budget)
    {
        Result result = Run(
            Cma,
            Benchmarks.Create(n > Covariance.MostFull ? "bbob-f2" : "bbob-f10", n).Problem,
            budget
        );
        Assert.InRange(
            result.Value - Benchmarks.Create(n > Covariance.MostFull ? "bbob-f2" : "bbob-f10", n).BestKnown!.Value,
            0,
            1e-8
        );
    }

    [Fact]
    public void Surrogate_SolvesAQuadraticInFewEvaluations_AndOnlyOnSmallBudgets()
    {
        static double At300(Result result) => result.Trace.Last(point => point.Evaluations <= 300).Value;
        Assert.InRange(At300(Run(Cma, Started(5, Coupled), budget: 300)), 0, 1e-10);
        Assert.InRange(At300(Run(Cma, Started(5, Coupled), budget: 10_000)), 1e-5, 100);
    }

    [Fact]
    public void KendallTau_CountsThePairs() =>
        Assert.Equal((8 - 2) / 10.0, Surrogate.KendallTau([1, 2, 3, 4, 5], [2, 1, 3, 5, 4]));

    [Fact]
    public void CmaTermination_DropsARunThatHasSettledAboveTheBest_ButNotTheLeader()
    {
        var termination = new CmaTermination(window: 5);
        for (int generation = 0; generation < 5; generation++)
            termination.Add(new Score(10 - 0.001 * generation, 0), new Score(10.01, 0));
        Assert.True(termination.IsOver(known: new Score(1, 0)));
        Assert.False(termination.IsOver(known: new Score(9.996, 0)));
    }

    [Fact]
    public void PackRun_NeedsOnlyComparisons()
    {
        Result plain = Run(Pack, Started(4, Coupled), 1500),
            warped = Run(Pack, Started(4, x => Math.Sqrt(Coupled(x))), 1500);
        Assert.Equal(plain.Point, warped.Point);
        Assert.InRange(plain.Value, 0, 1e-4);
    }

    [Fact]
    public void PackRun_TightensAnEquality()
    {
        Result result = Run(Pack, Benchmarks.Create("g11").Problem);
        Assert.True(result.IsFeasible);
        Assert.Equal(0.7499, result.Value, 1e-5);
    }

    [Theory]
    [InlineData(123.456, 6)]
    [InlineData(0.1f, 7)]
    [InlineData(Math.PI, 12)]
    public void Survey_CountsAValuesDigits(double value, int digits) => Assert.Equal(digits, Survey.Digits(value));

    [Fact]
    public void Mirror_FoldsEveryNumberIntoTheCube_AndUnfoldUndoesIt()
    {
        for (double y = -5; y < 5; y += 0.007)
        {
            double u = Mirror.Fold(y);
            Assert.InRange(u, 0, 1);
            Assert.Equal(u, Mirror.Fold(Mirror.Unfold(u)), 1e-14);
        }
    }

    private static IEnumerable<Candidates> Descend(UnitCube cube) =>
        new QuasiNewtonDescent(cube, cube.Best(), cube.BestScore.Value).Run(0.1, new DescentTermination(cube));

    private static IEnumerable<Candidates> Cma(UnitCube cube) =>
        new CmaRun(cube, cube.Best(), CmaRun.WideSigma, CmaRun.DefaultPopulationSize(cube)).Run();

    private static IEnumerable<Candidates> Pack(UnitCube cube) =>
        new PackRun(cube, cube.Remaining).Run(includeBest: true);
}
