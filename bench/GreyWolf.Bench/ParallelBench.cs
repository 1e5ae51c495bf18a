using System.Diagnostics;
using GreyWolf.Lab;
using GreyWolf.Nats;
using GreyWolf.Tests;
using static GreyWolf.Bench.Measure;

namespace GreyWolf.Bench;

/// <summary>What many workers find in a given time, when evaluations take log-normal times with σ = 0.6.</summary>
internal static class ParallelBench
{
    private const int Time = 200;
    private const int RealWorkers = 32;
    private const int RealEvaluations = 4000;

    // Its evaluations sleep for a quarter of a second on average.
    private const string Sleeper = """
        minimize = "value + sum((x - 1)^4)"
        [variables]
        x = { min = -5, max = 5, count = 10 }
        [program]
        command = ['awk', '''BEGIN {
          srand(ENVIRON["GREYWOLF_SEED"] % 1000003); rand()
          normal = sqrt(-2 * log(1 - rand())) * cos(6.2832 * rand())
          system("exec sleep " 0.25 * exp(0.6 * normal - 0.18)); print 0 }''']
        """;

    public static void Simulated()
    {
        Header("Workers", "Option", "Busy", "Score", "Own time per point, µs");
        foreach (var (workers, instances) in new[] { (8, 15), (32, 15), (512, 3) })
        {
            var options = new RunOptions { Evaluations = workers * Time };
            Simulate(workers, instances, "none", options);
            Simulate(workers, instances, $"--population {workers}", options with { Population = workers });
            Simulate(workers, instances, $"--parallel {workers}", options with { Parallel = workers });
            Simulate(workers, instances, "none, and no limit of time", options, double.PositiveInfinity);
        }
    }

    public static void Real()
    {
        using LoadedProblem sleeper = ProblemFile.Parse(Sleeper, "sleeper.toml");
        var options = new RunOptions
        {
            Evaluations = RealEvaluations,
            Parallel = RealWorkers,
            Seed = 1,
            ProblemId = "sleeper",
        };
        Header("Workers", "Busy");
        Row($"{RealWorkers} programs", BusyShare(sleeper.Problem, timed => Optimizer.Solve(timed, options)));
        Row(
            $"{RealWorkers} programs on remote workers",
            BusyShare(sleeper.Problem, timed => SolveRemotely(timed, options))
        );
    }

    private static void Simulate(int workers, int instances, string option, RunOptions options, double time = Time)
    {
        List<(ClusterRun Run, double Score)> runs = [];
        foreach (string name in Benchmarks.Suite("bbob"))
        {
            for (int instance = 1; instance <= instances; instance++)
            {
                Benchmark problem = Benchmarks.Create(name, 10, instance);
                int seed = runs.Count;
                ClusterRun run = new SimulatedCluster(workers, ~seed).Run(
                    problem.Problem,
                    options with
                    {
                        Seed = seed,
                    },
                    time
                );
                runs.Add((run, Targets.Share(run.Result.Value - problem.BestKnown!.Value)));
            }
        }

        double ownTime =
            runs.Sum(one => one.Run.OwnTime.TotalMicroseconds) / runs.Sum(one => one.Run.Result.Evaluations);
        Row(
            workers,
            option,
            $"{runs.Average(one => one.Run.BusyShare):P0}",
            $"{runs.Average(one => one.Score):F3}",
            ownTime
        );
    }

    private static string BusyShare(Problem problem, Action<Problem> solve)
    {
        long busyTicks = 0;
        var timed = new Problem(problem.Space, evaluation =>
        {
            long began = Stopwatch.GetTimestamp();
            double value = problem.Objective(evaluation);
            Interlocked.Add(ref busyTicks, Stopwatch.GetTimestamp() - began);
            return value;
        });
        var clock = Stopwatch.StartNew();
        solve(timed);
        return $"{(double)busyTicks / (RealWorkers * clock.ElapsedTicks):P0}";
    }

    private static void SolveRemotely(Problem problem, RunOptions options)
    {
        using var local = new LocalNatsServer();
        using var ending = new CancellationTokenSource();
        var server = new NatsServer(local.Url);
        Task working = Remote.WorkAsync(server, problem, options.ProblemId!, RealWorkers, null, ending.Token);
        Remote.SolveAsync(server, problem.Space, options).Wait();
        ending.Cancel();
        working.Wait();
    }
}
