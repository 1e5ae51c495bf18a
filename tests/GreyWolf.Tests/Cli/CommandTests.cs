using System.Globalization;
using System.Text.Json;

namespace GreyWolf.Tests.Cli;

public sealed class CommandTests : IDisposable
{
    private const string X = "\n[variables]\nx = { min = 1, max = 2 }\n";
    private static readonly string WeldedBeam = Repository.File("examples/welded-beam.toml");
    private readonly ScratchFolder folder = new();

    public static TheoryData<string> Wolves => ["gwo", "egwo", "hgwo", "scgwo", "msgwo", "fwgwo"];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Wolves))]
    public void WeldedBeam_IsFeasible_AndEvalGivesTheSameValue(string algorithm)
    {
        ToolRun run = ToolRun.Of("solve", WeldedBeam, "--algorithm", algorithm, "--seed", "1", "--json");
        string notices = string.Concat(
            run.Json.GetProperty("notices").EnumerateArray().Select(notice => notice.GetString())
        );
        Assert.Equal((0, notices), (run.Status, run.Error.TrimEnd()));
        Assert.True(run.Json.GetProperty("feasible").GetBoolean());
        Assert.InRange(run.Json.GetProperty("value").GetDouble(), 1.7248, 3);
        string point = string.Join(
            ",",
            run.Json.GetProperty("variables").EnumerateObject().Select(variable => variable.Value.GetRawText())
        );
        Assert.Equal(Field(run, "value"), Field(ToolRun.Of("eval", WeldedBeam, $"--at={point}", "--json"), "value"));
    }

    [Fact]
    public void Json_HasEveryField_TheUsersSign_AndLabels()
    {
        string file = folder.Write(
            "p.toml",
            "maximize = \"if(m == 'tin', 7, 3)\"\nconstraints = ['x <= 5']" + X + "m = { choices = ['steel', 'tin'] }"
        );
        ToolRun run = ToolRun.Of("solve", file, "--evaluations", "2.5e2", "--json");
        Assert.Equal(
            [
                "algorithm",
                "seed",
                "stop",
                "evaluations",
                "found_at",
                "resumed",
                "failures",
                "seconds",
                "value",
                "feasible",
                "violation",
                "variables",
                "constraints",
                "noisy",
                "standard_error",
                "fit",
                "notices",
            ],
            run.Json.EnumerateObject().Select(field => field.Name)
        );
        Assert.Equal(("7", "250"), (Field(run, "value"), Field(run, "evaluations")));
        Assert.Equal("tin", run.Json.GetProperty("variables").GetProperty("m").GetString());
        Assert.Equal("x <= 5", run.Json.GetProperty("constraints")[0].GetProperty("name").GetString());
        Assert.Equal("3", Field(ToolRun.Of("eval", file, "--at", "1, steel", "--json"), "value"));
    }

    [Theory]
    [InlineData("--evaluations 10", "budget")]
    [InlineData("--iterations 2", "iterations")]
    [InlineData("--target 1e9", "target")]
    [InlineData("--evaluations 1e12 --time-limit 0.3", "time-limit")]
    public void Stop_NamesTheLimit(string options, string stop) =>
        Assert.Equal(stop, Field(ToolRun.Of($"solve sphere --algorithm gwo --json {options}".Split(' ')), "stop"));

    [Fact]
    public void ReportedSeed_RepeatsTheRun_OnAnyWorkers()
    {
        ToolRun first = ToolRun.Of("solve", WeldedBeam, "--evaluations", "500", "--json");
        ToolRun again = ToolRun.Of(
            "solve",
            WeldedBeam,
            "--evaluations",
            "500",
            "--json",
            "--seed",
            Field(first, "seed"),
            "--workers",
            "3"
        );
        Assert.Equal(Field(first, "variables"), Field(again, "variables"));
    }

    [Fact]
    public void NothingFeasible_Exits1_NamingWhatIsBroken()
    {
        ToolRun run = ToolRun.Of(
            "solve",
            folder.Write("p.toml", "minimize = 'x'\nconstraints = ['x <= 5', 'x >= 3']" + X)
        );
        Assert.Equal(1, run.Status);
        Assert.EndsWith("breaks: x >= 3", run.Error.TrimEnd(), StringComparison.Ordinal);
        Assert.Contains("BROKEN by 1", run.Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("solve", "--evaluations=50")]
    [InlineData("eval", "--at=1")]
    public void NoFiniteValue_Exits1_WithNull(string command, string option)
    {
        ToolRun run = ToolRun.Of(command, folder.Write("p.toml", "minimize = 'sqrt(-x)'" + X), option, "--json");
        Assert.Equal((1, JsonValueKind.Null), (run.Status, run.Json.GetProperty("value").ValueKind));
        Assert.Contains("finite value", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Cancellation_Exits130_WithTheResultSoFar()
    {
        using var interruption = new CancellationTokenSource(TimeSpan.FromSeconds(0.3));
        ToolRun run = ToolRun.Of(["solve", "sphere", "--evaluations", "1e12", "--json"], interruption.Token);
        Assert.Equal((130, "cancelled"), (run.Status, Field(run, "stop")));
    }

    [Theory]
    [InlineData("slove sphere", "Did you mean 'solve'?")]
    [InlineData("solve", "needs PROBLEM")]
    [InlineData("solve sphere extra", "did not expect 'extra'")]
    [InlineData("solve spere", "Did you mean 'sphere'?")]
    [InlineData("solve missing.toml", "missing.toml: There is no such file")]
    [InlineData("solve sphere --evalutions 5", "Did you mean '--evaluations'?")]
    [InlineData("solve --sed=5 sphere", "Did you mean '--seed'?")]
    [InlineData("solve sphere --seed", "--seed with a value")]
    [InlineData("solve sphere --seed 1 --seed 2", "more than once")]
    [InlineData("solve sphere --evaluations 0", "--evaluations needs a whole number of at least 1, but found '0'")]
    [InlineData("solve sphere --evaluations 10.000", "found '10.000'")]
    [InlineData("solve sphere --evaluations 1.25e1", "found '1.25e1'")]
    [InlineData("solve sphere --evaluations 5 --iterations 5", "not both")]
    [InlineData("solve sphere --target 1,5", "--target needs a number")]
    [InlineData("solve sphere --time-limit -1", "above 0")]
    [InlineData("solve sphere --workers 5000", "from 1 to 1024")]
    [InlineData(
        "solve sphere --algorithm msgwoo",
        "--algorithm: There is no algorithm 'msgwoo'. Did you mean 'msgwo'?"
    )]
    [InlineData("solve sphere --algorithm gwo --population 0", "population of at least")]
    [InlineData("solve welded-beam --dimension 7", "exactly 4 variables")]
    [InlineData("solve sphere --plot a.png", "ends in .svg")]
    [InlineData("solve sphere --evaluations 1e12 --plot no/such/folder/a.svg", "folder does not exist")]
    [InlineData("eval sphere", "--at with a value")]
    [InlineData("eval sphere --at=1,2", "30 in all, but found 2")]
    [InlineData("eval sphere --dimension 2 --at=1,500", "'x2' that is from -100 to 100")]
    public void BadInput_Exits2_WithOneLine(string line, string expected) =>
        ToolRun.Of(line.Split(' ')).AssertRefused(expected);

    [Fact]
    public void OptionOfABuiltIn_IsRefusedForAFile() =>
        ToolRun.Of("solve", WeldedBeam, "--shift", "1").AssertRefused("--shift is for built-in problems");

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("ru-RU")]
    [InlineData("sv-SE")]
    public void Locale_ChangesNothing(string locale)
    {
        string file = folder.Write("p.toml", "minimize = '-1.5 * sin(x)'\nconstraints = ['x <= 1234.5']" + X);
        string[] Outputs(CultureInfo culture)
        {
            CultureInfo.CurrentCulture = culture;
            string solved = ToolRun.Of("solve", file, "--target", "-1.49", "--seed", "-1").Out;
            return
            [
                ToolRun.Of("eval", file, "--at=1.5").Out,
                .. solved.Split('\n').Where(line => !line.Contains("seconds", StringComparison.Ordinal)),
            ];
        }

        string[] expected = Outputs(CultureInfo.InvariantCulture);
        Assert.Contains("-1.496", expected[0], StringComparison.Ordinal);
        Assert.Equal(expected, Outputs(new CultureInfo(locale)));
    }

    [Fact]
    public void List_NamesEveryAlgorithmAndProblem()
    {
        string text = ToolRun.Of("list").Out;
        Assert.All(
            Algorithms.All.Select(entry => entry.Algorithm.Name).Concat(Lab.Benchmarks.All.Select(entry => entry.Name)),
            name => Assert.Contains($"\n  {name} ", text, StringComparison.Ordinal)
        );
        Assert.Equal(
            Algorithms.All.Count,
            ToolRun.Of("list", "--json").Json.GetProperty("algorithms").GetArrayLength()
        );
    }

    [Theory]
    [InlineData("", "solve")]
    [InlineData("eval --help", "--at")]
    public void Help_IsPrinted(string line, string expected)
    {
        ToolRun run = ToolRun.Of(line.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        Assert.Equal(0, run.Status);
        Assert.Contains(expected, run.Out, StringComparison.Ordinal);
    }

    private static string Field(ToolRun run, string name) => run.Json.GetProperty(name).GetRawText().Trim('"');
}
