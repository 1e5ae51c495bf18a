using GreyWolf.Tests.Cli;

namespace GreyWolf.Tests;

/// <summary>The examples of docs/lists.md, the C# one word for word.</summary>
public sealed class ListExamples
{
    private const double ShortestTour = 376.23245;

    [Fact]
    public void ListAndOrdering_AreSolvedInCSharp()
    {
        var space = new SearchSpace(
            Variable.Real("share", 0, 1).Repeat(3),
            Variable.Ordering("jobs", "cut", "weld", "paint")
        ).WithStart("share", 0.2);
        VariableBlock jobs = space.Blocks[1];
        double[] hours = [3, 1, 2];

        var result = Optimizer.Minimize(x => x[0] + x[1] + x[2] + Waiting(jobs.Of(x)), space);
        Console.WriteLine($"{string.Join(", ", result.Texts("jobs"))}; {result.Values("share").Sum()}");

        double Waiting(ReadOnlySpan<double> order) => 2 * hours[(int)order[0]] + hours[(int)order[1]];

        Assert.Equal(["weld", "paint", "cut"], result.Texts("jobs"));
        Assert.Equal(4, result.Value, 1e-4);
    }

    [Fact]
    public void Knapsack_ReachesTheOptimumOfDynamicProgramming()
    {
        InputTable items = TableReader.Read(Repository.File("examples/knapsack.csv"));
        var best = new double[9001];
        foreach (var (grams, worth) in items.Numbers("grams").Zip(items.Numbers("worth")))
        {
            for (int room = 9000; room >= grams; room--)
                best[room] = Math.Max(best[room], best[room - (int)grams] + worth);
        }

        Assert.Equal(best[^1], Solve("examples/knapsack.toml"));
    }

    [Fact]
    public void Route_IsTheShortestTour() => Assert.Equal(ShortestTour, Solve("examples/route.toml"), 1e-5);

    // Row r of the pairs costs r, so the pair (a, b) costs 3 (a − 1) + b.
    [Theory]
    [InlineData("sum(if(place(route) < 3, route * next(route), 0))", 6 + 3)]
    [InlineData("sum(cost[3 * (route - 1) + next(route)]^2)", 36 + 49 + 4)]
    [InlineData("sum(cost[3 * (place(route) - 1) + route]^2)", 4 + 36 + 49)]
    [InlineData("sum(place(jobs) * ((jobs == 'cut') - (jobs == 'weld')))", -1)]
    public void Recipe_HasItsValue(string formula, double expected)
    {
        using var folder = new ScratchFolder();
        folder.Write("pairs.csv", "cost\n" + string.Join('\n', Enumerable.Range(1, 9)));
        string text = $"""
            minimize = "{formula}"
            variables.route.order = 3
            variables.jobs.order = ["cut", "weld"]
            data.file = "pairs.csv"
            """;
        Assert.Equal(expected, ProblemFile.Parse(text, folder["p.toml"]).Problem.Evaluate([2, 3, 1, 0, 1]).Value);
    }

    private static double Solve(string file) =>
        ToolRun.Of("solve", Repository.File(file), "--seed", "1", "--json").Json.GetProperty("value").GetDouble();
}
