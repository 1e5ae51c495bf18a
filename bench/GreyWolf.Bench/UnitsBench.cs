using GreyWolf.Lab;
using GreyWolf.Tests;
using static GreyWolf.Bench.Measure;

namespace GreyWolf.Bench;

/// <summary>Whether the units of variables and inequalities matter to the default solver.</summary>
internal static class UnitsBench
{
    public static void Run()
    {
        Header("Problems", "Algorithm", "Solved", "Solved when rescaled", "Median evaluations", "When rescaled");
        Benchmark[] engineering = [.. Benchmarks.Suite("engineering").Select(name => Benchmarks.Create(name))];
        foreach (Algorithm algorithm in new[] { Algorithms.Auto, Algorithms.Pack, Algorithms.CmaEs })
        {
            Compare("engineering", engineering, algorithm, 10, 50_000, best => 1e-6 * Math.Abs(best));
            Compare("CEC 2006 and ours", SmoothProblems.All, algorithm, 3, 100_000, _ => 1e-4);
        }
    }

    private static void Compare(
        string name,
        Benchmark[] problems,
        Algorithm algorithm,
        int seeds,
        long budget,
        Func<double, double> tolerance
    )
    {
        double[] plain = Needed((problem, _) => problem.Problem);
        double[] rescaled = Needed(RescaledProblems.Of);
        int runs = seeds * problems.Length;
        Row(
            name,
            algorithm.Name,
            $"{plain.Length}/{runs}",
            $"{rescaled.Length}/{runs}",
            $"{Sample.Median(plain):N0}",
            $"{Sample.Median(rescaled):N0}"
        );

        // The evaluations of each run that solved its problem.
        double[] Needed(Func<Benchmark, int, Problem> pose)
        {
            List<double> needed = [];
            foreach (var (index, problem) in problems.Index())
            {
                double best = problem.BestKnown.GetValueOrDefault();
                var options = new RunOptions
                {
                    Algorithm = algorithm,
                    Evaluations = budget,
                    Target = best + tolerance(best),
                };
                for (int seed = 1; seed <= seeds; seed++)
                {
                    Result result = Optimizer.Solve(pose(problem, index * seeds + seed), options with { Seed = seed });
                    if (result.Stop == StopReason.Target)
                        needed.Add(result.Evaluations);
                }
            }

            return [.. needed];
        }
    }
}
