using System.Text;
using GreyWolf.Lab;

namespace GreyWolf.Tests.Cli;

public sealed class ProblemFileTests
{
    private const string Head = "minimize = 'x'\n[variables]\n",
        X = "\n[variables]\nx = { min = 0, max = 9 }\n";

    [Theory]
    [InlineData("", "1:1", "needs minimize")]
    [InlineData("minimize = '1'", "1:1", "needs a [variables]")]
    [InlineData(Head, "2:2", "at least one variable")]
    [InlineData("minimise = 'x'" + X, "1:1", "Did you mean 'minimize'?")]
    [InlineData("minimize = 'x'\nmaximize = 'x'" + X, "2:1", "not both")]
    [InlineData("minimize = x^2" + X, "1:12", "goes in quotes")]
    [InlineData("minimize = true" + X, "1:12", "a formula in quotes, but found true")]
    [InlineData("minimize = \"x + yy\"" + X, "1:17", "no variable or definition 'yy'")]
    [InlineData("minimize = \"x\\t+\\u0020yy\"" + X, "1:23", "'yy'")]
    [InlineData("minimize = '''\nx +\n  yy'''" + X, "3:3", "'yy'")]
    [InlineData("minimize = \"\"\"x + \\\n   yy\"\"\"" + X, "2:4", "'yy'")]
    [InlineData("minimize = 'x'\nconstraints = 'x <= 1'" + X, "2:15", "needs a list")]
    [InlineData("minimize = 'x'\nconstraints = [\n  'x <= 1',\n  'x < 1']" + X, "4:6", "but found '<'")]
    [InlineData("minimize = 'x'\nconstraints = ['x']" + X, "2:17", "has none")]
    [InlineData("minimize = 'x'\ntolerance = -1" + X, "2:13", "0 or more")]
    [InlineData("minimize = 'x'" + X + "[definitions]\ntolerance = 1", "5:1", "belongs above")]
    [InlineData("minimize = 'x'" + X + "[definitions]\nx = 1", "5:1", "is a variable already")]
    [InlineData("minimize = 'x'" + X + "[definitions]\nunused = 'oops'", "5:11", "'oops'")]
    [InlineData("minimize = 'a'" + X + "[definitions]\na = 'b'\nb = '1 + a'", "6:10", "a -> b -> a")]
    [InlineData("minimize = 'x'" + X + "x = { min = 0, max = 1 }", "4:1", "already defined")]
    [InlineData("minimize = 'x'\n[[variables]]", "2:1", "single brackets")]
    [InlineData(Head + "x = [0, 1]", "3:5", "{ min = 0, max = 1 }")]
    [InlineData(Head + "x = { min = 0, mx = 1 }", "3:16", "Did you mean 'max'?")]
    [InlineData(Head + "x = { min = 0 }", "3:1", "has no max")]
    [InlineData(Head + "x = { min = 2, max = 1 }", "3:1", "min = 2 above max = 1")]
    [InlineData(Head + "x = { min = 0, max = inf }", "3:22", "a finite number")]
    [InlineData(Head + "x = { min = '0', max = 1 }", "3:13", "found the text '0'")]
    [InlineData(Head + "x = { min = 0, max = 1, log = true }", "3:1", "above 0")]
    [InlineData(Head + "x = { min = 1, max = 9, log = true, step = 1 }", "3:25", "both 'log' and 'step'")]
    [InlineData(Head + "x = { min = 0.5, max = 9, integer = true }", "3:13", "a whole number")]
    [InlineData(Head + "x = { min = 0, max = 1, start = 2 }", "3:33", "from 0 to 1")]
    [InlineData(Head + "x = { choices = [] }", "3:1", "at least one choice")]
    [InlineData(Head + "x = { choices = [1, 'a'] }", "3:21", "all numbers or all texts")]
    [InlineData(Head + "x = { choices = [1], min = 0 }", "3:22", "cannot have 'min'")]
    [InlineData(Head + "y = { choices = ['a'], start = 'b' }\nx = { choices = [1] }", "3:32", "one of a")]
    public void Error_NamesItsPlaceAndCause(string text, string place, string cause)
    {
        string message = Assert.Throws<InputException>(() => ProblemFile.Parse(text, "p.toml")).Message;
        Assert.StartsWith($"p.toml:{place}: ", message, StringComparison.Ordinal);
        Assert.Contains(cause, message, StringComparison.Ordinal);
    }

