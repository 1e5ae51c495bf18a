using System.Globalization;

namespace GreyWolf.Tests.Cli;

/// <summary>A folder with a problem whose objective is a shell script. The test is skipped where there is no shell.</summary>
internal sealed class ProgramFolder : IDisposable
{
    public const string OneVariable = "x = { min = 0, max = 1 }",
        Persistent = "persistent = true";

    public ScratchFolder Files { get; } = new();

    public static void Require(string program) =>
        Assert.SkipWhen(Executable.OnPath(program) is null, $"Needs {program}.");

    public static void RequireGroups() => Assert.SkipUnless(ProcessTree.HasOwnGroup, "Needs Linux.");

    public static void Await(Func<bool> condition) =>
        Assert.True(
            new Deadline(60, default).Await(milliseconds =>
            {
                Thread.Sleep(milliseconds);
                return condition();
            })
        );

    public string Problem(
        string script,
        string settings = "",
        string head = "minimize = 'value'",
        string variables = OneVariable,
        string command = "['sh', 'sim.sh']"
    )
    {
        Require("sh");
        Files.Write("sim.sh", script);
        return Files.Write("p.toml", $"{head}\n[variables]\n{variables}\n[program]\ncommand = {command}\n{settings}");
    }

    public string[] Lines(string file) => File.Exists(Files[file]) ? File.ReadAllLines(Files[file]) : [];

    /// <summary>Every process whose id the script added to the file pids has ended.</summary>
    public void AssertAllEnded()
    {
        Assert.NotEmpty(Lines("pids"));
        Await(() => !Lines("pids").Any(id => IsRunning(int.Parse(id, CultureInfo.InvariantCulture))));
    }

    public void Dispose() => Files.Dispose();

    // An orphan that has died stays listed, as Z, until something collects it.
    private static bool IsRunning(int id)
    {
        try
        {
            return !File.ReadAllText($"/proc/{id}/stat").Contains(") Z", StringComparison.Ordinal);
        }
        catch (IOException)
        {
            return false;
        }
    }
}
