using System.Xml.Linq;
using GreyWolf.Cli;

namespace GreyWolf.Tests.Cli;

public sealed class OutputTests : IDisposable
{
    private const string X = "\n[variables]\nx = { min = -1, max = 1 }\n";
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("x^2")]
    [InlineData("0")]
    [InlineData("1e308 * x")]
    [InlineData("1e308")]
    [InlineData("1e-320 * x")]
    [InlineData("1 + 1e-15 * x")]
    [InlineData("sqrt(-2 + x)")]
    public void Plot_IsWellFormed_AndKeepsTheUsersText(string objective)
    {
        const string name = "a&b_{c} волк";
        ToolRun.Of(
            "solve",
            folder.Write(name + ".toml", $"minimize = '{objective}'" + X),
            "--seed",
            "1",
            "--plot",
            folder["p.svg"]
        );
        string text = XDocument.Load(folder["p.svg"]).Root!.Value.Replace("\u200B", "", StringComparison.Ordinal);
        Assert.Contains(name, text, StringComparison.Ordinal);
        Assert.DoesNotContain("exception", text, StringComparison.OrdinalIgnoreCase);
    }

    [Theory]
    [InlineData("welded-beam", "auto", true)]
    [InlineData("sphere", "gwo", false)]
    public void Plot_SpreadsOutAnEarlyFall(string problem, string algorithm, bool isLogarithmic)
    {
        ToolRun.Of("solve", problem, "--algorithm", algorithm, "--seed", "1", "--plot", folder["p.svg"]);
        Assert.Equal(
            isLogarithmic,
            File.ReadAllText(folder["p.svg"]).Contains("Evaluations (log scale)", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void HelpBeforeACommand_IsItsHelp() =>
        Assert.Equal(ToolRun.Of("esn", "tune", "--help"), ToolRun.Of("help", "esn", "tune"));

    [Theory]
    [InlineData("list")]
    [InlineData("solve spring --evaluations 50")]
    [InlineData("compare --algorithms gwo,pso --problems sphere --shift --runs 2 --evaluations 100")]
    [InlineData("esn tune DATA --target x --horizon 1 --max-units 10 --evaluations 5")]
    public void JsonFields_AreSnakeCase(string line)
    {
        ToolRun run = ToolRun.Of([
            .. line.Split(' ').Select(word => word == "DATA" ? Repository.File("examples/mackey-glass.csv") : word),
            "--json",
        ]);
        Assert.NotEmpty(run.Json.EnumerateObject());
        Assert.DoesNotMatch("\"[a-z]+[A-Z-][^\"]*\":", run.Out);
    }

    [Fact]
    public void LogScale_PutsZeroBelowEveryOtherValue()
    {
        var scale = new ValueScale([100, 1e-9, 0]);
        Assert.True(scale.IsLogarithmic);
        Assert.InRange(scale.Height(0), -15, -10);
        Assert.False(new ValueScale([100, 1e-9, -1]).IsLogarithmic);
    }

    [Fact]
    public void Input_IsNeverOverwritten_EvenThroughALink()
    {
        string problem = folder.Write("p.svg", "minimize = 'x'" + X);
        ToolRun.Of("solve", problem, "--plot", problem).AssertRefused("is an input");
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need a privilege on Windows.");
        Directory.CreateSymbolicLink(folder["link"], folder.Root);
        ToolRun.Of("solve", problem, "--plot", folder["link/p.svg"]).AssertRefused("is an input");
    }

    [Fact]
    public void FailedWrite_LeavesTheOldFileAndNothingElse()
    {
        string path = folder.Write("out.txt", "old");
        Assert.Throws<InputException>(() =>
            OutputFile
                .Prepare("--out", path, [])
                .Write(stream =>
                {
                    stream.WriteByte(1);
                    throw new IOException("The disk is full.");
                })
        );
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Root))));
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void ProgressBar_ShowsOnlyOnATerminal_OnceWorkLasts(bool isInteractive, bool isColored)
    {
        using var error = new StringWriter();
        using var bar = new ProgressBar(new Terminal(TextWriter.Null, error, isInteractive, isColored), "gwo");
        bar.Report(1, 10);
        Assert.Empty(error.ToString());
        Thread.Sleep(350);
        bar.Report(5, 10, "best 1.5");
        Assert.Equal(isInteractive, error.ToString().Contains("5/10  best 1.5", StringComparison.Ordinal));
        Assert.Equal(isColored, error.ToString().Contains('\e'));
    }
}
