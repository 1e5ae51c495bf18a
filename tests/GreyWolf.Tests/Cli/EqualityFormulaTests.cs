using static System.FormattableString;

namespace GreyWolf.Tests.Cli;

/// <summary>The size of an equality in a problem file comes from its terms, however it is written.</summary>
public sealed class EqualityFormulaTests : IDisposable
{
    private const string Unit = "{ min = -1, max = 1 }";
    private const string Wide = "{ min = -1e20, max = 1e20 }";
    private const string Whole = "{ min = 0, max = 200000, integer = true }";
    private const double CanArea = 0.0075132513;
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("x == y", Wide, 1e-9, 1.00001e-9, true)]
    [InlineData("x == y", Wide, 1e-9, 1.001e-9, false)]
    [InlineData("x - y == 0", Wide, 1e-9, 1.001e-9, false)]
    [InlineData("gap == 0", Wide, 1e-9, 1.001e-9, false)]
    [InlineData("gap == 0", Wide, 1e9, 1.000001e9, true)]
    [InlineData("1e-9*(x - y) == 0", Unit, 0.5, 0.501, false)]
    [InlineData("-gap/1e-9 == 0", Unit, 0.5, 0.500001, true)]
    [InlineData("x == y", Unit, 1e-17, -1e-17, true)]
    [InlineData("x == 0", Unit, 5e-5, 0, true)]
    [InlineData("x == 0", Wide, 2e-4, 0, false)]
    [InlineData("1e-9*x == 0", Wide, 1e-3, 0, false)]
    [InlineData("x == 0", "{ min = -1e-9, max = 1e-9 }", 1e-11, 0, false)]
    [InlineData("sin(x) == 0", Wide, 3.14159, 0, true)]
    [InlineData("x*y == 0", Unit, 1, 1e-6, true)]
    [InlineData("x^2 + y^2 == 0", Unit, 1e-3, 1e-3, true)]
    [InlineData("(x - 1000)^2 + y^2 == 1", Wide, 1001.01, 0, false)]
    [InlineData("x - y == 1", Wide, 1e9, 1e9, false)]
    [InlineData("x + y == 100000", Wide, 49_999, 49_999, false)]
    [InlineData("x + y == 123456.7", Wide, 123_457, 0, true)]
    [InlineData("x + 0.05*y == 123456", Whole, 123_456, 1, false)]
    [InlineData("x + 0.05*y == 123456", Whole, 123_455, 20, true)]
    [InlineData("1e-9*x == 5e-9", Whole, 4, 0, false)]
    public void Verdict_FollowsTheTerms(string equality, string range, double x, double y, bool holds)
    {
        using LoadedProblem loaded = Load("x", equality, range, range, "[definitions]\ngap = 'x - y'");
        Assert.Equal(holds, loaded.Problem.Evaluate([x, y]).IsFeasible);
    }

    [Theory]
    [InlineData(10, 0, true)]
    [InlineData(10, 1, false)]
    public void SumOverWholeNumbers_MustBeExact(int first, int second, bool holds)
    {
        folder.Write("prices.csv", "price\n12345.6\n0.05\n");
        string path = folder.Write(
            "buy.toml",
            "minimize = 'x'\nconstraints = ['sum(buy*price) == 123456']\n[data]\nfile = 'prices.csv'\n"
                + $"[variables]\nx = {Unit}\nbuy = {{ min = 0, max = 20, integer = true, per_row = true }}"
        );
        using LoadedProblem loaded = ProblemFile.Load(path);
        Assert.Equal(holds, loaded.Problem.Evaluate([0, first, second]).IsFeasible);
    }

    [Theory]
    [InlineData("pi*x^2*y == volume")]
    [InlineData("pi*x^2*y - volume == 0")]
    [InlineData("1e-9*(pi*x^2*y - volume) == 0")]
    [InlineData("spare == 0")]
    [InlineData("pi*x*y == volume/x")]
    public void Can_IsRightInAnyUnitAndSpelling(string equality)
    {
        foreach (var (seed, unit) in new[] { (1, 1e-9), (2, 1), (3, 1e9) })
        {
            string range = Invariant($"{{ min = {0.001 * unit}, max = {0.3 * unit} }}");
            string definitions = Invariant($"[definitions]\nvolume = '50e-6*{unit}^3'\nspare = 'volume - pi*x^2*y'");
            using LoadedProblem loaded = Load("2*pi*x*(x + y)", equality, range, range, definitions);
            Expect.Close(CanArea, Solve(loaded, seed, 2000).Value / (unit * unit), 1e-6, floor: 0);
        }
    }

    [Theory]
    [InlineData("pi*x^2*y == 50e-6")]
    [InlineData("pi*x*y == 50e-6/x")]
    public void Can_IsRightWithoutUpperBounds(string equality)
    {
        const string range = "{ min = 0, max = 1e20, start = 0.05 }";
        using LoadedProblem loaded = Load("2*pi*x*(x + y)", equality, range, range);
        Expect.Close(CanArea, Solve(loaded, 1, 10_000).Value, 1e-6, floor: 0);
    }

    [Theory]
    [InlineData("(x - 0.3)^2 + (y - 0.5)^2", "x == 0", 0.09)]
    [InlineData("(x - 0.3)^2 + (y - 0.5)^2", "sin(x) == 0", 0.09)]
    [InlineData("(x - 0.3)^2 + (y - 0.5)^2", "x*y == 0", 0.09)]
    [InlineData("(x - 0.5)^2 + (y + 0.5)^2", "x == y", 0.5)]
    [InlineData("y^2", "x == 0", 0)]
    public void SidesThatVanish_AreMetClosely(string objective, string equality, double least)
    {
        using LoadedProblem loaded = Load(objective, equality, "{ min = -1, max = 2 }", Unit);
        for (int seed = 1; seed <= 3; seed++)
        {
            Result result = Solve(loaded, seed, 3000);
            Assert.Equal(least, result.Value, 1e-9);
            Assert.Equal(0, result.Constraints[0], 1e-9);
        }
    }

    [Theory]
    [InlineData("a == b", 1e-9)]
    [InlineData("a == b", 1e9)]
    [InlineData("a == 1.2345678e9", 1e9)]
    public void OutputsWithSixDigits_AreMet_AndTheJournalKeepsTheirSize(string equality, double unit)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs awk.");
        string script = folder.Write(
            "sides.awk",
            Invariant(
                $$"""BEGIN { printf "{\"a\": %.6g, \"b\": %.6g}\n", {{unit}} * (1 + x), {{unit}} * (1.4691356 - x) }"""
            )
        );
        string program = $"[program]\ncommand = ['awk', '-v', 'x={{x}}', '-f', '{script}']";
        using LoadedProblem loaded = Load("x", equality, Unit, "{ min = 0, max = 0 }", program);
        Assert.True(loaded.Problem.Evaluate([0.2345678, 0]).IsFeasible);
        Assert.False(loaded.Problem.Evaluate([0.235, 0]).IsFeasible);

        var options = new RunOptions
        {
            Evaluations = 40,
            Seed = 1,
            Journal = Path.Combine(folder.Root, "run.jsonl"),
        };
        Result first = Optimizer.Solve(loaded.Problem, options);
        Result again = Optimizer.Solve(loaded.Problem, options);
        Assert.Equal(40, again.Resumed);
        Assert.Equal(first.Trace, again.Trace);
        Assert.Equal(loaded.Problem.Evaluate(first.Point).Tolerance(0), again.Tolerance(0));
    }

    private static LoadedProblem Load(string objective, string equality, string x, string y, string rest = "") =>
        ProblemFile.Parse(
            $"minimize = '{objective}'\nconstraints = ['{equality}']\n[variables]\nx = {x}\ny = {y}\n{rest}"
        );

    private static Result Solve(LoadedProblem loaded, int seed, int budget)
    {
        Result result = Optimizer.Solve(loaded.Problem, new RunOptions { Evaluations = budget, Seed = seed });
        Assert.True(result.IsFeasible);
        Assert.True(loaded.Problem.Evaluate(result.Point).IsFeasible);
        return result;
    }
}
