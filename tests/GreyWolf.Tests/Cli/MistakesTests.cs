namespace GreyWolf.Tests.Cli;

public sealed class MistakesTests : IDisposable
{
    private const string X = "\n[variables]\nx = { min = 0, max = 9 }\n";
    private readonly ScratchFolder folder = new();

    public MistakesTests() => folder.Write("t.csv", "a,b,c,d\n1,2,5,5\n3,4,oops,6\n5,6,7,oops\n7,8,9,9\n");

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Tool_PrintsEachMistakeOnALine_InTheOrderOfTheFile()
    {
        const string text = """
            minimize = "sqr(x) + yy + cost"
            constraints = ["x < 1", "x + <= 2", "n <= zz"]
            tolerance = -1
            [variables]
            x = { min = 0, max = 1, start = 2 }
            n = { min = 2, max = 1 }
            m = { mn = 0, mx = 1 }
            [definitions]
            cost = "2 * (n + m"
            p = "q"
            q = "p"
            """;
        ToolRun run = ToolRun.Of("solve", folder.Write("p.toml", text));
        Assert.Equal((2, ""), (run.Status, run.Out));
        Assert.Equal(
            "1 1 2 2 2 3 5 6 7 7 9 11".Split(' '),
            run.Error.TrimEnd().Split('\n').Select(line => line[$"error: {folder["p.toml"]}:".Length..].Split(':')[0])
        );
    }

    [Theory]
    [InlineData("minimise = 'x'" + X)]
    [InlineData("minimize = 'x'\n[varaibles]\nx = { min = 0, max = 1 }")]
    [InlineData("minimize = 'a + sum(x)'\n[variables]\nx = { min = 0, max = 1 }\n[dta]\nfile = 't.csv'")]
    [InlineData("minimize = 'f'" + X + "[definitons]\nf = 'x'")]
    [InlineData("[variables]\nx = { min = 0, max = 1 }\nminimize = 'x'")]
    [InlineData("minimize = 'f'\nconstraints = ['f <= 1']" + X)]
    [InlineData("minimize = 'sum(w) + w[1] + sum(next(w))'" + X + "w = { min = 1, max = 0, count = 3 }")]
    [InlineData(
        "minimize = \"if(m == 'a', 1, 2) + (m != k)\"" + X + "m = { choices = ['a', 1] }\nk = { choices = ['a'] }"
    )]
    [InlineData("minimize = 'sum(f) + g'" + X + "[definitions]\nf = 'x +'\ng = 'mean(2 * f)'")]
    [InlineData("minimize = 'f'" + X + "[definitions]\nf = 'g + g'\ng = 'f * f'")]
    [InlineData("minimize = '(b - x * a)^2'" + X + "[data]\nfile = 't.csv'")]
    [InlineData("minimize = 'summ((b - x * a)^2)'" + X + "[data]\nfile = 't.csv'")]
    [InlineData("minimize = 'sum(a * w)'" + X + "w = { min = 0, max = 1, per_row = true }\n[data]\nfile = 'none.csv'")]
    [InlineData("minimize = 'sum(a * w + w)'" + X + "w = { min = 0, max = 1, count = 2 }\n[data]\nfile = 't.csv'")]
    [InlineData("minimize = 'sum(c) + mean(c) + c[1]'" + X + "[data]\nfile = 't.csv'")]
    [InlineData("minimize = 'sum(out)'" + X + "[program]\ncomand = ['sim']")]
    [InlineData("minimize = 'x'\nconstraints = ['x <= 1',\ntolerance = 1\nnoisy = true" + X)]
    [InlineData("minimize = 'y + z'" + X + "[experiment]\noutputs = 'y'")]
    public void OneMistake_BringsOnNoOthers(string text) => Assert.Single(MistakesOf(text));

    [Theory]
    [InlineData("minimize = x^2\ntolerance = 0,5\n[variables]\nx = { min = .5, max = 1 }", 3)]
    [InlineData("minimize = 'sum(c + d)'" + X + "[data]\nfile = 't.csv'", 2)]
    [InlineData("minimize = 'sqr(a)'" + X + "[data]\nfile = 'none.csv'", 2)]
    [InlineData("minimize = 'y'" + X + "[program]\ncommand = 'sim'\ntimeout = 0\npersistent = 1", 3)]
    [InlineData("minimize = ['x +', 'y', 'z']" + X + "x = { min = 0, max = 1 }", 4)]
    [InlineData("minimize = 'y + u + v'" + X + "[experiment]\noutputs = ['y']", 2)]
    public void SeparateMistakes_AreAllReported(string text, int count) => Assert.Equal(count, MistakesOf(text).Length);

    [Fact]
    public void ManyMistakes_AreCutShort()
    {
        string[] lines = MistakesOf(
            $"minimize = '{string.Join('+', Enumerable.Range(0, 5000).Select(i => $"y{i}"))}'{X}"
        );
        Assert.Equal(51, lines.Length);
        Assert.Contains("there may be more", lines[^1], StringComparison.Ordinal);
    }

    private string[] MistakesOf(string text) =>
        Assert.Throws<InputException>(() => ProblemFile.Parse(text, folder["p.toml"])).Message.Split('\n');
}
