namespace GreyWolf.Tests.Cli;

public sealed class SparedCallTests : IDisposable
{
    private const string Script = "echo $1 >> calls; echo $1";
    private const string Command = "['sh', 'sim.sh', '{x}']";
    private readonly ProgramFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Inequalities_OnVariablesDefinitionsAndData_AreCheckedFirst()
    {
        folder.Files.Write("d.csv", "price\n1\n2\n");
        string head =
            "minimize = 'value'\n"
            + "constraints = ['x <= 1', 'cost <= 2', 'w[1] >= w[2]', 'value <= 1', 'mixed <= 1', 'x == 1']\n"
            + "[data]\nfile = 'd.csv'\n[definitions]\ncost = 'sum(w * price)'\nmixed = 'x + value'";
        string variables = "x = { min = 0, max = 1 }\nw = { min = 0, max = 1, count = 2 }";
        using LoadedProblem loaded = ProblemFile.Load(folder.Problem(Script, head: head, variables: variables));
        IReadOnlyList<Constraint> constraints = loaded.Problem.Space.Constraints;
        Assert.Equal([true, true, true, false, false, false], constraints.Select(c => c.IsPrecondition));
        Assert.Equal(0.5, constraints[1].Check!([0, 0.5, 1]));
    }

    [Fact]
    public void WithoutAProgram_NothingIsCheckedFirst()
    {
        using var loaded = ProblemFile.Parse(
            "minimize = 'x'\nconstraints = ['x >= 0.5']\n[variables]\nx = { min = 0, max = 1 }"
        );
        Assert.False(loaded.Problem.Space.Constraints[0].IsPrecondition);
    }

    [Fact]
    public void Solve_CallsOnlyAllowedPoints_AndEvalCallsAny()
    {
        string path = Problem("x >= 7");
        var run = ToolRun.Of("solve", path, "--seed", "1", "--json");
        Assert.Equal("exhausted", run.Json.GetProperty("stop").GetString());
        Assert.Equal(["7", "8", "9"], folder.Lines("calls").Distinct().Order());
        Assert.Equal("7", folder.Lines("calls")[run.Json.GetProperty("found_at").GetInt32() - 1]);

        ToolRun.Of("eval", path, "--at=2");
        Assert.Equal("2", folder.Lines("calls")[^1]);
    }

    [Fact]
    public void NoAllowedPoint_IsNoAnswer()
    {
        var run = ToolRun.Of("solve", Problem("x >= 10"), "--json");
        Assert.Equal((1, "no-allowed-point"), (run.Status, run.Json.GetProperty("stop").GetString()));
        Assert.Contains("breaks: x >= 10", run.Error, StringComparison.Ordinal);
        Assert.Empty(folder.Lines("calls"));
    }

    [Fact]
    public void Patience_IsAnOption()
    {
        var run = ToolRun.Of("solve", "sphere", "--dimension", "2", "--patience", "50", "--seed", "1", "--json");
        Assert.Equal("patience", run.Json.GetProperty("stop").GetString());
    }

    private string Problem(string constraint) =>
        folder.Problem(
            Script,
            head: $"minimize = 'value'\nconstraints = ['{constraint}']",
            variables: "x = { min = 0, max = 9, integer = true }",
            command: Command
        );
}
