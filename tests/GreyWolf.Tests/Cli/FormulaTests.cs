namespace GreyWolf.Tests.Cli;

public sealed class FormulaTests
{
    private static readonly Variable[] Variables =
    [
        Variable.Real("x", -9, 9),
        Variable.Real("my y", -9, 9),
        Variable.Choice("metal", "steel", "tin"),
    ];

    [Theory]
    [InlineData("1 + x * 3 - 4 / x", 5)]
    [InlineData("10 - x - 3", 5)]
    [InlineData("16 / x / 4", 2)]
    [InlineData("-x^2", -4)]
    [InlineData("x^3^2", 512)]
    [InlineData("x**-2 * 3", 0.75)]
    [InlineData("(x + x^2)^3 + x^7 + x^1 + x^0", 347)]
    [InlineData("x^0.5", 1.4142135623730951)]
    [InlineData("x - -+x", 4)]
    [InlineData("1e-40 * 1E+40 + .5 + 2.", 3.5)]
    [InlineData("x\u00A0×\u00A03 − 1e−1", 5.9)]
    [InlineData("(x < 2) + 2*(x <= 2) + 4*(x > 1) + 8*(x >= 3) + 16*(x == 2) + 32*(x != 2)", 22)]
    [InlineData("1 + if(x > 1, if(x > 3, 10, 20), 30)", 21)]
    [InlineData("if(x > 0, 1, sqrt(-x))", 1)]
    [InlineData("if(metal == 'tin', 1, 2) + (\"steel\" != metal)", 2)]
    [InlineData("abs(-x) + sqrt(2*x) + cbrt(4*x)", 6)]
    [InlineData("log(exp(x)) + ln(e) + log10(50*x) + log2(x)", 6)]
    [InlineData("asin(sin(x/4)) + acos(cos(x)) + atan(tan(x/4))", 3)]
    [InlineData("cosh(x) * tanh(x) - sinh(x) + atan2(x, 0) / pi", 0.5)]
    [InlineData("floor(x + 0.7) + ceil(x + 0.1) + round(x + 0.5) + sign(-x)", 7)]
    [InlineData("min(5, x, 3) + max(x, 7) + pow(x, 3) + hypot(3, 2*x)", 22)]
    [InlineData("mod(-x, 3) + mod(7, x)", 2)]
    public void Formula_HasItsValue_WhetherComputedOrFolded(string formula, double expected)
    {
        Assert.Equal(expected, Compile(formula)([2, 0, 1], []), 1e-12);
        Assert.Equal(expected, Compile(formula, ("x", "2"))([9, 0, 1], []), 1e-12);
    }

    [Theory]
    [InlineData("if(sqrt(x), 1, 2)")]
    [InlineData("if(sqrt(x) > 1, 1, 2)")]
    [InlineData("if(sqrt(-1), 1, 2)")]
    [InlineData("sqrt(x) <= 1")]
    [InlineData("sqrt(x) != 1")]
    [InlineData("sign(sqrt(x))")]
    [InlineData("min(1, sqrt(x))")]
    public void NaN_PicksNoBranch(string formula) => Assert.Equal(double.NaN, Compile(formula)([-1, 0, 0], []));

