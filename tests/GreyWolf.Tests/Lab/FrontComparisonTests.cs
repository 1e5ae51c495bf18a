using GreyWolf.Lab;

namespace GreyWolf.Tests;

public class FrontComparisonTests
{
    // The front is (10, 0), (20, 30) and (30, 40); the fourth point is dominated.
    private static readonly Benchmark Table = Lookup([10, 0], [20, 30], [30, 40], [90, -50]);

    [Fact]
    public void PooledFront_ScalesTheHypervolume_InTheUsersSigns()
    {
        ComparisonResult result = Compare(Table).Run();

        Assert.Equal([10, 40], result.Cases[0].Ideal);
        Assert.Equal([30, 0], result.Cases[0].Nadir);
        Assert.All(result.Runs, run => Assert.Equal(
                [
                    [10, 0],
                    [20, 30],
                    [30, 40],
                ],
                run.Front
            ));
        Assert.All(result.Runs, run => Expect.Close(0.5 * 0.1 + 0.5 * 0.85 + 0.1 * 1.1, run.Value));
    }

    [Fact]
    public void KnownIdealAndNadir_AreUsedAsGiven()
    {
        ComparisonResult result = Compare(Table with { Ideal = [20, 30], Nadir = [21, 29] }).Run();

        Assert.All(result.Runs, run => Expect.Close(1.21, run.Value));
    }

    [Fact]
    public void PooledFrontOfOnePoint_StillTellsRunsApart()
    {
        ComparisonResult result = (Compare(Lookup([1, 5], [3, 1])) with { Runs = 8, Evaluations = 1 }).Run();

        Assert.Equal([0.01, 1.21], result.Runs.Select(run => Math.Round(run.Value, 9)).Distinct().Order());
    }

    [Fact]
    public void HigherHypervolume_RanksFirst_OnAnyNumberOfWorkers()
    {
        Comparison comparison = Compare(Benchmarks.Create("re21")) with { Runs = 6, Evaluations = 400, Workers = 1 };
        ComparisonResult result = comparison.Run();
        Summary leader = result.Summaries.MaxBy(summary => summary.Median)!;

        Assert.Equal(leader.Algorithm, result.Rankings[0].Algorithm);
        Assert.True(leader.Best > leader.Worst);
        Expect.SameBits(
            result.Runs.Select(run => run.Value),
            (comparison with { Workers = 3 }).Run().Runs.Select(run => run.Value)
        );
    }

    [Fact]
    public void InfeasibleRuns_HaveNoFrontAndNoVolume()
    {
        SearchSpace space = FrontRuns.TwoAims.SubjectTo(Constraint.AtLeast("beyond", x => x[0], 6));
        ComparisonResult result = Compare(new Benchmark("none", Problem.OfSeveral(space, FrontRuns.Bowls))).Run();

        Assert.All(result.Runs, run => Assert.Equal((false, 0, 0.0), (run.IsFeasible, run.Front.Count, run.Value)));
        Assert.Empty(result.Cases[0].Ideal);
    }

    [Fact]
    public void WhatCannotBeMeasured_IsRefused()
    {
        Benchmark sphere = Benchmarks.Create("sphere");

        Expect.Refused("table has several objectives and sphere has one", () => Compare(sphere, Table).Run());
        Expect.Refused("one value for each", () => Compare(Table with { Ideal = [0, 0] }).Run());
        Expect.Refused("'gain' must be better", () => Compare(Table with { Ideal = [0, 0], Nadir = [1, 1] }).Run());
        Expect.Refused("finite", () => Compare(Table with { Ideal = [0, 1], Nadir = [double.NaN, 0] }).Run());
        Expect.Refused("not BestKnown", () => Compare(Table with { BestKnown = 1 }).Run());
        Expect.Refused("Points", () => (Compare(sphere) with { Algorithms = [Algorithms.Gwo], Points = 5 }).Run());
    }

    [Theory]
    [InlineData("zdt1", 0, 0.21 + 2.0 / 3, 1e-3), InlineData("zdt2", 0, 0.21 + 1.0 / 3, 1e-3)]
    [InlineData("zdt4", 0, 0.21 + 2.0 / 3, 1e-3)]
    [InlineData("dtlz1", 0.5, 1.331 - 1.0 / 6, 0.01), InlineData("dtlz2", 0.5, 1.331 - Math.PI / 6, 0.02)]
    public void TrueFront_NearsItsExactHypervolume(string name, double rest, double exact, double shortfall)
    {
        Benchmark benchmark = Benchmarks.Create(name);
        int free = benchmark.Ideal.Count - 1;
        double[] others = [.. Enumerable.Repeat(rest, benchmark.Problem.Space.Dimension - free)];
        IEnumerable<double[]> places =
            free == 1
                ? Enumerable.Range(0, 1001).Select(i => new[] { i / 1000.0 })
                : Enumerable.Range(0, 51 * 51).Select(i => new[] { i / 51 / 50.0, i % 51 / 50.0 });
        IReadOnlyList<double>[] front =
        [
            .. places.Select(x => benchmark.Problem.Evaluate([.. x, .. others]).Objectives),
        ];

        Assert.InRange(HypervolumeScale.Of(benchmark, []).HypervolumeOf(front), exact - shortfall, exact);
    }

    private static Benchmark Lookup(params double[][] rows)
    {
        SearchSpace space = new SearchSpace(Variable.Integer("row", 0, rows.Length - 1)).WithObjectives(
            Criterion.Minimize("cost"),
            Criterion.Maximize("gain")
        );
        return new Benchmark("table", Problem.OfSeveral(space, e => rows[(int)e.Point[0]].CopyTo(e.Objectives)));
    }

    private static Comparison Compare(params Benchmark[] problems) =>
        new()
        {
            Algorithms = [Algorithms.Mogwo, Algorithms.Nsga2],
            Problems = problems,
            Runs = 2,
            Evaluations = 100,
        };
}