    [Fact]
    public void EveryForm_GivesItsVariableAndStart()
    {
        SearchSpace space = ProblemFile
            .Parse(
                Head
                    + """
                    x = { min = 0, max = 4 }
                    n = { min = 1, max = 9, integer = true }
                    s = { min = 0, max = 1, step = 0.1, start = 0.3 }
                    g = { min = 0.25, max = 4, log = true }
                    c.choices = [2.5, 1, 0.5]
                    [variables.m]
                    choices = ["steel", "tin"]
                    start = "steel"
                    """,
                "p.toml"
            )
            .Problem.Space;
        Assert.Equal(
            [
                "from 0 to 4",
                "a whole number from 1 to 9",
                "from 0 to 1 in steps of 0.1",
                "from 0.25 to 4 on a log scale",
                "one of 0.5, 1, 2.5",
                "one of steel, tin",
            ],
            space.Variables.Select(variable => variable.Describe())
        );
        Assert.Equal([2, 5, 0.3, 1, 1, 0], space.StartPoint!);
    }

    [Fact]
    public void Constraints_ReportTheirExcess_AndEqualitiesTakeTheTolerance()
    {
        Solution at = ProblemFile
            .Parse(
                "maximize = 'x'\ntolerance = 0.5\nconstraints = ['x <= 5', 'x >= 5', 'x == 2.25', 'x == 3']" + X,
                "p.toml"
            )
            .Problem.Evaluate([2]);
        Assert.Equal([-3, 3, -0.25, -1], at.Constraints);
        Assert.Equal(["x >= 5", "x == 3"], at.BrokenConstraints);
    }

    [Fact]
    public void TextFromAWordProcessor_IsRead() =>
        Assert.Equal(
            -6,
            ProblemFile
                .Parse("minimize\u00A0= “3 × x”\n[variables]\nx = { min = −2, max = 1 }", "p.toml")
                .Problem.Evaluate([-2])
                .Value
        );

    [Theory]
    [InlineData(65001, true)]
    [InlineData(65001, false)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(12000, true)]
    [InlineData(1252, false)]
    public void AnyEncodingAndLineEnding_GivesTheSameText(int codePage, bool isMarked)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        Assert.Equal(
            "größe = 5 €\nb\nc\n",
            TextFile.Decode(encoding.GetBytes((isMarked ? "\uFEFF" : "") + "größe = 5 €\r\nb\rc\n"))
        );
    }

    [Theory]
    [InlineData('#', 5_000_000, "limit of 4 MB")]
    [InlineData('[', 100_000, "depth")]
    [InlineData('\0', 100, "not a text file")]
    public void FileThatIsNoProblem_IsRefused(char filler, int count, string cause)
    {
        using var folder = new ScratchFolder();
        ToolRun.Of("solve", folder.Write("p.toml", "a = " + new string(filler, count))).AssertRefused(cause);
    }

    [Fact]
    public void WeldedBeamExample_IsTheBuiltInProblem()
    {
        double[] point = [0.3, 4, 8, 0.25];
        Solution file = ProblemFile.Load(Repository.File("examples/welded-beam.toml")).Problem.Evaluate(point),
            builtIn = Benchmarks.Create("welded-beam").Problem.Evaluate(point);
        Assert.Equal(builtIn.Value, file.Value, 1e-12);
        Assert.Equal(builtIn.Constraints, file.Constraints, (a, b) => Math.Abs(a - b) < 1e-8);
    }
}
