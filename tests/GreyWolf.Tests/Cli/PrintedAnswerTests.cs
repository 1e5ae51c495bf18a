using System.Globalization;
using System.Text.Json;
using GreyWolf.Cli;

namespace GreyWolf.Tests.Cli;

/// <summary>What the terminal shows of an answer: few digits that are safe to copy, and the constraints that bind.</summary>
public sealed class PrintedAnswerTests : IDisposable
{
    private readonly ProgramFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("welded-beam")]
    [InlineData("spring")]
    [InlineData("pressure-vessel")]
    public void CopiedVariables_AreShort_Feasible_AndAsGood(string problem)
    {
        string printed = ToolRun.Of("solve", problem, "--seed=2").Out;
        string[] variables = Variables(printed);
        JsonElement copy = ToolRun.Of("eval", problem, "--at=" + string.Join(',', variables), "--json").Json;

        Assert.All(variables, text => Assert.InRange(text.TrimStart('0', '.').Length, 1, 13));
        Assert.True(copy.GetProperty("feasible").GetBoolean());
        Assert.Equal(
            1,
            copy.GetProperty("value").GetDouble() / double.Parse(Value(printed), CultureInfo.InvariantCulture),
            3e-6
        );
    }

    [Theory]
    [InlineData("1 + (x - 1/3)^2", "min = 0, max = 1", "1", "0.333333")]
    [InlineData("1 + (x - 1e6 - 1/3)^2", "min = 1e6, max = 1000001", "1", "1000000.33333")]
    [InlineData("1 + (x - 1000000.25)^2", "min = 0, max = 2e6", "1", "1000000.25")]
    [InlineData("1e9 + 0.125 + x", "min = 0, max = 1", "1000000000.125", "0")]
    [InlineData("x", "min = 0.12345678912, max = 1", "0.1234568", "0.12345678912")]
    public void Rounding_KeepsWhatMatters(string objective, string range, string value, string variable)
    {
        string printed = Solve($"minimize = '{objective}'\n[variables]\nx = {{ {range} }}");
        Assert.Equal((value, variable), (Value(printed), Variables(printed)[0]));
    }

    [Theory]
    [InlineData("1e-12")]
    [InlineData("1")]
    [InlineData("1e12")]
    public void Constraint_Binds_InAnyUnit(string unit)
    {
        string printed = Solve(
            $"minimize = 'x'\nconstraints = ['{unit} * (2 - x^2) <= 0', '{unit} * x <= {unit} * 1.42']\n[variables]\nx = {{ min = 0, max = 10 }}"
        );
        Assert.Matches(@"<= 0 +holds, and binds\s+.*1\.42 +holds, \S+ to spare", printed);
    }

    [Fact]
    public void Constraint_WithRoom_DoesNotBindInAWideRange() =>
        Assert.Contains(
            "holds, 2 to spare",
            Solve("minimize = '(x - 3)^2'\nconstraints = ['x <= 5']\n[variables]\nx = { min = 0, max = 1e10 }"),
            StringComparison.Ordinal
        );

    [Fact]
    public void Program_IsNotCalledAgain_AndKeepsEveryDigitBesideAConstraint()
    {
        string printed = ToolRun.Of("solve", BoundProgram(), "--seed=1", "--evaluations=60").Out;
        Assert.Equal(60, folder.Lines("calls").Length);
        Assert.Contains("holds, and binds", printed, StringComparison.Ordinal);
        Assert.Contains("Variables, in full, since", printed, StringComparison.Ordinal);
        Assert.InRange(Variables(printed)[0].Length, 15, 20);
    }

    [Fact]
    public void ResumedProgram_IsJudgedByItsJournal()
    {
        string[] solve = ["solve", BoundProgram(), "--seed=1", "--evaluations=60", "--journal", folder.Files["j"]];
        ToolRun.Of(solve);
        Assert.Contains("holds, and binds", ToolRun.Of(solve).Out, StringComparison.Ordinal);
        Assert.Equal(60, folder.Lines("calls").Length);
    }

    [Fact]
    public async Task RemoteProgram_IsJudgedByItsJournal()
    {
        await using var cluster = new Cluster();
        string file = BoundProgram();
        string[] remote = [file, "--nats", cluster.Local.Url];
        using var worker = new ToolProcess(["worker", .. remote]);
        ToolRun run = ToolRun.Of(["solve", .. remote, "--seed=1", "--evaluations=60", "--journal", folder.Files["j"]]);
        Assert.Contains("holds, and binds", run.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void Report_OfAProgram_HasAShortSentence_AndEveryDigitInItsTable()
    {
        ToolRun.Of("solve", BoundProgram(), "--seed=1", "--evaluations=60", "--out", folder.Files["out"]);
        string page = File.ReadAllText(folder.Files["out/report.html"]);
        Assert.Contains("at about x = 0.333333.", page, StringComparison.Ordinal);
        Assert.Matches(@"(?s)The variables in full.*>0\.3333\d{10}", page);
    }

    [Theory]
    [InlineData("['x^2 <= 2']", "")]
    [InlineData("['y <= 2']", "[experiment]\noutputs = ['y']")]
    public void Tell_MarksWhatBinds(string constraints, string rest)
    {
        string file = folder.Files.Write(
            "p.toml",
            $"maximize = 'x'\nconstraints = {constraints}\n[variables]\nx = {{ min = 0, max = 2 }}\n{rest}"
        );
        string table = folder.Files.Write("t.csv", "x,y\n1,1\n1.4142135,1.9999998\n1.5,2.25");
        string printed = ToolRun.Of("tell", file, "--journal", folder.Files["j"], table).Out;
        Assert.Contains("holds, and binds", printed, StringComparison.Ordinal);
    }

    [Theory, InlineData("1e-8", "holds, and binds"), InlineData("0.01", "holds, 0.01 to spare")]
    public void Constraint_ThatTheNearestCallsSlideAlong_IsJudgedByOneFurtherInside(string room, string verdict)
    {
        string file = folder.Files.Write(
            "p.toml",
            $"minimize = 'cost'\nconstraints = ['load <= {room}']\n[experiment]\noutputs = ['cost', 'load']\n"
                + "[variables]\nx = { min = 0, max = 9 }\ny = { min = 0, max = 9 }"
        );
        IEnumerable<string> along = Enumerable.Range(0, 20).Select(k => $"1,1.{k:00},{k},0");
        string table = folder.Files.Write("t.csv", string.Join('\n', ["x,y,cost,load", .. along, "2,1,30,-1"]));
        string printed = ToolRun.Of("tell", file, "--journal", folder.Files["j"], table).Out;
        Assert.Contains(verdict, printed, StringComparison.Ordinal);
    }

    [Fact]
    public void CorrelatedParameters_KeepTheDigitsThatTheFitNeeds()
    {
        folder.Files.Write(
            "t.csv",
            "t,y\n1000001,1.1\n1000002,1.4\n1000003,1.55\n1000004,2.1\n1000005,2.33\n1000007,3"
        );
        string printed = Solve(
            "minimize = 'sum((y - a - b * t)^2)'\n[variables]\na = { min = -1e6, max = 0 }\nb = { min = 0, max = 1 }\n[data]\nfile = 't.csv'"
        );
        string at = "--at=" + string.Join(',', Variables(printed));
        double copy = ToolRun.Of("eval", folder.Files["p.toml"], at, "--json").Json.GetProperty("value").GetDouble();
        Assert.Contains("±", printed, StringComparison.Ordinal);
        Assert.Equal(1, copy / double.Parse(Value(printed), CultureInfo.InvariantCulture), 0.02);
    }

    [Theory]
    [InlineData(1234567.891, 1e9, "1234570")]
    [InlineData(2400.000012345678, 1e-4, "2400.000012346")]
    [InlineData(-1.23456789e-7, 1, "-1.23457e-07")]
    [InlineData(-0.0, 1, "0")]
    [InlineData(double.MaxValue, double.PositiveInfinity, "1.79769e+308")]
    public void Digits_CountFromWhereTheRangeVaries(double value, double width, string text) =>
        Assert.Equal(text, Digits.Text(value, width, 6));

    private static string Value(string printed) => Cell(printed.Split('\n')[0]);

    private static string[] Variables(string printed) =>
        [.. printed.ReplaceLineEndings("\n").Split("\n\n")[1].Split('\n').Skip(1).Select(Cell)];

    private static string Cell(string row) => row.Trim().Split(' ', StringSplitOptions.RemoveEmptyEntries)[1];

    private string BoundProgram()
    {
        ProgramFolder.Require("awk");
        return folder.Problem(
            "echo >> calls; awk -v x=$1 'BEGIN { printf \"%.17g\\n\", 3e9 * x }'",
            head: "maximize = 'x'\nconstraints = ['value <= 1e9']",
            command: "['sh', 'sim.sh', '{x}']"
        );
    }

    private string Solve(string text) => ToolRun.Of("solve", folder.Files.Write("p.toml", text), "--seed=1").Out;
}
