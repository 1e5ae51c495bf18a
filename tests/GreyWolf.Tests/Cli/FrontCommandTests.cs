using System.Text.Json;
using System.Xml.Linq;

namespace GreyWolf.Tests.Cli;

public sealed class FrontCommandTests : IDisposable
{
    private const string Pair = "minimize = ['x']\nmaximize = ['sqrt(x) - y']";
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Json_HasTheFront_AndDescribesItsBalancedPoint()
    {
        JsonElement json = Solve(Pair, "--points", "7", "--json").Json;
        Assert.Equal(
            ["x minimize", "sqrt(x) - y maximize"],
            json.GetProperty("objectives")
                .EnumerateArray()
                .Select(item => $"{item.GetProperty("name")} {item.GetProperty("goal")}")
        );
        JsonElement[] front = [.. json.GetProperty("front").EnumerateArray()];
        Assert.Equal(7, front.Length);
        Assert.All(front, point =>
        {
            double x = point.GetProperty("variables").GetProperty("x").GetDouble();
            double y = point.GetProperty("variables").GetProperty("y").GetDouble();
            Assert.Equal([x, Math.Sqrt(x) - y], Values(point));
        });
        Assert.Contains(front, point => Values(point).SequenceEqual(Values(json)));
        Assert.Equal(Values(json)[0], json.GetProperty("value").GetDouble());
    }

    [Fact]
    public void Table_IsShort_AndMarksTheExtremesAndTheBalancedPoint()
    {
        string[] table = Solve("minimize = ['x', '1 - x']").Out.Split("\n\n")[0].Split('\n');
        Assert.StartsWith("Front of 100 points, of which 11 are shown", table[0], StringComparison.Ordinal);
        Assert.Equal(13, table.Length);
        Assert.Contains("best x", table[2], StringComparison.Ordinal);
        Assert.Contains("best 1 - x", table[^1], StringComparison.Ordinal);
        Assert.Single(table, row => row.Contains("balanced", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(Pair, "sqrt(x) - y, higher is better")]
    [InlineData("minimize = ['x', 'y', 'x < y']\nmaximize = ['x + y']", "x < y")]
    [InlineData("minimize = ['1e308 * x', '-1e308 * x']", "balanced point")]
    [InlineData("minimize = ['1.7e308 * (2 * x - 1)', '-x', '1']", "balanced point")]
    [InlineData("minimize = ['1', '2']", "auto, seed 1: 1 point")]
    public void Plot_DrawsTheFront(string head, string text)
    {
        Assert.Equal(0, Solve(head, "--plot", folder["front.svg"]).Status);
        Assert.Contains(text, XDocument.Load(folder["front.svg"]).Descendants().Select(element => element.Value));
        Assert.DoesNotContain("NaN", File.ReadAllText(folder["front.svg"]), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Pair + "\nconstraints = ['x >= 2']", "No feasible point")]
    [InlineData("minimize = ['x', 'y', 'log(-1 - x)']", "There is no answer")]
    public void WithNothingFeasible_TheFrontIsEmpty(string head, string complaint)
    {
        ToolRun run = Solve(head, "--json", "--plot", folder["front.svg"]);
        Assert.Equal((1, 0), (run.Status, run.Json.GetProperty("front").GetArrayLength()));
        Assert.Contains(complaint, run.Error, StringComparison.Ordinal);
        Assert.Contains("no feasible point", File.ReadAllText(folder["front.svg"]), StringComparison.Ordinal);
        Assert.Contains(complaint, Solve(head).Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("minimize = ['x']", "--points=5", "--points limits the front")]
    [InlineData(Pair, "--points=0", "--points")]
    [InlineData(Pair, "--algorithm=gwo", "Use auto, mogwo or nsga2.")]
    [InlineData(Pair, "--target=1", "state it as a constraint")]
    public void OptionsThatDoNotFit_AreRefused(string head, string option, string expected) =>
        Solve(head, option).AssertRefused(expected);

    [Fact]
    public void Eval_GivesEachValue_AndNamesOneThatIsNotFinite()
    {
        string file = Write("minimize = ['x', 'log(y)']");
        Assert.Equal([0.5, 0], Values(ToolRun.Of("eval", file, "--at=0.5,1", "--json").Json));

        ToolRun failed = ToolRun.Of("eval", file, "--at=0.5,0");
        Assert.Equal(1, failed.Status);
        Assert.StartsWith("x       0.5\nlog(y)  none\n", failed.Out.ReplaceLineEndings("\n"), StringComparison.Ordinal);
        Assert.Contains("'log(y)' has no finite value", failed.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Worker_GivesTheFrontOfALocalRun()
    {
        await using var cluster = new Cluster();
        using var worker = new ToolProcess(["worker", Write(Pair), "--nats", cluster.Local.Url]);
        string[] solve = ["solve", folder["p.toml"], "--evaluations=100", "--seed=1", "--json"];
        Assert.Equal(
            ToolRun.Of(solve).Json.GetProperty("front").GetRawText(),
            ToolRun.Of([.. solve, "--nats", cluster.Local.Url]).Json.GetProperty("front").GetRawText()
        );
    }

    private static double[] Values(JsonElement point) =>
        [.. point.GetProperty("values").EnumerateArray().Select(value => value.GetDouble())];

    private string Write(string head) =>
        folder.Write("p.toml", head + "\n[variables]\nx = { min = 0, max = 1 }\ny = { min = 0, max = 1 }");

    private ToolRun Solve(string head, params string[] options) =>
        ToolRun.Of(["solve", Write(head), "--evaluations=500", "--seed=1", .. options]);
}
