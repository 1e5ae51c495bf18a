using System.Text.Json;

namespace GreyWolf.Tests.Cli;

public sealed class ListFileTests : IDisposable
{
    private const string Lists = """
        w = { min = 0, max = 9, per_row = true }
        k = { min = 1, max = 3, integer = true }
        route = { order = 3 }
        jobs = { order = ["cut", "weld"] }
        """;
    private const string Data = "[data]\nfile = 'rows.csv'";
    private const string Point = "--at=[1, 2, 4],2,3,1,2,[\"weld\",\"cut\"]";
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("sum(w)", 7)]
    [InlineData("sum(w * x) + mean(route)", 172)]
    [InlineData("sum(centred * 3)", 0)]
    [InlineData("sum(w * sum(jobs == 'cut'))", 7)]
    [InlineData("w[3] + x[1 + 1] + route[1]", 27)]
    [InlineData("w[k] + x[route[1]] + w[k + 1]", 36)]
    [InlineData("sum(x[route] * w)", 130)]
    [InlineData("sum(w[group])", 6)]
    [InlineData("sum(w * w[k])", 14)]
    [InlineData("sum(w * x[next(route)])", 170)]
    [InlineData("sum(w * previous(x))", 130)]
    [InlineData("sum(if(place(w) > 1, w[place(w) - 1], 0))", 3)]
    [InlineData("(jobs[1] == 'weld') + 2 * ('cut' == jobs[k - 1]) + 4 * (jobs[1] != jobs[2])", 5)]
    [InlineData("sum(place(jobs) * (jobs == 'cut'))", 2)]
    public void Formula_HasItsValue(string formula, double expected) =>
        Assert.Equal(
            expected,
            ToolRun.Of("eval", Write(formula), Point, "--json").Json.GetProperty("value").GetDouble(),
            1e-12
        );

    [Theory]
    [InlineData("w[k + 2]")]
    [InlineData("w[k - 2]")]
    [InlineData("w[k * 0.75]")]
    [InlineData("sum(x[route * 1e300])")]
    public void ComputedIndexOutOfRange_IsAFailedEvaluation(string formula) =>
        Assert.Contains("no finite value", ToolRun.Of("eval", Write(formula), Point).Error);

    [Fact]
    public void SumOfAnyLength_HasTheBitsOfEightPartialSums_AndIgnoresItsNeighbours()
    {
        var random = new RandomSource(5);
        for (int count = 1; count <= 26; count++)
        {
            double[] w = [.. Enumerable.Range(0, count).Select(_ => random.NextDouble())];
            var p = new double[8];
            for (int i = 0; i < count; i++)
                p[i % 8] += w[(i + 1) % count] / w[i];
            string variables = $"w = {{ min = 0, max = 1, count = {count} }}\nzero = {{ min = 0, max = 0 }}";
            Problem problem = ProblemFile.Load(Write("sum(next(w) / w)", variables, "")).Problem;
            double expected = ((p[0] + p[1]) + (p[2] + p[3])) + ((p[4] + p[5]) + (p[6] + p[7]));
            Assert.Equal(expected, problem.Evaluate([.. w, 0]).Value);
        }
    }

    [Theory]
    [InlineData("1 + w", "1:17: 'w' is a list, so it has a value only inside sum")]
    [InlineData("2 * route", "1:17: 'route' is an ordering, not a number")]
    [InlineData("centred", "1:13: 'centred' depends on a list")]
    [InlineData("sum(jobs)", "1:17: 'jobs' is an ordering of texts, not a number")]
    [InlineData("x[jobs[1]]", "1:15: 'jobs[1]' is a choice of texts")]
    [InlineData("jobs[1] == 'wled'", "Did you mean 'weld'?")]
    [InlineData("sum(x * (jobs == 'cut'))", "1:22: 'jobs' has 2 elements, but 'x' has 3 rows")]
    [InlineData("sum((jobs == 'cut') * centred)", "'centred' has 3 elements, but 'jobs' has 2")]
    [InlineData("w[0]", "1:15: An index of 'w' must be a whole number from 1 to 3, but this is 0.")]
    [InlineData("x[4]", "but this is 4.")]
    [InlineData("w[1.5]", "but this is 1.5.")]
    [InlineData("jobs[route[1]] == 'cut'", "from 1 to 2, but this can be 3.")]
    [InlineData("sum(w[x])", "but this can be 10.")]
    [InlineData("x[w[1]]", "but this can be 0.")]
    [InlineData("k[1]", "1:13: 'k' is not a list")]
    [InlineData("next(w)", "1:18: 'w' is a list")]
    [InlineData("sum(next(w + 1))", "takes the name of one list")]
    [InlineData("w[1", "1:14: This '[' is never closed")]
    [InlineData("w[1, 2]", "one index")]
    [InlineData("2 * [k + 1]", "Group with ( and )")]
    public void BadFormula_IsRefusedAtItsPlace(string formula, string message) =>
        ToolRun.Of("solve", Write(formula)).AssertRefused(message);

    [Theory]
    [InlineData("min = 0, max = 1, count = 0", "3:33: 'count' needs a whole number from 1 to 100,000")]
    [InlineData("min = 0, max = 1, count = 2.5", "'count' needs a whole number")]
    [InlineData("order = 1e12", "'order' needs a whole number")]
    [InlineData("order = []", "needs from 1 to 100,000 elements")]
    [InlineData("order = [1, 2]", "needs a list of texts")]
    [InlineData("order = 3, min = 1", "has an order, so it cannot have 'min'")]
    [InlineData("min = 0, max = 1, per_row = true", "3:25: Variable 'v' has per_row, but the problem has no [data]")]
    [InlineData("min = 0, max = 1, per_row = true, count = 2", "cannot have 'count'")]
    [InlineData("min = 0, max = 1, count = 3, start = [0, 1]", "3:44: The start of 'v' needs 3 values, but has 2.")]
    [InlineData("min = 0, max = 1, count = 2, start = [0, 7]", "3:48: 'start' needs a value that is from 0 to 1")]
    [InlineData("order = 3, start = [1, 2, 2]", "3:33: 'v' is an ordering, so its start cannot hold 2 twice")]
    [InlineData("order = 3, start = 1", "'start' needs a list")]
    public void BadList_IsRefusedAtItsPlace(string keys, string message) =>
        ToolRun.Of("solve", Write("1", $"v = {{ {keys} }}", "")).AssertRefused(message);

    [Fact]
    public void ConstraintOnAWholeList_IsRefusedWithItsRemedy() =>
        ToolRun
            .Of(
                "solve",
                folder.Write("p.toml", "minimize = 1\nconstraints = ['w <= 1']\n[variables]\nw = { order = 2 }")
            )
            .AssertRefused("write sum(max(a - b, 0)) <= 0");

    [Theory]
    [InlineData("--at=1,2,4,2,3,1,2,weld", "(3 of w, k, 3 of route, 2 of jobs): 9 in all, but found 8")]
    [InlineData("--at=1,2,4,2,3,1,1,weld,cut", "each item of the ordering 'route' once")]
    public void BadPoint_IsRefused(string at, string message) =>
        ToolRun.Of("eval", Write("k"), at).AssertRefused(message);

    [Fact]
    public void Starts_ReachAProgramAndTheResultAsArrays()
    {
        using var program = new ProgramFolder();
        const string variables = """
            w = { min = 0, max = 9, count = 2, start = 0.5 }
            metal = { choices = ["tin", "steel"], count = 2, start = ["steel", "tin"] }
            route = { order = 3 }
            """;
        string file = program.Problem(
            "cat > input; echo \"$@\" > arguments; echo 1",
            variables: variables,
            command: "['sh', 'sim.sh', '{route}', '{metal}', '{metal[1]}']"
        );
        JsonElement found = ToolRun.Of("solve", file, "--evaluations", "1", "--json").Json.GetProperty("variables");

        const string expected = """{"w":[0.5,0.5],"metal":["steel","tin"],"route":[1,2,3]}""";
        Assert.Equal([expected], program.Lines("input"));
        Assert.Equal(["""[1,2,3] ["steel","tin"] steel"""], program.Lines("arguments"));
        Assert.True(JsonElement.DeepEquals(JsonElement.Parse(expected), found));
    }

    [Fact]
    public void LongList_IsPrintedWholeOnFewLines()
    {
        string file = Write("1", "w = { min = 0, max = 1, count = 500, start = 0 }\nroute = { order = 30 }", "");
        string printed = ToolRun.Of("solve", file, "--evaluations", "1").Out;
        Assert.Matches("w +all 0\\s+route\\[1…27\\] +1, 2, 3, .*, 27\\s+route\\[28…30\\] +28, 29, 30\\s", printed);
    }

    [Fact]
    public void Identity_DependsOnTheIndex() =>
        Assert.NotEqual(ProblemFile.Load(Write("w[1]")).Identity, ProblemFile.Load(Write("w[2]")).Identity);

    private string Write(string objective, string variables = Lists, string rest = Data)
    {
        folder.Write("rows.csv", "x,group\n10,1\n20,3\n30,1\n");
        string definitions = variables == Lists ? "[definitions]\ncentred = 'w - mean(w)'" : "";
        return folder.Write("p.toml", $"minimize = \"{objective}\"\n[variables]\n{variables}\n{rest}\n{definitions}");
    }
}
