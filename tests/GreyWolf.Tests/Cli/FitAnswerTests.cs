using System.Text.Json;
using System.Xml.Linq;
using GreyWolf.Cli;

namespace GreyWolf.Tests.Cli;

/// <summary>What the tool prints and draws of a fit.</summary>
public sealed class FitAnswerTests : IDisposable
{
    // The line is 2.2 + 0.6 x, with a sum of squares of 2.4 out of 6. The last row has no weight.
    private const string Rows = "x,y,z,w\n1,2,0,1\n2,4,1,1\n3,5,0,1\n4,4,0,1\n5,5,1,1\n6,90,0,0\n";
    private const string Line = "sum(w * (y - a - b * x)^2)";
    private const string Pair = "a = { min = -9, max = 9 }\nb = { min = -9, max = 9 }";
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Line, "auto")]
    [InlineData("sqrt(mean(w * (a + b * x - y)^2))", "auto")]
    [InlineData(Line, "cma-es")]
    public void StraightLine_HasTheTextbookStatistics(string objective, string algorithm)
    {
        JsonElement fit = Solve(objective, Pair, "--json", "--algorithm", algorithm).Json.GetProperty("fit");
        Assert.Equal(5, fit.GetProperty("rows").GetInt32());
        Assert.Equal(Math.Sqrt(2.4 / 5), fit.GetProperty("rmse").GetDouble(), 1e-9);
        Assert.Equal(0.6, fit.GetProperty("r2").GetDouble(), 1e-9);
        Assert.Equal(Math.Sqrt(0.88), fit.GetProperty("standard_errors").GetProperty("a").GetDouble(), 1e-6);
        Assert.Equal(Math.Sqrt(0.08), fit.GetProperty("standard_errors").GetProperty("b").GetDouble(), 1e-6);
        JsonElement ofA = fit.GetProperty("correlations").GetProperty("a");
        Assert.Equal(1, ofA.GetProperty("a").GetDouble(), 1e-9);
        Assert.Equal(-3 / Math.Sqrt(11), ofA.GetProperty("b").GetDouble(), 1e-6);
    }

    [Fact]
    public void List_HasAnArrayOfErrors_WithNullWhereTheDataCannotTell()
    {
        ToolRun run = Solve("sum(w * (y - c[1] - c[2] * x)^2)", "c = { min = -9, max = 9, count = 3 }", "--json");
        JsonElement errors = run.Json.GetProperty("fit").GetProperty("standard_errors").GetProperty("c");
        Assert.Equal(Math.Sqrt(0.08), errors[1].GetDouble(), 1e-6);
        Assert.Equal(JsonValueKind.Null, errors[2].ValueKind);
    }

    [Fact]
    public void PenalisedFit_HasNoStatistics() =>
        Assert.Equal(JsonValueKind.Null, Solve(Line + " + b^2", Pair, "--json").Json.GetProperty("fit").ValueKind);

    [Fact]
    public void Terminal_RoundsToTheErrors()
    {
        string printed = Solve(Line, Pair).Out;
        Assert.All(["a  2.20   ± 0.94", "b  0.600  ± 0.28", "RMSE  0.6928", "R²    0.6000", "b  -0.90"], text =>
            Assert.Contains(text, printed, StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData(238.94212918, 2.707, "238.9")]
    [InlineData(5.5015643181e-4, 7.27e-6, "0.0005502")]
    [InlineData(-1.2345678e-7, 3e-11, "-1.23457e-7")]
    [InlineData(123456.7, 1200, "123500")]
    [InlineData(9.99996, 0.01, "10.00")]
    [InlineData(2.5, 0.0996, "2.50")]
    [InlineData(3.14159, 4500, "3.14")]
    [InlineData(0.1, 0, "0.1")]
    public void Value_KeepsTheDigitsThatItsErrorSupports(double value, double error, string text) =>
        Assert.Equal(text, FitText.Rounded(value, error));

    [Fact]
    public void Band_IsThatOfAStraightLine()
    {
        const double quantile = 3.182446305;
        using LoadedProblem line = ProblemFile.Load(Write(Line, Pair));
        double[] halfWidths = ConfidenceBand.HalfWidths(line.Curve!, line.Solve(new RunOptions { Seed = 1 }), [3, 5])!;
        Assert.Equal(quantile * Math.Sqrt(0.8 / 5), halfWidths[0], 1e-5);
        Assert.Equal(quantile * Math.Sqrt(0.8 * (0.2 + 0.4)), halfWidths[1], 1e-5);
    }

    [Fact]
    public void Rows_HoldThePredictions_WithoutTheirWeights()
    {
        using LoadedProblem level = ProblemFile.Load(Write("sum(if(x > 4, 0, x * (a - y)^2))", Pair));
        FittedRows rows = Assert.Single(level.RowsOf(level.Solve(new RunOptions { Seed = 1 })));
        Assert.Equal([2, 4, 5, 4], rows.Measured);
        Assert.All(rows.Predicted, predicted => Assert.Equal(4.1, predicted, 1e-6));
        Assert.Equal(2 * (4 - 4.1), rows.Residuals[3], 1e-6);
    }

    [Theory]
    [InlineData(Line, "95 % confidence band", "Predicted")]
    [InlineData(Line, "The fit to 5 rows", "Weighted")]
    [InlineData("sum((y - a * b * x)^2)", "Residuals", "confidence")]
    [InlineData("sum(abs(y - a - b * x))", "Residuals", "confidence")]
    [InlineData("sum((y - a * z - b * x)^2)", "Predicted against actual", "fitted curve")]
    [InlineData("sum((hypot(x - a, y) - b)^2)", "Residuals", "Predicted")]
    public void Plot_ShowsWhatCanBeTold(string objective, string shown, string hidden)
    {
        Solve(objective, Pair, "--plot", folder["fit.svg"]);
        string text = XElement.Load(folder["fit.svg"]).Value;
        Assert.Contains(shown, text, StringComparison.Ordinal);
        Assert.DoesNotContain(hidden, text, StringComparison.Ordinal);
    }

    [Fact]
    public void ReactionExample_FindsItsConstants_WithinTheirErrors()
    {
        ProgramFolder.Require("python3");
        using LoadedProblem reaction = ProblemFile.Load(Repository.File("examples/reaction.toml"));
        Result result = reaction.Solve(new RunOptions { Seed = 1 });
        double[] truth = [2, 0.15, 0.08];
        for (int i = 0; i < truth.Length; i++)
            Assert.Equal(truth[i], result.Point[i], 3 * result.Fit!.StandardErrors[i]!.Value);
        Assert.InRange(result.Fit!.RSquared!.Value, 0.99, 1);
    }

    private ToolRun Solve(string objective, string variables, params string[] options) =>
        ToolRun.Of(["solve", Write(objective, variables), "--seed", "1", "--evaluations", "2000", .. options]);

    private string Write(string objective, string variables)
    {
        folder.Write("rows.csv", Rows);
        return folder.Write("p.toml", $"minimize = '{objective}'\n[variables]\n{variables}\n[data]\nfile = 'rows.csv'");
    }
}
