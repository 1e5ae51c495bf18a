using System.Diagnostics;
using GreyWolf.Lab;
using static GreyWolf.Bench.Measure;

namespace GreyWolf.Bench;

/// <summary>What a second worker costs a cheap objective and gains a dear one.</summary>
internal static class WorkerBench
{
    public static void Run()
    {
        Header("Objective", "Default, ms", "1 worker, ms", "2 workers, ms", "Speed-up");
        Compare("sphere, D = 30", Benchmarks.Create("sphere").Problem, 500);
        Compare("1 ms of work", new Problem(SearchSpace.Box(30, -1, 1), Busy), 20);
    }

    private static void Compare(string name, Problem problem, int iterations)
    {
        var options = new RunOptions
        {
            Algorithm = Algorithms.Gwo,
            Iterations = iterations,
            Seed = 1,
        };
        double Time(RunOptions chosen) => Milliseconds(() => Optimizer.Solve(problem, chosen));
        double two = Time(options with { Workers = 2 }),
            one = Time(options with { Workers = 1 });
        Row(name, Time(options), one, two, one / two);
    }

    private static double Busy(Evaluation evaluation)
    {
        long began = Stopwatch.GetTimestamp();
        while (Stopwatch.GetElapsedTime(began).TotalMilliseconds < 1)
            Thread.SpinWait(1);
        return evaluation.Point[0];
    }
}
