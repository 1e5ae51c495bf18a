using System.Numerics;
using System.Text.Json;
using System.Xml.Linq;

namespace GreyWolf.Tests.Cli;

public sealed class FittingTests : IDisposable
{
    private const string Rows = "x,y,note\n1,3,a\n2,5,b\n4,9,\n";
    private readonly ScratchFolder folder = new();

    public static TheoryData<string> RowFormulas =>
        [
            .. Operations.OfOne.Keys.Select(function => $"{function}(a * x)"),
            .. Operations.OfTwo.Keys.Select(function => $"{function}(y, x * a)"),
            .. Operations.Symbols.Keys.Select(symbol => $"x {symbol} y"),
            "a * a / 3 * x - -y^3 + x^-2",
            "1 + if(x > y, a * 2, if(a > 0, sin(a), 1) * log(y))",
            "if(sqrt(x - 0.5), 1, 2)",
            "min(1, sqrt(x - 0.5))",
            "a",
        ];

    public void Dispose() => folder.Dispose();

    // The twin is the scalar compiler, called row by row.
    [Theory]
    [MemberData(nameof(RowFormulas))]
    public void Sum_MatchesItsScalarTwin_WithAnyTail(string formula)
    {
        Problem twin = ProblemFile
            .Parse(
                $"minimize = '{formula}'\n[variables]\n"
                    + string.Concat("axy".Select(name => $"{name} = {{ min = 0, max = 9 }}\n")),
                "twin.toml"
            )
            .Problem;
        var random = new Random(1);
        foreach (int count in new[] { 1, 7, 8, 21 })
        {
            (double X, double Y)[] rows =
            [
                .. Enumerable.Range(0, count).Select(_ => (random.Next(1, 9) / 7.0, random.Next(1, 9) / 7.0)),
            ];
            Problem sum = Load(
                $"sum({formula})",
                rows: "x,y\n" + string.Concat(rows.Select(row => Names.Invariant($"{row.X},{row.Y}\n")))
            ).Problem;
            Assert.Equal(rows.Sum(row => twin.Evaluate([0.75, row.X, row.Y]).Value), sum.Evaluate([0.75]).Value, 1e-11);
        }
    }

    [Fact]
    public void Exp_MatchesItsScalarTwin_OverTheWholeRange()
    {
        foreach (
            double x in new[]
            {
                0,
                double.NaN,
                double.PositiveInfinity,
                double.NegativeInfinity,
                710,
                -746,
                1e300,
                -1e300,
            }
        )
            Assert.Equal(Math.Exp(x), RowKernels.Exp(new Vector<double>(x))[0]);
        for (double x = -745; x < 709.78; x += 0.0137)
            Assert.InRange(
                BitConverter.DoubleToInt64Bits(RowKernels.Exp(new Vector<double>(x))[0])
                    - BitConverter.DoubleToInt64Bits(Math.Exp(x)),
                -2,
                2
            );
    }

    [Fact]
    public void Sum_AddsInOneOrder_AtAnyWidth()
    {
        double[] x = [.. Enumerable.Range(1, 101).Select(i => Math.Tan(i))],
            p = new double[8];
        for (int i = 0; i < x.Length; i++)
            p[i % 8] += x[i];
        Problem sum = Load(
            "sum(x)",
            rows: "x\n" + string.Concat(x.Select(value => Names.Invariant($"{value}\n")))
        ).Problem;
        Assert.Equal(((p[0] + p[1]) + (p[2] + p[3])) + ((p[4] + p[5]) + (p[6] + p[7])), sum.Evaluate([0]).Value);
    }

    [Theory]
    [InlineData("mean(y - a * x)", "", 1)]
    [InlineData("sum((y - mean(y))^2)", "", 56.0 / 3)]
    [InlineData("1 + sum(r^2) / sum(r * x)", "r = 'y - model'\nmodel = 'slope * x'\nslope = 'a * 1'", 1 + 3.0 / 7)]
    [InlineData("sum(z^2)", "z = 'c / sqrt(mean(c^2))'\nc = 'x - mean(x)'", 3)]
    [InlineData("if(a > 5, sum(x * (a + 1)), sum(y * (a + 1)))", "", 51)]
    [InlineData("sum(X + ` Y `)", "unused = 'note + 1'", 24)]
    public void Aggregates_Nest_AndSeeDefinitions(string objective, string definitions, double expected) =>
        Assert.Equal(expected, Load(objective, definitions).Problem.Evaluate([2]).Value, 1e-12);

    [Theory]
    [InlineData("e,Flow Rate\n5,2\n", 10)]
    [InlineData("E;flow rate\n5;1,0\n", Math.E)]
    public void Column_HidesAConstant_OnlyWhenSpeltExactly(string rows, double expected) =>
        Assert.Equal(expected, Load("sum(e * flowrate)", rows: rows).Problem.Evaluate([0]).Value);

