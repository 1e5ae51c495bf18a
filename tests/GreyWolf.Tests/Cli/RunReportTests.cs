using System.Net;
using System.Xml.Linq;
using GreyWolf.Cli;
using OxyPlot.Axes;

namespace GreyWolf.Tests.Cli;

public sealed class RunReportTests : IDisposable
{
    private const string Plane = "[variables]\nx = { min = 0, max = 1 }\ny = { min = 0, max = 1 }";
    private readonly ScratchFolder folder = new();

    private string Page => WebUtility.HtmlDecode(File.ReadAllText(folder["out/report.html"]));

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("welded-beam.toml", "--evaluations 600")]
    [InlineData("damped-spring.toml", "--evaluations 600")]
    [InlineData("heat-sink.toml", "--evaluations 300 --workers 3")]
    [InlineData("route.toml", "--evaluations 300")]
    [InlineData("can.toml", "--algorithm egwo:b1=0.3 --population 7 --iterations 9")]
    [InlineData("quartic-noise", "--evaluations 400 --algorithm cma-es")]
    [InlineData("quartic-noise", "--evaluations 400 --algorithm pack --parallel 4")]
    [InlineData("can.toml", "--evaluations 300 --parallel 4")]
    public void Report_OfTheJournal_IsThatOfSolve(string name, string options)
    {
        string problem = name.EndsWith(".toml", StringComparison.Ordinal) ? Repository.File($"examples/{name}") : name;
        ToolRun solved = Solve(problem, [.. options.Split(' '), "--journal", folder["run.jsonl"], "--json"]);
        byte[] journal = File.ReadAllBytes(folder["run.jsonl"]);
        string page = Page;

        ToolRun reported = Report(problem);

        Assert.Equal(solved.Answer, reported.Answer);
        Assert.Equal(name == "quartic-noise", reported.Json.GetProperty("noisy").GetBoolean());
        Assert.Equal(page, Page);
        Assert.Equal(journal, File.ReadAllBytes(folder["run.jsonl"]));
        Assert.Equal(name == "heat-sink.toml", File.Exists(folder["out/front.csv"]));
        Assert.Equal(name == "damped-spring.toml", File.Exists(folder["out/residuals.csv"]));
    }

    [Fact]
    public void Out_WithoutAJournal_KeepsTheAnswer_AndListsEveryEvaluation()
    {
        string problem = Problem(
            $"minimize = 'x + (y - 0.5)^2 + 0 * sqrt(0.7 - y)'\nconstraints = ['x >= 0.25']\n{Plane}"
        );
        ToolRun plain = ToolRun.Of("solve", problem, "--seed", "1", "--evaluations", "500", "--json");

        Assert.Equal(plain.Answer, Solve(problem, "--evaluations", "500", "--json").Answer);
        Assert.Equal(
            ["evaluations.csv", "report.html"],
            Directory.GetFiles(folder["out"]).Select(Path.GetFileName).Order()
        );
        string[] rows = File.ReadAllLines(folder["out/evaluations.csv"]);
        Assert.Equal("evaluation,value,x,y,excess of x >= 0.25,feasible,failure", rows[0]);
        Assert.Equal(501, rows.Length);
        AssertSays("holds, and binds");
        AssertSays("They gather where y ≥ 0.7");
    }

    [Theory]
    [InlineData("minimize = 'x'\nconstraints = ['x >= 2']", 1, "No feasible point was found")]
    [InlineData("minimize = ['x', 'y']\nconstraints = ['x >= 2']", 1, "No feasible point was found")]
    [InlineData("minimize = 'sqrt(-1 - x)'", 1, "200 of 200 calls failed")]
    [InlineData("minimize = '1'", 0, "The value is the same")]
    [InlineData("maximize = '1.7e308 * (2 * x - 1)'", 0, "On the upper bound: x")]
    [InlineData("minimize = ['x', 'y', '1', '1.7e308 * (1 - 2 * x)', 'x * y']", 0, "first 4 objectives")]
    public void AwkwardProblem_HasAPage(string head, int status, string text)
    {
        Assert.Equal(status, Solve(Problem($"{head}\n{Plane}"), "--evaluations", "200").Status);
        AssertSays(text);
        Assert.DoesNotContain("NaN", Page, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1, 20, "is 0")]
    [InlineData(1000, 50, "too few points to tell")]
    public void Page_OfFewOrManyVariables_IsModest(int count, int evaluations, string text)
    {
        Solve(
            Problem($"minimize = 'sum(w)'\n[variables]\nw = {{ min = 0, max = 1, count = {count} }}"),
            "--evaluations",
            $"{evaluations}"
        );
        AssertSays(text);
        Assert.InRange(Page.Length, 1, 500_000);
        Assert.Equal(count > 100, Page.Contains("<details>", StringComparison.Ordinal));
    }

    [Fact]
    public void UsersText_StaysText()
    {
        Solve(
            Problem(
                "minimize = 'value'\n[variables]\nvalue = { min = 0, max = 1 }\nk = { choices = ['=1+1', '<script>&', 'x^{2}'] }"
            ),
            "--evaluations",
            "60"
        );

        Assert.DoesNotContain("<script", File.ReadAllText(folder["out/report.html"]), StringComparison.Ordinal);
        Assert.Contains(
            "<script>&",
            XDocument.Load(folder["out/figures/value-against-k.svg"]).Descendants().Select(text => text.Value)
        );
        string table = File.ReadAllText(folder["out/evaluations.csv"]);
        Assert.StartsWith("evaluation,value (2),value,k,", table, StringComparison.Ordinal);
        Assert.Contains(",'=1+1,", table, StringComparison.Ordinal);
    }

    [Fact]
    public void RunningSearch_IsReported()
    {
        string problem = Problem($"minimize = 'x + y'\n{Plane}");
        using LoadedProblem file = ProblemFile.Load(problem);
        var options = new RunOptions { Algorithm = Algorithms.Gwo, Journal = folder["run.jsonl"] };
        using var search = Search.Start(file.Problem.Space, file.WithDefaults(options));
        Batch batch = search.Ask()!;
        batch.Report(4, 0.5);
        batch.Report(2, 0.25);

        Assert.Equal(0.25, Report(problem).Json.GetProperty("value").GetDouble());
        AssertSays("still under way");
    }

    [Fact]
    public void Experiment_HasTheAnswerOfTell()
    {
        string problem = Repository.File("examples/coupling.toml");
        string notebook = Repository.File("examples/coupling-notebook.csv");
        ToolRun told = ToolRun.Of("tell", problem, "--journal", folder["run.jsonl"], notebook, "--json");

        ToolRun reported = Report(problem);
        Assert.Equal(told.Answer, reported.Answer);
        Assert.Equal(1, reported.Json.GetProperty("found_at").GetInt64());
        AssertSays("too few points to tell");
    }

    [Fact]
    public void BadInput_IsRefused_BeforeAnyWork()
    {
        Report("sphere").AssertRefused("does not exist");
        Assert.False(Directory.Exists(folder["out"]));
        Solve("sphere", "--journal", folder["out/evaluations.csv"]).AssertRefused("This is an input");
    }

    [Fact]
    public void ValueScale_LabelsOnlyNumbersThatExist()
    {
        LinearAxis axis = new ValueScale([double.Epsilon, 100]).Axis("");
        Assert.Equal(["", "1e-287"], new double[] { -328, -287 }.Select(axis.LabelFormatter));
    }

    [Fact]
    public void ValueScale_WritesShortLabelsPlainly()
    {
        LinearAxis axis = new ValueScale([0.002, 5000]).Axis("");
        Assert.Equal(["0.001", "1", "1,000"], new double[] { -3, 0, 3 }.Select(axis.LabelFormatter));
    }

    [Fact]
    public void BestPoints_LabelAValueThatIsAsGoodAsZeroSo()
    {
        Solve(
            Problem("minimize = 'x + y'\n[variables]\nx = { min = 1e-99, max = 1 }\ny = { min = 1, max = 2 }"),
            "--evaluations=200"
        );
        var labels = XDocument.Load(folder["out/figures/best-points.svg"]).Descendants().Select(part => part.Value);
        Assert.Contains("0", labels);
    }

    private void AssertSays(string text) => Assert.Contains(text, Page, StringComparison.Ordinal);

    private string Problem(string text) => folder.Write("problem.toml", text);

    private ToolRun Solve(string problem, params string[] options) =>
        ToolRun.Of(["solve", problem, "--seed", "1", "--out", folder["out"], .. options]);

    private ToolRun Report(string problem) =>
        ToolRun.Of("report", problem, "--journal", folder["run.jsonl"], "--out", folder["out"], "--json");
}
