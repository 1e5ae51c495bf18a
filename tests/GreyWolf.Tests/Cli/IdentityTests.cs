using GreyWolf.Cli;

namespace GreyWolf.Tests.Cli;

public sealed class IdentityTests : IDisposable
{
    private const string Rows = "x,y,unused\n1,2.5,7\n3,4,8\n";
    private const string Text = """
        minimize = "cost + sum((y - model)^2)"
        constraints = ["-a <= if(metal == 'tin', 1, 2)"]
        [variables]
        a = { min = 0, max = 1 }
        metal = { choices = ["steel", "tin"] }
        [definitions]
        model = "a * x / half"
        half = 0.5
        [data]
        file = "rows.csv"
        [program]
        command = ["sim", "fast"]
        """;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    // Journals on users' disks hold these.
    [Fact]
    public void Identity_NeverChanges()
    {
        Assert.Equal("d7ef094bdc7be4c205d95eef46036da343f2164d2286561bf819db0b322974dd", Of(Text, Rows));
        Assert.Equal(
            "e47962ca4975c3ca864afdecd692f46289a29e85df7600d3f6dbbf743eb45093",
            new ProblemSource("Sphere", Shift: 7).Load().Identity
        );
    }

    [Theory]
    [InlineData("model)^2)\"", "(model) ) ** 2.0)\" # a comment", true)]
    [InlineData("\"fast\"]", "\"fast\"]\ntimeout = 5\npersistent = true", true)]
    [InlineData("model = \"a * x / half\"\nhalf = 0.5", "half = '0.50'\nspare = 1\nmodel = 'a*x/half'", true)]
    [InlineData("2.5,7", "2.50,9", true)]
    [InlineData("2.5,7", "2.6,7", false)]
    [InlineData("0.5\n", "0.6\n", false)]
    [InlineData("x / half", "x * half", false)]
    [InlineData("<=", ">=", false)]
    [InlineData("fast", "slow", false)]
    [InlineData("\"steel\", \"tin\"", "\"tin\", \"steel\"", false)]
    public void Identity_FollowsWhatDeterminesTheValues(string before, string after, bool isSame)
    {
        var (text, rows) = (
            Text.Replace(before, after, StringComparison.Ordinal),
            Rows.Replace(before, after, StringComparison.Ordinal)
        );
        Assert.NotEqual((Text, Rows), (text, rows));
        Assert.Equal(isSame, Of(Text, Rows) == Of(text, rows, "elsewhere.toml"));
    }

    [Fact]
    public void BuiltIns_DifferByNameDimensionInstanceAndShift()
    {
        ProblemSource[] sources =
        [
            new("sphere"),
            new("rastrigin"),
            new("sphere", 5),
            new("sphere", Shift: 1),
            new("bbob-f1"),
            new("bbob-f1", Instance: 2),
        ];
        Assert.Distinct(sources.Select(source => source.Load().Identity));
        Assert.Equal(sources[4].Load().Identity, new ProblemSource("bbob-f1", 10, 1).Load().Identity);
    }

    private string Of(string text, string rows, string name = "p.toml")
    {
        folder.Write("rows.csv", rows);
        using LoadedProblem loaded = ProblemFile.Parse(text, folder[name]);
        return loaded.Identity;
    }
}
