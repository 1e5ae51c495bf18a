namespace GreyWolf.Tests.Cli;

public sealed class SpecialFunctionTests
{
    private const string Variable = "\n[variables]\nx = { min = -9, max = 9 }\n";

    // The references were computed with mpmath at 60 digits.
    [Theory]
    [InlineData("lgamma", -7.3, -7.779101629826852)]
    [InlineData("lgamma", -1e-200, 460.51701859880916)]
    [InlineData("lgamma", 1e-300, 690.7755278982137)]
    [InlineData("lgamma", 0.3, 1.0957979948180756)]
    [InlineData("lgamma", 0.999999, 5.772164873855652e-07)]
    [InlineData("lgamma", 1.4, -0.1196129141723713)]
    [InlineData("lgamma", 2.000001, 4.2278465762452923e-07)]
    [InlineData("lgamma", 7.7, 7.926541356269005)]
    [InlineData("lgamma", 10.0, 12.801827480081469)]
    [InlineData("lgamma", 1e+300, 6.897755278982137e+302)]
    [InlineData("gamma", -150.5, -4.478447658150641e-264)]
    [InlineData("gamma", -2.25, -1.7428148657282527)]
    [InlineData("gamma", 1e-200, 1e+200)]
    [InlineData("gamma", 0.5, 1.772453850905516)]
    [InlineData("gamma", 1.3, 0.8974706963062772)]
    [InlineData("gamma", 9.9, 289867.70384010964)]
    [InlineData("gamma", 10.1, 454760.7514415856)]
    [InlineData("gamma", 171.0, 7.257415615307999e+306)]
    [InlineData("gamma", 171.6, 1.5858969096672565e+308)]
    [InlineData("erf", -2.0, -0.9953222650189527)]
    [InlineData("erf", 1e-300, 1.1283791670955126e-300)]
    [InlineData("erf", 0.49, 0.511668261188523)]
    [InlineData("erf", 0.5, 0.5204998778130465)]
    [InlineData("erf", 5.5, 0.9999999999999927)]
    [InlineData("erfc", -3.0, 1.9999779095030015)]
    [InlineData("erfc", 0.4, 0.5716076449533315)]
    [InlineData("erfc", 0.5, 0.4795001221869535)]
    [InlineData("erfc", 1.7, 0.01620954140922544)]
    [InlineData("erfc", 6.2, 1.816675617238127e-18)]
    [InlineData("erfc", 6.3, 5.124221687395715e-19)]
    [InlineData("erfc", 26.1, 3.081217493314593e-298)]
    [InlineData("log1p", -0.999, -6.907755278982136)]
    [InlineData("log1p", -1e-09, -1.0000000005000001e-09)]
    [InlineData("log1p", 1e-20, 1e-20)]
    [InlineData("log1p", 0.7, 0.5306282510621704)]
    [InlineData("log1p", 1e+300, 690.7755278982137)]
    [InlineData("expm1", -40.0, -1.0)]
    [InlineData("expm1", -0.9, -0.5934303402594009)]
    [InlineData("expm1", 1e-20, 1e-20)]
    [InlineData("expm1", 3e-09, 3.0000000045e-09)]
    [InlineData("expm1", 1.1, 2.0041660239464334)]
    [InlineData("expm1", 709.0, 8.218407461554972e+307)]
    public void Function_IsRightToRounding(string name, double x, double expected) =>
        Expect.Close(expected, Operations.OfOne[name].Apply(x), tolerance: 2e-15, floor: 0);

    [Theory]
    [InlineData("gamma", 21, 2432902008176640000)]
    [InlineData("gamma", 1, 1)]
    [InlineData("gamma", 0, double.NaN)]
    [InlineData("gamma", -3, double.NaN)]
    [InlineData("gamma", double.NegativeInfinity, double.NaN)]
    [InlineData("gamma", 171.7, double.PositiveInfinity)]
    [InlineData("lgamma", 1, 0)]
    [InlineData("lgamma", 2, 0)]
    [InlineData("lgamma", -1, double.PositiveInfinity)]
    [InlineData("lgamma", double.PositiveInfinity, double.PositiveInfinity)]
    [InlineData("erf", double.NegativeInfinity, -1)]
    [InlineData("erf", double.NaN, double.NaN)]
    [InlineData("erfc", double.PositiveInfinity, 0)]
    [InlineData("erfc", double.NegativeInfinity, 2)]
    [InlineData("log1p", -1, double.NegativeInfinity)]
    [InlineData("log1p", -2, double.NaN)]
    [InlineData("expm1", double.NegativeInfinity, -1)]
    [InlineData("expm1", 710, double.PositiveInfinity)]
    public void Function_IsExactAtItsSpecialPoints(string name, double x, double expected) =>
        Assert.Equal(expected, Operations.OfOne[name].Apply(x));

    [Fact]
    public void NegativeBinomial_IsFittedToCounts()
    {
        const string text = """
            maximize = "sum(lgamma(k + n) - lgamma(n) - lgamma(k + 1) + n*log(p) + k*log(1 - p))"
            variables.n = { min = 1, max = 20, integer = true }
            variables.p = { min = 0, max = 1 }
            data.file = "counts.csv"
            """;
        using LoadedProblem fit = ProblemFile.Parse(text, Repository.File("tests/GreyWolf.Tests/Cli/counts.toml"));
        Assert.Equal(-1235.6181, fit.Solve(new RunOptions { Seed = 1, Evaluations = 3000 }).Value, 1e-4);
    }

    [Fact]
    public void UsersName_HidesAFunction()
    {
        const string own = Variable + "[definitions]\ngamma = 3";
        Assert.Equal(6, ProblemFile.Parse("minimize = 'gamma * x'" + own).Problem.Evaluate([2]).Value);
        var refusal = Assert.Throws<InputException>(() => ProblemFile.Parse("minimize = 'gamma(1 - x)'" + own));
        Assert.Contains("1:13: Your own 'gamma' hides", refusal.Message);
    }

    [Fact]
    public void UnknownFunction_IsToldOfAllTheKnownOnes()
    {
        var refusal = Assert.Throws<InputException>(() => ProblemFile.Parse("minimize = 'besselj(x)'" + Variable));
        Assert.EndsWith($"Known: {string.Join(", ", Operations.FunctionNames)}.", refusal.Message);
    }
}
