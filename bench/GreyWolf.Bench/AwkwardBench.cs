using System.Diagnostics;
using GreyWolf.Lab;
using GreyWolf.Tests;
using static GreyWolf.Bench.Measure;

namespace GreyWolf.Bench;

/// <summary>The default solver, with default settings, on wide ranges and on many variables.</summary>
internal static class AwkwardBench
{
    // Seeds below this were used in development.
    private const int FirstSeed = 101;

    public static void Wide()
    {
        const int runs = 20;
        Header("Problem", "Solved to 1e-5", "Median evaluations to solve");
        foreach (var (name, create) in AwkwardProblems.Wide)
        {
            Result[] results = [.. Enumerable.Range(FirstSeed, runs).Select(seed => SolveTo(create(seed), 1e-5, seed))];
            double[] needed =
            [
                .. results
                    .Where(result => result.Stop == StopReason.Target)
                    .Select(result => (double)result.Evaluations),
            ];
            Row(name, $"{needed.Length}/{runs}", $"{Sample.Median(needed):N0}");
        }
    }

    public static void Large()
    {
        Header("Problem", "Variables", "Relative error", "Evaluations to 1e-6", "Seconds for the whole budget");
        foreach (var (name, create) in AwkwardProblems.Large)
        {
            foreach (int variables in (int[])[100, 101, 2000])
            {
                Benchmark problem = create(FirstSeed, variables);
                Result result = Optimizer.Solve(problem.Problem, new RunOptions { Seed = FirstSeed });
                TracePoint solved = result.Trace.FirstOrDefault(point =>
                    point.IsFeasible && Math.Abs(Error(problem, point.Value)) <= 1e-6
                );
                string error = result.IsFeasible ? $"{Error(problem, result.Value):0e0}" : "infeasible";
                Row(
                    name,
                    $"{variables:N0}",
                    error,
                    solved.Evaluations > 0 ? $"{solved.Evaluations:N0}" : "never",
                    $"{result.Elapsed.TotalSeconds:F1}"
                );
            }
        }

        Console.WriteLine($"\nPeak memory: {Process.GetCurrentProcess().PeakWorkingSet64 / 1e6:F0} MB.");
    }

    private static double Error(Benchmark problem, double value) =>
        (value - problem.BestKnown!.Value) / Math.Abs(problem.BestKnown.Value);

    private static Result SolveTo(Benchmark problem, double tolerance, int seed)
    {
        double best = problem.BestKnown!.Value;
        return Optimizer.Solve(
            problem.Problem,
            new RunOptions { Seed = seed, Target = best + tolerance * (best == 0 ? 1 : Math.Abs(best)) }
        );
    }
}
