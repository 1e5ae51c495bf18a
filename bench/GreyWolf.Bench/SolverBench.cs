using GreyWolf.Lab;
using GreyWolf.Tests;
using static GreyWolf.Bench.Measure;

namespace GreyWolf.Bench;

/// <summary>What the default solver finds, and what it costs.</summary>
internal static class SolverBench
{
    public static void Bbob()
    {
        Algorithm[] named = [Algorithms.Auto, Algorithms.CmaEs, Algorithms.Pack, Algorithms.Gwo];
        Header("D", "Evaluations", "Instances", "auto", "cma-es", "pack", "gwo", "Best of the others");
        (int Dimension, int Evaluations, int Instances)[] settings =
        [
            (2, 200, 15),
            (2, 2000, 15),
            (5, 500, 15),
            (5, 5000, 15),
            (10, 200, 15),
            (10, 500, 15),
            (10, 2000, 15),
            (10, 20_000, 15),
            (20, 2000, 2),
            (20, 20_000, 5),
            (40, 4000, 2),
            (40, 40_000, 2),
        ];
        foreach (var (dimension, evaluations, instances) in settings)
        {
            var problems = Benchmarks
                .Suite("bbob")
                .SelectMany(name =>
                    Enumerable.Range(1, instances).Select(instance => Benchmarks.Create(name, dimension, instance))
                );
            var scores = Compare(
                [.. Algorithms.All.Select(entry => entry.Algorithm).Where(algorithm => algorithm.TakesOneObjective)],
                problems,
                1,
                evaluations
            )
                .Rankings.ToDictionary(ranking => ranking.Algorithm, ranking => ranking.Score);
            var other = scores
                .ExceptBy(named.Select(algorithm => algorithm.Name), pair => pair.Key)
                .MaxBy(pair => pair.Value);
            Row([
                dimension,
                $"{evaluations:N0}",
                $"1–{instances}",
                .. named.Select(algorithm => $"{scores[algorithm.Name]:F3}"),
                $"{other.Value:F3} ({other.Key})",
            ]);
        }
    }

    public static void Constrained()
    {
        Header("Problem", "Feasible", "Solved", "Median error", "Median evaluations to solve");
        foreach (Benchmark problem in Benchmarks.Suite("engineering").Select(name => Benchmarks.Create(name)))
            Solve(problem, 25, 50_000, 1e-6 * Math.Abs(problem.BestKnown.GetValueOrDefault()));
        foreach (Benchmark problem in SmoothProblems.All)
            Solve(problem, 5, 100_000, 1e-4);
    }

    public static void CentreBias()
    {
        Header("Algorithm", "Centre bias");
        var problems = Benchmarks
            .All.Where(entry => entry.CanShift)
            .SelectMany(entry => new[] { Benchmarks.Create(entry.Name), Benchmarks.Create(entry.Name, shift: 1) });
        foreach (
            Ranking ranking in Compare(
                [Algorithms.Auto, Algorithms.CmaEs, Algorithms.Pack, Algorithms.Gwo],
                problems,
                5,
                15_000
            ).Rankings
        )
            Row(ranking.Algorithm, ranking.CentreBias);

        Result? result = null;
        Problem wide = Benchmarks.Create("sphere", 1000, shift: 1).Problem;
        long bytes = AllocatedBytes(() =>
            result = Optimizer.Solve(wide, new RunOptions { Evaluations = 100_000, Seed = 1 })
        );
        Console.WriteLine(
            $"\nShifted sphere, D = 1000, 100,000 evaluations: error {result!.Value:0.0e0}, {bytes / 1e6:F0} MB allocated in all."
        );
    }

    // Ours includes the objective's time, and scipy's does not.
    public static void Overhead()
    {
        double scipy = Peers.Number([Peers.Python, Peers.File("scipy_de.py")]);
        Header("Solver and function, D = 10", "Evaluations", "µs per evaluation", "× faster than scipy");
        Row("scipy's differential evolution", "20,000", scipy, "");
        foreach (var (name, evaluations) in new[] { ("rosenbrock", 20_000), ("ackley", 20_000), ("ackley", 2000) })
        {
            Problem problem = Benchmarks.Create(name, 10, shift: 1).Problem;
            double ours =
                1000
                * Milliseconds(() => Optimizer.Solve(problem, new RunOptions { Evaluations = evaluations, Seed = 1 }))
                / evaluations;
            Row(
                $"auto, {name}{(evaluations == 2000 ? ", models at work" : "")}",
                $"{evaluations:N0}",
                ours,
                scipy / ours
            );
        }
    }

    private static ComparisonResult Compare(
        Algorithm[] algorithms,
        IEnumerable<Benchmark> problems,
        int runs,
        long evaluations
    ) =>
        new Comparison
        {
            Algorithms = algorithms,
            Problems = [.. problems],
            Runs = runs,
            Evaluations = evaluations,
            Seed = 1,
        }.Run();

    private static void Solve(Benchmark problem, int runs, long evaluations, double tolerance)
    {
        IReadOnlyList<RunRecord> records = Compare([Algorithms.Auto], [problem], runs, evaluations).Runs;
        double[] needed =
        [
            .. records.SelectMany(
                run => run.Trace.Where(point => point.IsFeasible && run.ErrorOf(point.Value) <= tolerance).Take(1),
                (_, point) => (double)point.Evaluations
            ),
        ];
        Row(
            problem.Name,
            $"{records.Count(run => run.IsFeasible)}/{runs}",
            $"{needed.Length}/{runs}",
            $"{Sample.Median(records.Select(run => run.Error)):0e0}",
            $"{Sample.Median(needed):N0}"
        );
    }
}
