using GreyWolf.Lab;

namespace GreyWolf.Tests;

/// <summary>Medians of 20 runs in 30 variables, against those of a separate numpy implementation of the same formulas.</summary>
public class ReferenceMedianTests(ITestOutputHelper output)
{
    private static readonly string[] Columns =
    [
        "sphere",
        "schwefel-2.22",
        "schwefel-2.21",
        "rosenbrock",
        "offset-sphere",
        "shifted",
    ];

    [Theory]
    [InlineData("gwo", new[] { 3e-28, 1e-16, 7e-7, 27, 0.84, 1400 })]
    [InlineData("egwo", new[] { 2e-33, 1e-18, 1e-9, 27, 0.74, 2100 })]
    [InlineData("hgwo:move=centroid", new[] { 5e-58, 6e-31, 4e-27, 28, 4.2, 20_000 })]
    [InlineData("scgwo:move=adaptive:mutation=cauchy", new[] { 0, 6e-264, 8e-251, 28, 5.6, 25_000 })]
    [InlineData("msgwo", new[] { 0, 7e-262, 2e-258, 29, 3.5, 13_000 })]
    [InlineData("fwgwo", new[] { 1e-45, 3e-27, 1e-12, 27, 0.77, 2000 })]
    [InlineData("migwo", new[] { 7e-37, 7e-22, 1e-9, 27.1, 0.51, 1600 })]
    [InlineData("magwo", new[] { 2500, 17.2, 89, 1.5e6, 2650, 2400 })]
    [InlineData("cat-igwo", new[] { 5e-65, 1e-34, 3e-31, 28.8, 4.7, 24_000 })]
    [InlineData("i-gwo", new[] { 1e-28, 6e-18, 2e-5, 24, 8e-5, 1.1 })]
    [InlineData("rw-gwo", new[] { 1e-29, 1e-17, 5e-5, 27, 0.24, 2 })]
    [InlineData("hgwo", new[] { 2e-70, 4e-37, 2e-35 })]
    [InlineData("scgwo", new[] { 0, 5e-310, 8e-293 })]
    public void Medians_AreWithinTheMargin(string name, double[] expected)
    {
        string[] columns = Columns[..expected.Length];
        double[] medians = [.. columns.Select(column => Median(name, column))];
        output.WriteLine($"{name}: {string.Join(", ", medians.Select(median => Names.Invariant($"{median:G3}")))}");
        Assert.All(columns, (column, i) =>
        {
            // Near 27 a run has reached the valley, and its value is steady.
            if (column == "rosenbrock" && expected[i] < 30)
                Expect.Close(expected[i], medians[i], 0.25);
            else
                Assert.Equal(
                    Exponent(expected[i]),
                    Exponent(medians[i]),
                    Math.Max(2, Math.Abs(Exponent(expected[i])) / 10)
                );
        });
    }

    // A 0 is an underflow, so it counts as the least double.
    private static double Exponent(double value) => Math.Log10(Math.Max(value, double.Epsilon));

    private static double Median(string name, string column)
    {
        var (population, iterations) = name.Split(':')[0] is "hgwo" or "cat-igwo" ? (100, 100) : (30, 500);
        var options = new RunOptions
        {
            Algorithm = Algorithms.Parse(name),
            Population = population,
            Iterations = iterations,
        };
        Problem ProblemOf(int seed) =>
            (column == "shifted" ? Benchmarks.Create("sphere", shift: seed) : Benchmarks.Create(column)).Problem;
        double[] values =
        [
            .. Enumerable
                .Range(1, 20)
                .Select(seed => Optimizer.Solve(ProblemOf(seed), options with { Seed = seed }).Value)
                .Order(),
        ];
        return (values[9] + values[10]) / 2;
    }
}