    [Theory]
    [InlineData("x +", 4, "found the end of the formula")]
    [InlineData("2x", 2, "2 * x")]
    [InlineData("1,5 * x", 2, "with a point")]
    [InlineData("2 * (x + 1", 5, "never closed")]
    [InlineData("x + 1)", 6, "closes no")]
    [InlineData("1 + sqr(x)", 5, "Did you mean 'sqrt'?")]
    [InlineData("x(1 + x)", 1, "needs its *")]
    [InlineData("1 + metl", 5, "Did you mean 'metal'?")]
    [InlineData("sin + 1", 1, "needs brackets")]
    [InlineData("sin(x, x)", 1, "takes 1 argument, but has 2")]
    [InlineData("max(x)", 1, "2 or more")]
    [InlineData("0 < x < 1", 7, "chained")]
    [InlineData("x = 1", 3, "==")]
    [InlineData("x²", 2, "x^2")]
    [InlineData("1e999", 1, "not a finite number")]
    [InlineData("2 * metal", 5, "choice of texts")]
    [InlineData("metal == 'stel'", 10, "Did you mean 'steel'?")]
    [InlineData("x == 'tin'", 6, "is a number")]
    [InlineData("1 + 'tin'", 5, "Text can only be compared")]
    [InlineData("`my y", 1, "never closed")]
    [InlineData("System.IO.File", 7, "cannot hold '.'")]
    public void Error_NamesItsColumnAndCause(string formula, int column, string cause)
    {
        string message = Assert.Throws<InputException>(() => Compile(formula)).Message;
        Assert.StartsWith($"f:1:{column}: ", message, StringComparison.Ordinal);
        Assert.Contains(cause, message, StringComparison.Ordinal);
    }

    [Fact]
    public void Backticks_QuoteAName() => Assert.Equal(6, Compile("2 * `my y`")([0, 3, 0], []));

    [Fact]
    public void UsersName_HidesAConstant() =>
        Assert.Equal(7, Compile("e + pi", ("e", "2 * pi - 2"), ("pi", "3"))([0, 0, 0], []));

    [Fact]
    public void LongestSum_DoesNotOverflowTheStack() =>
        Assert.Equal(80_000, Compile(string.Join("+", Enumerable.Repeat("abs(x)", 40_000)))([-2, 0, 0], []));

    [Fact]
    public void LongestChainOfDefinitions_DoesNotOverflowTheStack()
    {
        var chain = Enumerable.Range(1, 19_999).Reverse().Select(i => ($"d{i}", $"d{i - 1} + 1")).Append(("d0", "x"));
        Assert.Equal(20_001, Compile("d19999", [.. chain])([2, 0, 0], []));
    }

    [Fact]
    public void Definition_IsComputedOnce()
    {
        // Expanded in place, this would be 2^60 additions.
        var doubling = Enumerable.Range(1, 60).Select(i => ($"d{i}", $"d{i - 1} + d{i - 1}")).Append(("d0", "x"));
        Assert.Equal(Math.Pow(2, 60), Compile("d60", [.. doubling])([1, 0, 0], []));
    }

    [Theory]
    [InlineData("(", 10_000, "nested more than")]
    [InlineData("-", 10_000, "nested more than")]
    [InlineData("x^", 10_000, "nested more than")]
    [InlineData("abs(", 10_000, "nested more than")]
    [InlineData("x+", 110_000, "100,000 terms")]
    [InlineData(" ", 500_000, "500,000 characters")]
    public void FormulaPastALimit_IsRefused(string piece, int count, string limit) =>
        Assert.Contains(
            limit,
            Assert.Throws<InputException>(() => Compile(string.Concat(Enumerable.Repeat(piece, count)) + "x")).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void Call_AllocatesNothing()
    {
        CompiledFunction function = Compile("if(x > 1, sin(d), d^3)", ("d", "x + 1"));
        double[] point = [2, 0, 0];
        function(point, []);
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int i = 0; i < 1000; i++)
            function(point, []);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void TooFewInputs_AreRefused() => Assert.Throws<ArgumentOutOfRangeException>(() => Compile("x")([1], []));

    private static CompiledFunction Compile(string formula, params (string Name, string Text)[] definitions) =>
        CompiledFormulas
            .Compile(
                new SearchSpace(Variables),
                definitions.ToDictionary(pair => pair.Name, pair => Parse(pair.Text)),
                [Parse(formula)],
                []
            )
            .Function;

    private static Formula Parse(string text) =>
        Parser.Parse(new FormulaText(text, offset => new Place("f", 1, offset + 1)));
}
