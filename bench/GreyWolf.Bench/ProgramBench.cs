using System.Diagnostics;
using static GreyWolf.Bench.Measure;

namespace GreyWolf.Bench;

/// <summary>A whole search through a program that does nothing, against bare use of the same program.</summary>
internal static class ProgramBench
{
    private const string Script = "while read line; do echo 1; done",
        Line = """{"x":0.1234567890123456,"y":0.1234567890123456}""";

    public static void Run()
    {
        if (Executable.OnPath("sh") is not { } shell)
        {
            Console.WriteLine("Skipped: there is no sh.");
            return;
        }

        Header("Program", "Bare, µs per point", "Search, µs per point", "Ratio", "Added by the tool, µs");
        Compare("persistent", 2_000, isPersistent: true, points => Converse(shell, points));
        Compare("a process per point", 50, isPersistent: false, points =>
        {
            for (int i = 0; i < points; i++)
                Converse(shell, 1);
        });
    }

    private static void Compare(string name, int points, bool isPersistent, Action<int> bare)
    {
        using LoadedProblem loaded = ProblemFile.Parse(
            $"minimize = 'value'\n[variables]\nx = {{ min = 0, max = 1 }}\ny = {{ min = 0, max = 1 }}\n[program]\ncommand = ['sh', '-c', '{Script}']\npersistent = {(isPersistent ? "true" : "false")}",
            "idle.toml"
        );
        var options = new RunOptions
        {
            Algorithm = Algorithms.Parse("gwo"),
            Evaluations = points,
            Seed = 1,
        };
        double peer = 1e3 / points * Milliseconds(() => bare(points), seconds: 3),
            ours = 1e3 / points * Milliseconds(() => Optimizer.Solve(loaded.Problem, options), seconds: 3);
        Row(name, peer, ours, ours / peer, ours - peer);
    }

    private static void Converse(string shell, int points)
    {
        using Process process = Process.Start(
            new ProcessStartInfo(shell, ["-c", Script]) { RedirectStandardInput = true, RedirectStandardOutput = true }
        )!;
        using StreamReader answers = process.StandardOutput;
        for (int i = 0; i < points; i++)
        {
            process.StandardInput.WriteLine(Line);
            answers.ReadLine();
        }

        process.StandardInput.Close();
        process.WaitForExit();
    }
}
