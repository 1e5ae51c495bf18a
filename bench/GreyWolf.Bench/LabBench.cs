using System.Diagnostics;
using GreyWolf.Cli;
using GreyWolf.Lab;
using static GreyWolf.Bench.Measure;

namespace GreyWolf.Bench;

/// <summary>What <c>compare</c> and <c>reproduce</c> cost in time and memory.</summary>
internal static class LabBench
{
    private const int Runs = 15,
        Evaluations = 20_000;
    private const string AlgorithmNames = "gwo,msgwo,pso";

    /// <summary>The command against a bare loop over the same runs, and on two workers against one.</summary>
    public static void Compare() =>
        InScratchFolder(folder =>
        {
            string[] command =
                $"compare --algorithms {AlgorithmNames} --problems bbob --runs {Runs} --evaluations {Evaluations} --seed 1".Split(
                    ' '
                );
            IReadOnlyList<RunRecord> runs = new Comparison
            {
                Algorithms = [.. AlgorithmNames.Split(',').Select(Algorithms.Parse)],
                Problems = [.. Benchmarks.Suite("bbob").Select(name => Benchmarks.Create(name))],
                Runs = Runs,
                Evaluations = Evaluations,
                Seed = 1,
            }
                .Run()
                .Runs;

            double bare = Seconds(() =>
            {
                foreach (RunRecord run in runs)
                    Optimizer.Solve(
                        run.Benchmark.Problem,
                        new RunOptions
                        {
                            Algorithm = Algorithms.Parse(run.Algorithm),
                            Evaluations = Evaluations,
                            Seed = run.Seed,
                        }
                    );
            });
            double one = Command("--workers", "1"),
                written = Command("--workers", "1", "--out", folder),
                two = Command("--workers", "2");
            Header("Runs", "Bare loop, s", "compare, s", "Overhead, %", "With --out, %", "2 workers, s", "Speed-up");
            Row(runs.Count, bare, one, 100 * (one / bare - 1), 100 * (written / bare - 1), two, one / two);

            double Command(params string[] more) => Seconds(() => RunTool([.. command, .. more]));
        });

    public static void Memory() =>
        Watch(
            "compare --algorithms gwo,msgwo,whale,pso --problems bbob --dimension 2,3,5,10,20 --runs 21 --evaluations 5000 --seed 1"
        );

    public static void Reproduce() => Watch("reproduce all --seed 1");

    /// <summary>Runs a command in this process, and drops what it prints.</summary>
    public static void RunTool(string[] arguments) =>
        Require(Tool.Run(arguments, new Terminal(TextWriter.Null, TextWriter.Null), CancellationToken.None));

    private static double Seconds(Action work) => Milliseconds(work, seconds: 0, leastRuns: 2) / 1000;

    // A process of its own, so that its peak is its own.
    private static void Watch(string command) =>
        InScratchFolder(folder =>
        {
            var start = new ProcessStartInfo(
                "dotnet",
                [typeof(Tool).Assembly.Location, .. command.Split(' '), "--out", folder]
            )
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            };
            var clock = Stopwatch.StartNew();
            using Process tool = Process.Start(start)!;
            tool.BeginOutputReadLine();
            tool.BeginErrorReadLine();
            long peak = 0;
            while (!tool.WaitForExit(50))
                peak = Math.Max(peak, PeakBytes(tool));
            Require(tool.ExitCode);
            Header("Command, with --out", "Seconds", "Peak memory, MB");
            Row($"`{command}`", clock.Elapsed.TotalSeconds, peak / 1e6);
        });

    private static long PeakBytes(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return 0;
        }
    }

    private static void Require(int status)
    {
        if (status != ExitStatus.Done)
            throw new InvalidOperationException($"greywolf ended with status {status}.");
    }

    private static void InScratchFolder(Action<string> work)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("greywolf-");
        try
        {
            work(folder.FullName);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