    [Theory]
    [InlineData("y - a", "", Rows, "p.toml:1:13: 'y' is a column, so it has a value only inside sum(…) or mean(…).")]
    [InlineData("sum(y) + r", "r = 'y - a'", Rows, "'r' depends on a column")]
    [InlineData("sum(noet)", "", Rows, "Did you mean 'note'?")]
    [InlineData("sum(note)", "", Rows, "Row 2, column 'note' holds 'a'")]
    [InlineData("sum(x, y)", "", Rows, "sum takes 1 argument")]
    [InlineData("sum(y)", "", "x,y\n1,2\n2,\n3,4\n", "Row 3, column 'y' is empty")]
    [InlineData("sum(a)", "", "a,y\n1,2\n", "'a' is both a column")]
    public void BadFit_IsRefused(string objective, string definitions, string rows, string message) =>
        ToolRun.Of("solve", Write(objective, definitions, rows)).AssertRefused(message);

    [Fact]
    public void SumsPastTheLimit_AreRefused() =>
        ToolRun
            .Of(
                "solve",
                Write(
                    string.Join('+', Enumerable.Repeat("sum(r)", 200)),
                    $"r = '{string.Join('+', Enumerable.Repeat("x", 200))}'"
                )
            )
            .AssertRefused("at most 10,000 terms");

    [Theory]
    [InlineData("", "no [data] section")]
    [InlineData("[data]\nfile = 'rows.svg'", "never overwritten")]
    [InlineData("[data]\nfile = 'rows.svg'\nsheet = 'One'", "no sheet 'One'")]
    [InlineData("[data]\nsheet = 'One'", "[data] needs a file")]
    public void BadDataSection_IsRefused(string section, string message) =>
        ToolRun
            .Of(
                "solve",
                folder.Write("p.toml", $"minimize = 'sum(a)'\n[variables]\na = {{ min = 0, max = 1 }}\n{section}"),
                "--plot",
                folder.Write("rows.svg", Rows)
            )
            .AssertRefused(message);

    [Theory]
    [InlineData("sum((y - a * x - 1)^2)", "", 21.0)]
    [InlineData("sqrt(mean(abs(r)))", "r = 'a * x + 1 - y'", 21.0)]
    [InlineData("sum((y - model)^2) / sum((y - mean(y))^2)", "model = 'a * (x - mean(x)) + mean(y)'", 21.0)]
    [InlineData("sum((a * x * y)^2)", "", null)]
    public void Curve_IsFoundFromTheResidual(string objective, string definitions, double? atTen) =>
        Assert.Equal(atTen, Load(objective, definitions).Curve?.At([2])(10) is { } value ? Math.Round(value, 9) : null);

    [Fact]
    public void SpringExample_FindsItsParameters_AndDrawsTheCurve()
    {
        JsonElement found = ToolRun
            .Of(
                "solve",
                Repository.File("examples/damped-spring.toml"),
                "--seed",
                "1",
                "--json",
                "--plot",
                folder["fit.svg"]
            )
            .Json.GetProperty("variables");
        Assert.All(found.EnumerateObject().Zip([5, 0.3, 2.4, 0.5, 1]), pair =>
            Assert.Equal(pair.Second, pair.First.Value.GetDouble(), 0.06 * pair.Second)
        );
        XElement figure = XElement.Load(folder["fit.svg"]);
        Assert.All(["fitted curve", "Position", "Evaluations"], text =>
            Assert.Contains(text, figure.Value, StringComparison.Ordinal)
        );
        Assert.Distinct(figure.Descendants().Attributes("id").Select(id => id.Value));
    }

    [Fact]
    public void NistModels_GiveTheCertifiedSums()
    {
        string files = Repository.Shared("data/nist");
        Assert.All(NistProblems.Residuals.Keys, name =>
        {
            NistProblem nist = NistProblems.Load(files, name);

            // Some certified parameters lie outside the box, so the objective is called directly.
            double sum = nist.Problem.Objective(new Evaluation(nist.Point, [], 1, 0, 0, default));
            Assert.Equal(nist.Value, sum, nist.Target - nist.Value);
        });
    }

    [Theory]
    [InlineData("Misra1a")]
    [InlineData("DanWood")]
    [InlineData("Rat42")]
    public void NistProblem_IsSolved(string name)
    {
        NistProblem nist = NistProblems.Load(Repository.Shared("data/nist"), name);
        Assert.Equal(nist.Value, NistProblems.Solve(nist.Problem, seed: 1).Value, 1e-6 * nist.Value);
    }

    private LoadedProblem Load(string objective, string definitions = "", string rows = Rows) =>
        ProblemFile.Load(Write(objective, definitions, rows));

    private string Write(string objective, string definitions = "", string rows = Rows)
    {
        folder.Write("rows.csv", rows);
        return folder.Write(
            "p.toml",
            $"minimize = '{objective}'\n[variables]\na = {{ min = 0, max = 9 }}\n[definitions]\n{definitions}\n[data]\nfile = 'rows.csv'"
        );
    }
}
