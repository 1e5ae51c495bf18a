using GreyWolf.Lab;

namespace GreyWolf.Tests;

public class ComparisonTests
{
    private static readonly Comparison Small = new()
    {
        Algorithms = [Algorithms.Gwo, Algorithms.Random],
        Problems =
        [
            Benchmarks.Create("sphere", 5),
            Benchmarks.Create("sphere", 5, shift: 1),
            Benchmarks.Create("quartic-noise", 5),
        ],
        Runs = 6,
        Evaluations = 1500,
        Seed = 3,
        Workers = 1,
    };

    [Fact]
    public void Runs_DependOnNeitherWorkersNorOtherAlgorithms()
    {
        ComparisonResult plain = Small.Run(),
            wider = (Small with { Algorithms = [Algorithms.Pso, .. Small.Algorithms], Workers = 3 }).Run();

        Assert.Equal(
            plain.Runs.Select(run => (run.Seed, run.Value)),
            wider.Runs.Where(run => run.Algorithm != "pso").Select(run => (run.Seed, run.Value))
        );
        Assert.Distinct(wider.Runs.Select(run => run.Seed));
        Assert.Empty(
            plain.Runs.Select(run => run.Seed).Intersect((Small with { Seed = 4 }).Run().Runs.Select(run => run.Seed))
        );
    }

    [Fact]
    public void CentreBias_TellsTheWolvesFromRandomSearch()
    {
        var bias = Small.Run().Rankings.ToDictionary(row => row.Algorithm, row => row.CentreBias);

        Assert.True(bias["gwo"] > 1000);
        Assert.InRange(bias["random"], 0.2, 5);
    }

    [Fact]
    public void Maximum_RanksTheHighestFirst()
    {
        var hill = new Benchmark(
            "hill",
            new Problem(Runs.Cube, evaluation => 7 - Runs.Bowl(evaluation.Point), Goal.Maximize),
            BestKnown: 7
        );

        ComparisonResult result = (Small with { Problems = [hill] }).Run();

        Assert.Equal(
            [(true, false), (false, true)],
            result.Summaries.Select(row => (row.IsBest, row.IsSignificantlyWorse))
        );
        Assert.All(result.Summaries, row => Assert.True(row.Best > row.Worst));
        Assert.All(result.Runs, run => Assert.Equal(7 - run.Value, run.Error));
    }

    [Fact]
    public void ImpossibleCombination_IsRefusedBeforeAnyRun()
    {
        int calls = 0;
        Comparison counted = Small with { Problems = [new Benchmark("counted", new Problem(Runs.Cube, _ => calls++))] };

        Expect.Refused("population of at least", () =>
            (counted with { Algorithms = [Algorithms.Random, Algorithms.Gwo], Population = 2 }).Run()
        );
        Expect.Refused("given twice", () => (counted with { Algorithms = [Algorithms.Gwo, Algorithms.Gwo] }).Run());
        Expect.Refused("at most", () => (counted with { Runs = int.MaxValue }).Run());
        Assert.Equal(0, calls);
    }

    [Fact]
    public void Cancellation_KeepsTheFinishedRunsAndDropsTheBrokenOne()
    {
        using var cancellation = new CancellationTokenSource();
        int calls = 0;
        var problem = new Benchmark("bowl", new Problem(Runs.Cube, evaluation =>
            {
                if (++calls == 8 * 1500 + 100)
                    cancellation.Cancel();
                return Runs.Bowl(evaluation.Point);
            }));

        ComparisonResult cut = (Small with { Problems = [problem] }).Run(null, cancellation.Token),
            whole = (Small with { Problems = [problem] }).Run();

        Assert.Equal((false, true), (cut.IsComplete, whole.IsComplete));
        Assert.Equal(whole.Runs.Take(8).Select(run => run.Value), cut.Runs.Select(run => run.Value));
        Assert.Equal([6, 2], cut.Summaries.Select(row => row.Runs));
    }

    [Fact]
    public void Trace_IsThinnedButEndsAtTheResult()
    {
        int calls = 0;
        var falling = new Benchmark("falling", new Problem(Runs.Cube, _ => -++calls));

        RunRecord run = (
            Small with
            {
                Algorithms = [Algorithms.Random],
                Problems = [falling],
                Runs = 1,
                Evaluations = 100_000,
            }
        )
            .Run()
            .Runs[0];

        Assert.InRange(run.Trace.Count, 50, 200);
        Assert.Equal(run.Value, run.ValueAt(run.Evaluations));
    }
}
