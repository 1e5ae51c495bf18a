using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using static GreyWolf.Tests.Cli.ProgramFolder;

namespace GreyWolf.Tests.Cli;

/// <summary>Programs that hang, flood, die or are interrupted.</summary>
public sealed class ProgramFaultTests : IDisposable
{
    // An orphan, a child and the shell itself.
    private const string Family = "(sleep 300 & echo $! >> pids); sleep 300 & echo $! >> pids; echo $$ >> pids";
    private readonly ProgramFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("wait", "", "did not finish within the timeout of 1.5 s")]
    [InlineData("echo 1; exit", "", "a child of it still held its output open")]
    [InlineData("wait", Persistent, "must flush")]
    [InlineData("exit 7", Persistent, "status 7")]
    public void StuckCall_EndsTheWholeTree_AndTheSearchGoesOn(string ending, string settings, string cause)
    {
        RequireGroups();
        JsonElement run = Solve(
            folder.Problem(
                $"while read line; do if [ ! -e pids ]; then echo stuck >&2; {Family}; {ending}; fi; echo 1; done",
                "timeout = 1.5\n" + settings
            ),
            4
        ).Json;
        Assert.Equal((4, 1), Counts(run));
        Assert.Matches($"{cause}.*ends: stuck", run.GetProperty("failure").GetString());
        folder.AssertAllEnded();
    }

    [Theory]
    [InlineData("")]
    [InlineData(Persistent)]
    public void FinishedRun_LeavesNoProcess(string settings)
    {
        RequireGroups();
        Assert.Equal(
            (3, 0),
            Counts(
                Solve(
                    folder.Problem(
                        "while read line; do (sleep 300 >/dev/null 2>&1 & echo $! >> pids); echo 1; done; echo > farewell",
                        settings
                    ),
                    3
                ).Json
            )
        );
        Assert.Single(folder.Lines("farewell"));
        folder.AssertAllEnded();
    }

    [Theory]
    [InlineData("yes 'a line of the log, which is long enough to be a real one' | head -c 100000000", "")]
    [InlineData("head -c 100000000 /dev/zero", Persistent)]
    [InlineData("yes log | head -c 100000000 >&2", "")]
    public async Task HugeLog_FitsInASmallHeap(string flood, string settings)
    {
        using var tool = new ToolProcess(
            ["solve", folder.Problem($"{flood}; echo; echo 3", settings), "--evaluations", "1", "--json"],
            null,
            ("DOTNET_GCHeapHardLimit", "0x3000000")
        );
        Assert.Equal(3, (await tool.FinishAsync()).Json.GetProperty("value").GetDouble());
    }

    [Theory]
    [InlineData("echo 1", "", 0)]
    [InlineData("sleep 300", "timeout = 0.2\n" + Persistent, 2)]
    public void InputThatIsNeverRead_BlocksNothing(string script, string settings, int failures)
    {
        string variables = $"{OneVariable}\nlong = {{ choices = ['{new string('a', 300_000)}'] }}";
        Assert.Equal((2, failures), Counts(Solve(folder.Problem(script, settings, variables: variables), 2).Json));
    }

    [Theory]
    [InlineData("for i in 1 2; do read line; echo step $i; echo 1; done; read line; exit 1", 3)]
    [InlineData("for i in 1 2; do read line; echo 1; done", 0)]
    public void PersistentProgramThatDies_IsRestarted(string script, int failures) =>
        Assert.Equal((9, failures), Counts(Solve(folder.Problem(script, Persistent), 9).Json));

    [Fact]
    public void SecondResultForOnePoint_IsNotTakenForTheNext()
    {
        using LoadedProblem loaded = ProblemFile.Load(
            folder.Problem(
                "read line; echo 1; until [ -e go ]; do sleep 0.01; done; echo 2; read line; echo 3; read line",
                Persistent
            )
        );
        ChildProcess? child = null;
        loaded.Program!.OnCall = call => child = call.Child;
        Assert.Equal(1, loaded.Problem.Evaluate([0]).Value);
        folder.Files.Write("go", "");
        Await(() => child!.IsOutOfStep);
        Assert.Contains(
            "two results",
            Assert.Throws<EvaluationFailedException>(() => loaded.Problem.Evaluate([1])).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void TwentyFailuresAtTheStart_StopTheRun()
    {
        ToolRun run = ToolRun.Of("solve", folder.Problem("echo >> calls; echo no licence >&2; exit 1"));
        Assert.Equal((1, 20), (run.Status, folder.Lines("calls").Length));
        Assert.All([run.Out, run.Error], text =>
            Assert.Contains("status 1. Its error output ends: no licence", text, StringComparison.Ordinal)
        );
    }

    // The tool leads a group, and the signal goes to that group, as a terminal sends it.
    [Theory]
    [InlineData("INT", "", 1)]
    [InlineData("TERM", Persistent, 1)]
    [InlineData("TERM", "", 2)]
    [InlineData("HUP", Persistent, 1)]
    public async Task Signal_LeavesNoProcessOrFolder_AndIsNoFailure(string signal, string settings, int times)
    {
        RequireGroups();
        string script =
            $"trap '' INT TERM; while read line; do echo $GREYWOLF_SCRATCH > scratch; if [ -e answered ]; then {Family}; wait; fi; touch answered; echo 5; done";

        // A test runner in the background ignores some signals, and its children would too.
        Require("python3");
        const string lead =
            "import os, signal, sys; os.setsid(); [signal.signal(s, signal.SIG_DFL) for s in (1, 2)]; os.execvp(sys.argv[1], sys.argv[1:])";
        using var tool = new ToolProcess(
            ["solve", folder.Problem(script, settings), "--evaluations", "10", "--json"],
            ["python3", "-c", lead]
        );
        Await(() => folder.Lines("pids").Length == 3);
        using Process sender = Process.Start(
            "sh",
            [
                "-c",
                string.Concat(
                    Enumerable.Repeat(
                        $"kill -{signal} -{tool.Id.ToString(CultureInfo.InvariantCulture)}; sleep 0.002; ",
                        times
                    )
                ),
            ]
        );
        ToolRun run = await tool.FinishAsync();
        folder.AssertAllEnded();
        Assert.False(Directory.Exists(folder.Lines("scratch")[0]));
        if (times > 1 || signal == "HUP")
            return;
        Assert.Equal((130, (1, 0), 5), (run.Status, Counts(run.Json), run.Json.GetProperty("value").GetDouble()));
    }

    [Fact]
    public void TimeLimit_EndsARunningCall_WhichIsNoFailure()
    {
        RequireGroups();
        Assert.Equal(
            (0, 0),
            Counts(
                ToolRun
                    .Of("solve", folder.Problem($"{Family}; wait"), "--time-limit", "1", "--workers", "2", "--json")
                    .Json
            )
        );
        folder.AssertAllEnded();
    }

    private static ToolRun Solve(string problem, int budget) =>
        ToolRun.Of(
            "solve",
            problem,
            "--evaluations",
            budget.ToString(CultureInfo.InvariantCulture),
            "--seed",
            "1",
            "--json"
        );

    private static (int Evaluations, int Failures) Counts(JsonElement run) =>
        (run.GetProperty("evaluations").GetInt32(), run.GetProperty("failures").GetInt32());
}
