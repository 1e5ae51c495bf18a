using System.Text.Json;
using static GreyWolf.Tests.Cli.ProgramFolder;

namespace GreyWolf.Tests.Cli;

/// <summary>What a program is sent, and how its answers are read.</summary>
public sealed class ProgramTests : IDisposable
{
    private readonly ProgramFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("echo log; echo ' 2.5 '; echo; echo", "value", 2.5)]
    [InlineData("printf '50%%\\r1e-3'", "value", 0.001)]
    [InlineData("printf '\\357\\273\\2773\\r\\n'", "value * pi / pi", 3)]
    [InlineData("""echo '{"cost": 2, "max": 3, "note": "NaN", "more": [NaN, {"cost": 9}]}'""", "cost * max + x", 6.5)]
    [InlineData("""echo '{"a": Infinity, "b": -Infinity, "e": 5}'""", "min(a, 1) + max(b, 1) + e", 7)]
    public void Result_IsTheLastLine(string script, string objective, double expected) =>
        Assert.Equal(
            expected,
            Eval(folder.Problem(script, head: $"minimize = '{objective}'")).Json.GetProperty("value").GetDouble(),
            1e-15
        );

    [Theory]
    [InlineData(
        "echo 1; echo first >&2; echo second >&2; exit 3",
        "exited with status 3. Its error output ends: first | second"
    )]
    [InlineData("kill -9 $$", "(signal 9)")]
    [InlineData("true", "printed no result")]
    [InlineData("echo 1; echo done", "neither a number nor a JSON object: 'done'")]
    [InlineData("echo 1,5", "neither a number nor a JSON object: '1,5'")]
    [InlineData("echo 1", "no 'cost': it printed one number, which is named 'value'")]
    [InlineData("""echo '{"cots": 1}'""", "no 'cost'. Did you mean 'cots'?")]
    [InlineData("""echo '{"cost": null}'""", "'cost' is null, but a number is needed")]
    [InlineData("""echo '{"cost": "1"}'""", "'cost' is \"1\", but a number is needed")]
    [InlineData("""echo '{"cost": NaN}'""", "no finite value at this point: it is NaN")]
    public void FailedCall_NamesItsCause(string script, string cause)
    {
        ToolRun run = Eval(folder.Problem(script, head: "minimize = 'cost'"));
        Assert.Equal((1, JsonValueKind.Null), (run.Status, run.Json.GetProperty("value").ValueKind));
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("a b; rm x")]
    [InlineData("{n}")]
    [InlineData("$1 \"é\" \\")]
    public void Choice_IsOneLiteralArgument_AndAStringInTheInput(string choice)
    {
        string problem = folder.Problem(
            """printf '%s\n' "$@" > arguments; cat > input; echo 1""",
            variables: $"c = {{ choices = ['{choice}'] }}\nn = {{ min = 0, max = 2e15, step = 1e15 }}",
            command: "['sh', 'sim.sh', '{c}', '-n={n}', '{other}', '']"
        );
        Assert.Equal(0, ToolRun.Of("eval", problem, $"--at={choice},2e15").Status);
        Assert.Equal([choice, "-n=2000000000000000", "{other}", ""], folder.Lines("arguments"));
        JsonElement input = JsonElement.Parse(Assert.Single(folder.Lines("input")));
        Assert.Equal(
            (choice, "2000000000000000"),
            (input.GetProperty("c").GetString(), input.GetProperty("n").GetRawText())
        );
    }

    [Fact]
    public void Eval_ShowsWhatWasSentAndWhatCameBack()
    {
        string problem = folder.Problem("echo working; echo careful >&2; echo $1", command: "['sh', 'sim.sh', '{x}']");
        JsonElement call = Eval(problem).Json.GetProperty("program");
        Assert.Equal(
            ["{\"x\":0.5}\n", "working\n0.5\n", "careful\n", "0"],
            new[] { "stdin", "stdout", "stderr", "exit_status" }.Select(key => call.GetProperty(key).ToString())
        );
        string shown = ToolRun.Of("eval", problem, "--at=0.5").Error;
        Assert.All(["\"sim.sh\", \"0.5\"]", "{\"x\":0.5}", "GREYWOLF_WORKER=0", "working", "careful"], part =>
            Assert.Contains(part, shown, StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("./sim.sh")]
    [InlineData("sim.sh")]
    public void RelativeCommand_IsFoundBesideTheProblem(string command)
    {
        string problem = folder.Problem("#!/bin/sh\necho 4", command: $"['{command}']");
        ToolRun.Of("solve", problem).AssertRefused("not executable");
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(
                folder.Files["sim.sh"],
                UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute
            );
        Assert.Equal(4, Eval(problem).Json.GetProperty("value").GetDouble());
        folder.Files.Write("sim.sh", "#!/no/such/interpreter\n");
        ToolRun
            .Of("solve", problem, "--evaluations", "50")
            .AssertRefused("cannot be started. No such file or directory");
    }

    [Theory]
    [InlineData(
        "['no-such-simulator']",
        "",
        "p.toml:5:12: The program 'no-such-simulator' cannot be started. It is neither in"
    )]
    [InlineData("['sh sim.sh']", "", "No shell splits a command")]
    [InlineData("'sh sim.sh'", "", "'command' needs a list such as")]
    [InlineData("[]", "", "must begin with the name of a program")]
    [InlineData("['sh', 1]", "", "needs text in quotes")]
    [InlineData("['sh']", "timeout = 0", "seconds above 0")]
    [InlineData("['sh']", "timout = 1", "Did you mean 'timeout'?")]
    [InlineData("['sh', '{x}']", Persistent, "starts once")]
    public void BadProgram_IsRefused(string command, string settings, string message) =>
        ToolRun.Of("solve", folder.Problem("", settings, command: command)).AssertRefused(message);

    [Theory]
    [InlineData("")]
    [InlineData(Persistent)]
    public void Evaluations_HaveAWorkerAndAnEmptyFolderOfTheirOwn_EvenInCompare(string settings)
    {
        string problem = folder.Problem(
            """
            while read line; do
              mkdir busy-$GREYWOLF_WORKER && [ -z "$(ls -A "$GREYWOLF_SCRATCH")" ] || exit 1
              mkdir "$GREYWOLF_SCRATCH/a"; touch "$GREYWOLF_SCRATCH/a/b"; ln -s "$PWD" "$GREYWOLF_SCRATCH/link"
              echo "$GREYWOLF_SCRATCH" >> folders; rmdir busy-$GREYWOLF_WORKER; echo 1
            done
            """,
            settings
        );
        string[] compare =
        [
            "compare",
            "--algorithms",
            "random",
            "--problems",
            problem,
            "--runs",
            "3",
            "--evaluations",
            "8",
        ];
        Assert.Equal(0, ToolRun.Of(compare).Status);
        Assert.Single(folder.Lines("folders").Distinct());
        Assert.Equal(0, ToolRun.Of([.. compare, "--workers", "3"]).Status);
        Assert.Equal(48, folder.Lines("folders").Length);
        Assert.InRange(folder.Lines("folders").Distinct().Count(), 3, 4);
        Assert.DoesNotContain(folder.Lines("folders"), Directory.Exists);
    }

    [Fact]
    public void SeededProgram_GivesTheSameAnswer_OnAnyNumberOfWorkers()
    {
        string problem = folder.Problem("echo $GREYWOLF_SEED");
        ToolRun one = ToolRun.Of("solve", problem, "--seed", "1", "--json"),
            three = ToolRun.Of("solve", problem, "--seed", "1", "--json", "--workers", "3");
        Assert.All(["value", "variables", "evaluations"], key =>
            Assert.Equal(one.Json.GetProperty(key).GetRawText(), three.Json.GetProperty(key).GetRawText())
        );
        Assert.Equal(
            (200, 0),
            (one.Json.GetProperty("evaluations").GetInt32(), one.Json.GetProperty("failures").GetInt32())
        );
        Assert.Collection(
            one.Error.TrimEnd().Split('\n'),
            line => Assert.StartsWith("The budget is 200 evaluations", line, StringComparison.Ordinal),
            line => Assert.StartsWith("The problem is noisy", line, StringComparison.Ordinal)
        );
        Assert.Contains("--parallel 3 keeps the workers busy", three.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void ControllerExample_BeatsAPlainTuning_WithinItsConstraint()
    {
        Require("python3");
        string problem = Repository.File("examples/controller.toml");
        JsonElement tuned = ToolRun.Of("solve", problem, "--seed", "1", "--json").Json,
            plain = ToolRun.Of("eval", problem, "--at=2,0.35,1", "--json").Json;
        Assert.True(tuned.GetProperty("feasible").GetBoolean());
        Assert.InRange(tuned.GetProperty("value").GetDouble(), 1, 0.95 * plain.GetProperty("value").GetDouble());
    }

    private static ToolRun Eval(string problem) => ToolRun.Of("eval", problem, "--at=0.5", "--json");
}
