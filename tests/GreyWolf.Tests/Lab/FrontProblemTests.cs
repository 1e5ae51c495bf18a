using System.Globalization;
using GreyWolf.Lab;

namespace GreyWolf.Tests;

public class FrontProblemTests
{
    [Fact]
    public void EveryProblem_AgreesWithTheReferenceValues()
    {
        string[][] rows =
        [
            .. File.ReadLines(Repository.File("tests/GreyWolf.Tests/Lab/fronts-values.csv"))
                .Skip(2)
                .Select(line => line.Split(',')),
        ];

        Assert.Equal(126, rows.Length);
        Assert.Equal(Benchmarks.Suite("fronts").Order(), rows.Select(row => Named(row[0]).Name).Distinct().Order());
        Assert.All(rows, row =>
        {
            Solution solution = Named(row[0]).Problem.Evaluate(Numbers(row[1]));
            AllClose(Numbers(row[2]), solution.Objectives);
            AllClose(Numbers(row[3]), solution.Constraints.Select(excess => -excess));
        });
    }

    [Theory]
    [InlineData(1, 5, 394.48, -152.04, 429.09888, -117.42112)]
    [InlineData(1, 10, 394.48, -152.04, 514.87983168, -31.64016832)]
    [InlineData(2, 5, -247.11, -469.75, -171.43337472, 59444555.9711)]
    [InlineData(2, 10, -247.11, -469.75, -149.99959488, 26216831.2703)]
    [InlineData(3, 5, 20.7, -359.48, 7442784.68024, 12655.1161588)]
    [InlineData(3, 10, 20.7, -359.48, 943794.178423, 35323.7963327)]
    [InlineData(4, 5, -45.42, -104.67, 1333465.75637, 1973.49652118)]
    [InlineData(4, 10, -45.42, -104.67, 2000158.05496, 1545.26707853)]
    [InlineData(5, 5, 39.14, -43.28, 215751.686111, -29.8704138888)]
    [InlineData(5, 10, 39.14, -43.28, 685813.921065, 34.8622802829)]
    [InlineData(6, 5, -46.7, -173.28, 109326.089016, -144.597430233)]
    [InlineData(6, 10, -46.7, -173.28, 212623.205909, -138.536487472)]
    [InlineData(7, 5, 31.37, 931.99, 357782.525126, 2931.61684806)]
    [InlineData(7, 10, 31.37, 931.99, 864167.374658, 3366.20749664)]
    [InlineData(8, 5, -247.11, -100.81, -168.55193856, 441.793752069)]
    [InlineData(8, 10, -247.11, -100.81, -102.93349248, 639.68425354)]
    [InlineData(9, 5, -124.4, 69.83, 5.81431816569, 138.096897355)]
    [InlineData(9, 10, -124.4, 69.83, 57.5251387863, 114.958944882)]
    [InlineData(10, 5, 27.48, 286.46, 247996.512946, 350.544995159)]
    [InlineData(10, 10, 27.48, 286.46, 342248.377663, 365.567348844)]
    [InlineData(11, 5, -91.66, -37.52, 247.444844775, 11411.2079702)]
    [InlineData(11, 10, -91.66, -37.52, 186.059929926, 16102.1722716)]
    [InlineData(12, 5, 205.12, -498.65, 229.599627578, -438.086179298)]
    [InlineData(12, 10, 205.12, -498.65, 221.989832606, -413.038447273)]
    public void Pair_HasTheStatedIdealAndNadir(int pair, int dimension, params double[] expected)
    {
        Benchmark benchmark = Benchmarks.Create($"pair-{pair}", dimension);

        AllClose(expected, [.. benchmark.Ideal, .. benchmark.Nadir]);
    }

    [Fact]
    public void EveryProblem_HasAnIdealBelowItsNadir() =>
        Assert.All(Benchmarks.Suite("fronts").Select(name => Benchmarks.Create(name)), benchmark =>
        {
            Assert.Equal(benchmark.Problem.Space.Objectives.Count, benchmark.Ideal.Count);
            Assert.Equal(benchmark.Ideal.Count, benchmark.Nadir.Count);
            Assert.All(benchmark.Ideal.Zip(benchmark.Nadir), ends => Assert.True(ends.First < ends.Second));
        });

    // The table calls pair-3 at 10 variables P3-10.
    private static Benchmark Named(string label) =>
        label.Split('-') is [var pair, var dimension]
            ? Benchmarks.Create($"pair-{pair[1..]}", int.Parse(dimension, CultureInfo.InvariantCulture))
            : Benchmarks.Create(label);

    private static double[] Numbers(string cell) =>
        [
            .. cell.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(word => double.Parse(word, CultureInfo.InvariantCulture)),
        ];

    private static void AllClose(double[] expected, IEnumerable<double> actual) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= 1e-9 * Math.Max(1, Math.Abs(a)));
}
