using GreyWolf.Lab;
using static GreyWolf.Bench.Measure;

namespace GreyWolf.Bench;

/// <summary>Writing and resuming a journal, against the same run without one.</summary>
internal static class JournalBench
{
    public static void Run()
    {
        Header(
            "Evaluations, D = 10",
            "No journal, s",
            "Writing, s",
            "Resuming, s",
            "File, MB",
            "Allocated beyond the run, MB"
        );
        Problem problem = Benchmarks.Create("ackley", 10, shift: 1).Problem;
        foreach (int evaluations in new[] { 100_000, 1_000_000 })
        {
            string path = Path.GetTempFileName();
            var plain = new RunOptions { Evaluations = evaluations, Seed = 1 };
            RunOptions recorded = plain with { Journal = path };
            double Seconds(RunOptions options) => Milliseconds(() => Optimizer.Solve(problem, options), 0, 1) / 1000;
            double Megabytes(RunOptions options) => AllocatedBytes(() => Optimizer.Solve(problem, options)) / 1e6;
            Row(
                $"{evaluations:N0}",
                Seconds(plain),
                Seconds(recorded),
                Seconds(recorded),
                new FileInfo(path).Length / 1e6,
                Math.Max(0, Megabytes(recorded) - Megabytes(plain))
            );
            File.Delete(path);
        }
    }
}
