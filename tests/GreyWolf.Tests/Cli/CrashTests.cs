using System.Text.Json;

namespace GreyWolf.Tests.Cli;

/// <summary>The journal under real kills and real limits.</summary>
public sealed class CrashTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    private string Journal => folder["run.jsonl"];

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("auto", "1")]
    [InlineData("scgwo", "3")]
    public async Task KilledAgainAndAgain_TheSameCommand_EndsAsAnUnbrokenRun(string algorithm, string workers)
    {
        const int budget = 60_000;
        string[] command =
        [
            "solve",
            "bbob-f16",
            "--algorithm",
            algorithm,
            "--workers",
            workers,
            "--evaluations",
            $"{budget}",
            "--json",
        ];
        var random = new RandomSource(1);
        for (int kill = 0; kill < 10; kill++)
        {
            long goal = (File.Exists(Journal) ? new FileInfo(Journal).Length : 0) + 1000 + random.NextIndex(300_000);
            using var run = new ToolProcess([.. command, "--journal", Journal]);
            await Wait.Until(() => run.HasExited || (File.Exists(Journal) && new FileInfo(Journal).Length >= goal));
        }

        ToolRun resumed = ToolRun.Of([.. command, "--journal", Journal]);
        Assert.InRange(resumed.Json.GetProperty("resumed").GetInt32(), 10, budget);
        Assert.Equal(
            ToolRun.Of([.. command, "--seed", resumed.Json.GetProperty("seed").GetRawText()]).Answer,
            resumed.Answer
        );
        Assert.Equal(
            Enumerable.Range(1, budget),
            File.ReadLines(Journal)
                .Skip(1)
                .Select(line => JsonElement.Parse(line).GetProperty("evaluation").GetInt32())
                .Order()
        );
    }

    [Fact]
    public async Task ASecondRunOnTheSameJournal_IsRefused()
    {
        string[] command = ["solve", "bbob-f16", "--evaluations", "1e8", "--journal", Journal];
        using var first = new ToolProcess(command);
        await Wait.Until(() => File.Exists(Journal) && new FileInfo(Journal).Length > 0);
        ToolRun.Of(command).AssertRefused("in use by another run");
    }

    [Fact]
    public async Task AFullDisk_StopsTheRunWithItsBest_AndTheJournalResumes()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs ulimit.");
        string[] command = ["solve", "spring", "--seed", "1", "--evaluations", "3000", "--json"];

        // A limit on the size of files fails a write as a full disk does. The runtime's own double mapping would trip it too.
        using var limited = new ToolProcess(
            [.. command, "--journal", Journal],
            ["sh", "-c", "trap '' XFSZ; ulimit -f 100; exec \"$@\"", "sh"],
            ("DOTNET_EnableWriteXorExecute", "0")
        );
        ToolRun stopped = await limited.FinishAsync();
        Assert.Equal(
            (2, "error", true),
            (
                stopped.Status,
                stopped.Json.GetProperty("stop").GetString(),
                stopped.Json.GetProperty("feasible").GetBoolean()
            )
        );
        Assert.Contains("cannot be written", stopped.Error, StringComparison.Ordinal);
        Assert.Equal(ToolRun.Of(command).Answer, ToolRun.Of([.. command, "--journal", Journal]).Answer);
    }

    [Fact]
    public void AChangedFormula_IsAnotherProblem_AndNoInputIsAJournal()
    {
        const string variables = "\n[variables]\nx = { min = 0, max = 9 }";
        string file = folder.Write("p.toml", "minimize = 'x'" + variables);
        string[] command = ["solve", file, "--evaluations", "20", "--journal", Journal, "--json"];
        ToolRun.Of(command);
        folder.Write("p.toml", "# With a comment.\nminimize = ' x '" + variables);
        Assert.Equal(20, ToolRun.Of(command).Json.GetProperty("resumed").GetInt32());
        folder.Write("p.toml", "minimize = '2 * x'" + variables);
        ToolRun.Of(command).AssertRefused("its objective differs");
        ToolRun.Of("solve", file, "--journal", file).AssertRefused("some other kind of file");
    }

    [Fact]
    public void TheAskAndTellExample_ResumesFromItsJournal()
    {
        string Run()
        {
            var start = new System.Diagnostics.ProcessStartInfo(
                "dotnet",
                [Path.Combine(AppContext.BaseDirectory, "AskTell.dll"), Journal]
            )
            {
                RedirectStandardOutput = true,
            };
            using var example = System.Diagnostics.Process.Start(start)!;
            return example.StandardOutput.ReadToEnd();
        }

        Assert.Matches("minutes = 35\\s+0 of 300", Run());
        Assert.Matches("minutes = 35\\s+300 of 300", Run());
    }
}
