using System.Diagnostics;

namespace GreyWolf.Bench;

/// <summary>Runs the programs that ours is measured against.</summary>
internal static class Peers
{
    /// <summary>The system interpreter, which is the one that sees the packaged numpy and scipy.</summary>
    public const string Python = "/usr/bin/python3";

    public static string File(string name) => Path.Combine(AppContext.BaseDirectory, "peers", name);

    /// <summary>Compiles a C++ peer, and gives the program's path.</summary>
    public static string BuildWithPagmo(string name)
    {
        string[] compiler = ["g++", "-O3", "-march=native", "-std=c++17"];
        Run([.. compiler, File(name + ".cpp"), "-o", File(name), "-lpagmo", "-lboost_serialization"]);
        return File(name);
    }

    /// <summary>The number that a program prints.</summary>
    public static double Number(string[] command, params (string Name, string Value)[] environment) =>
        double.Parse(Run(command, environment), null);

    public static string Run(string[] command, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true };
        foreach (var (name, value) in environment)
            start.Environment[name] = value;
        using Process process = Process.Start(start)!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output
            : throw new InvalidOperationException(
                $"'{string.Join(' ', command)}' failed. docs/performance.md lists the packages that the benchmarks need."
            );
    }
}
