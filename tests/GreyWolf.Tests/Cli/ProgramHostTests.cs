using System.ComponentModel;
using System.Diagnostics;
using System.Text.RegularExpressions;
using static GreyWolf.Tests.Cli.ProgramFolder;

namespace GreyWolf.Tests.Cli;

/// <summary>Programs on a machine with low limits, an odd parent or an old C library.</summary>
public sealed class ProgramHostTests : IDisposable
{
    private static readonly string[] FewOpenFiles = ["sh", "-c", "ulimit -n 256; exec \"$@\"", "sh"];
    private readonly ProgramFolder folder = new();

    public ProgramHostTests() => RequireGroups();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task TooManyWorkersForTheOpenFiles_AreRefused_WithANumberThatWorks()
    {
        string temporary = Directory.CreateDirectory(folder.Files["tmp"]).FullName;
        string problem = folder.Problem("while read line; do echo >> calls; sleep 0.3; echo 1; done", Persistent);

        ToolRun refused = await SolveAsync("128");
        refused.AssertRefused("The limit of 256 open files");
        Assert.Empty(folder.Lines("calls"));

        ToolRun run = await SolveAsync(Regex.Match(refused.Error, @"room for (\d\d) ").Groups[1].Value);
        Assert.Equal((0, 0), (run.Status, run.Json.GetProperty("failures").GetInt32()));
        Assert.Empty(Directory.GetDirectories(temporary));

        async Task<ToolRun> SolveAsync(string workers)
        {
            string[] search = ["--algorithm", "gwo", "--population", workers, "--evaluations", workers];
            using var tool = new ToolProcess(
                ["solve", problem, .. search, "--workers", workers, "--json", "--plot", folder.Files["run.svg"]],
                FewOpenFiles,
                ("TMPDIR", temporary)
            );
            return await tool.FinishAsync();
        }
    }

    [Theory]
    [InlineData("solve", "--evaluations=5")]
    [InlineData("eval", "--at=0.5")]
    public async Task AMissingTemporaryFolder_IsNotBlamedOnTheObjective(string command, string option)
    {
        using var tool = new ToolProcess(
            [command, folder.Problem("echo 1"), option],
            null,
            ("TMPDIR", folder.Files["gone"])
        );
        ToolRun run = await tool.FinishAsync();
        run.AssertRefused("gone: there is no such folder. Set TMPDIR");
        Assert.DoesNotContain("objective", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("echo 1; exit 3", "")]
    [InlineData("read line; exit 3", Persistent)]
    public async Task AParentThatIgnoresItsChildren_HidesNoExitStatus(string script, string settings)
    {
        Require("python3");
        const string parent =
            "import os, signal, sys; signal.signal(signal.SIGCHLD, signal.SIG_IGN); os.execvp(sys.argv[1], sys.argv[1:])";
        using var tool = new ToolProcess(
            ["solve", folder.Problem(script, settings), "--evaluations", "3", "--json"],
            ["python3", "-c", parent]
        );
        ToolRun run = await tool.FinishAsync();
        Assert.Equal((1, 3), (run.Status, run.Json.GetProperty("failures").GetInt32()));
        Assert.Contains("status 3", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void WithOrWithoutANewCLibrary_AProgramGetsItsFolderAndArguments(bool throughShell)
    {
        Assert.SkipUnless(throughShell || PosixSpawn.CanChangeFolder, "Needs glibc 2.29.");
        string place = Directory.CreateDirectory(folder.Files["a $b; 'c'"]).FullName;
        string[] arguments = ["a b; rm x", "$HOME", "", "*", "-n"];
        var start = new ProcessStartInfo(
            "/bin/sh",
            ["-c", "touch here; printf '%s\\n' \"$@\"; exit 3", "sh", .. arguments]
        )
        {
            WorkingDirectory = place,
        };
        using var program = new ProcessGroup(start, null, throughShell);
        using var output = new StreamReader(program.Output);
        Assert.Equal(string.Join('\n', arguments) + "\n", output.ReadToEnd());
        Assert.Equal(3, program.ExitStatus);
        Assert.True(File.Exists(Path.Join(place, "here")));
    }

    [Theory]
    [InlineData(2, "#! line")]
    [InlineData(7, "standard input")]
    [InlineData(11, "fewer workers")]
    [InlineData(24, "fewer workers")]
    public void AFailedStart_GetsAdviceThatFitsItsCause(int error, string advice) =>
        Assert.Contains(advice, ProgramWorker.WhyNotStarted(new Win32Exception(error)), StringComparison.Ordinal);
}
