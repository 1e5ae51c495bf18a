using System.Diagnostics;
using System.Text.Json;
using GreyWolf.Tests.Cli;

namespace GreyWolf.Tests;

/// <summary>Files as a release stored them. They must open in every later one, so no sample is ever changed.</summary>
public sealed class StoredFileTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void ProblemFile_KeepsItsMeaning()
    {
        JsonElement json = ToolRun
            .Of("eval", Sample("problem-1.0.toml"), "--at=4,2,4,0.025,1,2.5,steel", "--json")
            .Json;
        Assert.Equal(2 * 2.5 * 9 - 0.8 * 0.025 * 16, json.GetProperty("value").GetDouble(), 1e-12);
        Assert.Equal(
            [-4, -0.005, 0],
            json.GetProperty("constraints")
                .EnumerateArray()
                .Select(constraint => Math.Round(constraint.GetProperty("excess").GetDouble(), 12))
        );
    }

    [Fact]
    public void ProblemFileWithDataAndAProgram_KeepsItsMeaning()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs sh.");
        Assert.Equal(
            2 + 16,
            ToolRun.Of("eval", Sample("program-1.0.toml"), "--at=3", "--json").Json.GetProperty("value").GetDouble(),
            1e-12
        );
    }

    [Theory]
    [InlineData(40)]
    [InlineData(200)]
    public void JournalOfVersion1_OpensWhole(int budget)
    {
        string journal = folder.Write("run.jsonl", File.ReadAllText(Sample("journal-version-1.jsonl")));
        JsonElement json = ToolRun
            .Of("solve", Sample("problem-1.0.toml"), "--evaluations", $"{budget}", "--journal", journal, "--json")
            .Json;
        Assert.Equal(
            (40, budget, 1),
            (
                json.GetProperty("resumed").GetInt32(),
                json.GetProperty("evaluations").GetInt32(),
                json.GetProperty("seed").GetInt32()
            )
        );
        Assert.InRange(
            json.GetProperty("value").GetDouble(),
            38.72383519920172,
            budget == 40 ? 38.72383519920172 : 100
        );
        Assert.StartsWith(
            File.ReadAllText(Sample("journal-version-1.jsonl")),
            File.ReadAllText(journal),
            StringComparison.Ordinal
        );
    }

    // With the journal's own budget no new point is evaluated, so the front is that of its lines, whatever is proposed.
    [Theory]
    [InlineData(40)]
    [InlineData(200)]
    public void JournalOfVersion2_OpensWhole(int budget)
    {
        string stored = File.ReadAllText(Sample("journal-version-2.jsonl"));
        string journal = folder.Write("run.jsonl", stored);
        JsonElement json = ToolRun
            .Of(
                "solve",
                Sample("front-1.1.toml"),
                $"--evaluations={budget}",
                "--points=200",
                "--journal",
                journal,
                "--json"
            )
            .Json;
        JsonElement[] lines = [.. stored.TrimEnd().Split('\n').Skip(1).Select(line => JsonElement.Parse(line))];
        var feasible = lines
            .Where(line => line.TryGetProperty("constraints", out var excesses) && excesses[0].GetDouble() <= 0)
            .Select(Values)
            .ToArray();
        var front = json.GetProperty("front").EnumerateArray().Select(Values).ToArray();

        Assert.Equal(40, json.GetProperty("resumed").GetInt32());
        Assert.NotEmpty(feasible);
        Assert.All(feasible, old =>
            Assert.Contains(front, kept => kept.Mass <= old.Mass && kept.Stiffness >= old.Stiffness)
        );
        if (budget == 40)
            Assert.Subset(feasible.ToHashSet(), front.ToHashSet());
        Assert.StartsWith(stored, File.ReadAllText(journal), StringComparison.Ordinal);

        static (double Mass, double Stiffness) Values(JsonElement point) =>
            (point.GetProperty("values")[0].GetDouble(), point.GetProperty("values")[1].GetDouble());
    }

    // Release 1.0 took a can of 0.003 ml for one of 50 ml.
    [Theory]
    [InlineData(40)]
    [InlineData(500)]
    public void JournalWithoutSizes_IsJudgedByThem(int budget)
    {
        string journal = folder.Write("run.jsonl", File.ReadAllText(Sample("journal-equality-1.0.jsonl")));
        JsonElement json = ToolRun
            .Of("solve", Sample("equality-1.0.toml"), "--evaluations", $"{budget}", "--journal", journal, "--json")
            .Json;
        Assert.Equal(40, json.GetProperty("resumed").GetInt32());
        Assert.Equal(budget > 40, json.GetProperty("feasible").GetBoolean());
        if (budget > 40)
            Assert.Equal(0.00751325, json.GetProperty("value").GetDouble(), 1e-8);
    }

    [Theory]
    [InlineData("jq ", "command -v jq", "LINE", "\"evaluation\": 14")]
    [InlineData(
        "pandas.",
        "/usr/bin/python3 -c 'import pandas'",
        "/usr/bin/python3 -c 'import pandas; print(len(LINE), \"rows\")'",
        "40 rows"
    )]
    public void Journal_IsReadByTheLinesInItsDocs(string start, string check, string command, string expected)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux() && Shell(check).Status == 0, $"Needs {start.Trim('.', ' ')}.");
        folder.Write("beam.jsonl", File.ReadAllText(Sample("journal-version-1.jsonl")));
        string line = File.ReadLines(Repository.File("docs/journal.md"))
            .Single(text => text.StartsWith(start, StringComparison.Ordinal));
        Assert.Contains(
            expected,
            Shell(command.Replace("LINE", line, StringComparison.Ordinal)).Out,
            StringComparison.Ordinal
        );
    }

    private static string Sample(string name) => Repository.File($"tests/GreyWolf.Tests/Compatibility/{name}");

    private (int Status, string Out) Shell(string command)
    {
        using Process shell = Process.Start(
            new ProcessStartInfo("sh", ["-c", command + " 2>&1"])
            {
                WorkingDirectory = folder.Root,
                RedirectStandardOutput = true,
            }
        )!;
        string output = shell.StandardOutput.ReadToEnd();
        shell.WaitForExit();
        return (shell.ExitCode, output);
    }
}
