using GreyWolf.Tests;
using static GreyWolf.Bench.Measure;

namespace GreyWolf.Bench;

/// <summary>What the default solver's answers to noisy problems are truly worth, and how honest their errors are.</summary>
internal static class NoiseBench
{
    private const int FirstSeed = 101;
    private const int Seeds = 20;

    public static void Run()
    {
        Header("Problem", "Evaluations", "True mean", "Taken as exact", "Found noisy", "Within two errors", "Feasible");
        foreach (var (name, problem) in NoisyProblems.All)
        {
            Result[] results = Solve(problem);
            Result[] asExact = Solve(problem with { Space = problem.Space.WithNoise(false) });
            Row(
                name,
                $"{problem.Budget:N0}",
                MedianTruth(results),
                MedianTruth(asExact),
                Share(result => result.IsNoisy),
                Share(result => Math.Abs(result.Value - problem.Truth(result.Point)) <= 2 * result.StandardError),
                Share(result => result.IsFeasible && !(problem.Excess?.Invoke(result.Point) > 0))
            );

            string MedianTruth(Result[] runs) =>
                $"{Sample.Median([.. runs.Select(run => problem.Truth(run.Point))]):g4}";

            string Share(Func<Result, bool> holds) => $"{results.Count(holds)}/{Seeds}";
        }
    }

    private static Result[] Solve(NoisyProblem problem) =>
        [
            .. Enumerable
                .Range(FirstSeed, Seeds)
                .Select(seed =>
                    Optimizer.Solve(problem.Problem, new RunOptions { Evaluations = problem.Budget, Seed = seed })
                ),
        ];
}
