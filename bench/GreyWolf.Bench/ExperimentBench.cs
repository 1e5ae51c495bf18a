using System.Diagnostics;
using GreyWolf.Lab;
using GreyWolf.Tests;
using static GreyWolf.Bench.Measure;

namespace GreyWolf.Bench;

/// <summary>What forty trials in rounds of four are truly worth, and how honest the best so far is under noise.</summary>
internal static class ExperimentBench
{
    private const int FirstSeed = 1001;
    private const int Seeds = 100;
    private const double Target = 0.005;

    public static void Run()
    {
        Header("Noise", "Within 0.5 %", "Median gap, %", "Reading − truth", "Estimate − truth", "Within two errors");
        foreach (double noise in (double[])[0, 1, 3])
        {
            (ExperimentState State, double Truth)[] runs =
            [
                .. Enumerable.Range(FirstSeed, Seeds).Select(seed => Climb(new Hill(seed), noise)),
            ];
            double[] gaps = [.. runs.Select(run => 1 - run.Truth / Hill.Top)];
            Row(
                $"{noise}",
                $"{gaps.Count(gap => gap <= Target)}/{Seeds}",
                $"{100 * Sample.Median(gaps):0.000}",
                $"{runs.Average(run => run.State.Best!.Value - run.Truth):0.00}",
                $"{runs.Average(run => run.State.Estimate - run.Truth):0.00}",
                noise == 0
                    ? ""
                    : $"{runs.Count(run => Math.Abs(run.State.Estimate - run.Truth ?? double.NaN) <= 2 * run.State.StandardError)}/{Seeds}"
            );
        }

        Console.WriteLine();
        Jobs();
    }

    // BBOB's 24 functions, with 20 jobs going at all times, of which a random half ends between two calls.
    private static void Jobs()
    {
        const int dimension = 5;
        const int budget = 300;
        Header("Variables", "Jobs", "Ask and tell", "auto, one by one", "Random", "Seconds per round");
        Benchmark[] problems =
        [
            .. Enumerable
                .Range(1, 24)
                .Select(function => Benchmarks.Create($"bbob-f{function}", dimension, instance: 2)),
        ];
        var clock = Stopwatch.StartNew();
        string asked = Gap(problem => OnScheduler(problem, budget));
        double seconds = clock.Elapsed.TotalSeconds / problems.Length / (budget / 10);
        Row($"{dimension}", $"{budget}", asked, Solved(Algorithms.Auto), Solved(Algorithms.Random), $"{seconds:0.00}");

        string Solved(Algorithm algorithm) =>
            Gap(problem =>
                Optimizer
                    .Solve(
                        problem,
                        new RunOptions
                        {
                            Algorithm = algorithm,
                            Evaluations = budget,
                            Seed = FirstSeed,
                        }
                    )
                    .Value
            );

        // The geometric mean of the distance from the optimum, which counts as reached at 1e-8.
        string Gap(Func<Problem, double> search) =>
            $"{Math.Exp(problems.Average(one => Math.Log(Math.Max(1e-8, search(one.Problem) - one.BestKnown!.Value)))):g2}";
    }

    private static double OnScheduler(Problem problem, int budget)
    {
        using var folder = new ScratchFolder();
        var experiment = new Experiment(problem.Space, folder["jobs.jsonl"]) { Seed = FirstSeed, Evaluations = budget };
        var random = new RandomSource(FirstSeed);
        double[][] running = [.. experiment.AskMore(20)];
        while (running.Length > 0)
        {
            running = [.. running.OrderBy(_ => random.NextDouble())];
            experiment.Tell(running.Take(10).Select(point => new Measurement(point, problem.Evaluate(point).Value)));
            running = [.. running.Skip(10), .. experiment.AskMore(10)];
        }

        return experiment.Tell([]).Best!.Value;
    }

    private static (ExperimentState State, double Truth) Climb(Hill hill, double noise)
    {
        ExperimentState state = hill.Climb(noise);
        return (state, hill.Yield(state.Best!.Point));
    }
}
