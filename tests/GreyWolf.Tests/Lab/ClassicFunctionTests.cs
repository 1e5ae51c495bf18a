using System.Globalization;
using GreyWolf.Lab;

namespace GreyWolf.Tests;

public class ClassicFunctionTests
{
    private static readonly Dictionary<string, double[]> Minimisers = new()
    {
        ["foxholes"] = [-31.9783348357, -31.9783348373],
        ["kowalik"] = [0.192833452983, 0.190836238783, 0.123117296278, 0.135765989982],
        ["six-hump-camel"] = [0.0898420131003, -0.712656403021],
        ["branin"] = [Math.PI, 2.275],
        ["goldstein-price"] = [0, -1],
        ["hartmann-3"] = [0.114614338590, 0.555648849972, 0.852546953521],
        ["hartmann-6"] =
        [
            0.201689511007,
            0.150010691823,
            0.476873974222,
            0.275332430494,
            0.311651616600,
            0.657300534066,
        ],
        ["shekel-5"] = [4.00003715282, 4.00013327659, 4.00003715282, 4.00013327659],
        ["shekel-7"] = [4.00057291619, 4.00068936619, 3.99948970886, 3.99960615886],
        ["shekel-10"] = [4.00074653159, 4.00059293414, 3.99966339804, 3.99950980059],
    };

    public static TheoryData<string> All => [.. Benchmarks.Suite("classic")];

    public static TheoryData<string> Shiftable =>
        [.. Benchmarks.Suite("classic").Except([.. Minimisers.Keys, "schwefel-2.26"])];

    [Fact]
    public void Values_MatchTheReference()
    {
        string[][] rows =
        [
            .. File.ReadLines(Repository.File("tests/GreyWolf.Tests/Lab/classic-values.csv"))
                .Skip(2)
                .Select(line => line.Split(',')),
        ];
        Assert.Equal(
            Benchmarks.Suite("classic").Except(["quartic-noise"]).Order(),
            rows.Select(row => row[0]).Distinct().Order()
        );
        Assert.All(rows, row =>
        {
            double[] x = [.. row[3].Split(' ').Select(Number)];
            Expect.Close(Number(row[2]), Benchmarks.Create(row[0], x.Length).Problem.Evaluate(x).Value, floor: 0);
        });
    }

    [Theory, MemberData(nameof(All))]
    public void Minimiser_GivesTheBestKnownValue(string name) =>
        AssertMinimum(
            Benchmarks.Create(name),
            Minimisers.GetValueOrDefault(name)
                ??
                [
                    .. Enumerable.Repeat(
                        name switch
                        {
                            "rosenbrock" or "penalized-2" or "levy" => 1,
                            "offset-sphere" => -0.5,
                            "penalized-1" => -1,
                            "schwefel-2.26" => 420.96874636,
                            _ => 0,
                        },
                        30
                    ),
                ]
        );

    [Theory, MemberData(nameof(Shiftable))]
    public void Shift_MovesTheMinimumWithinTheMiddleOfTheBox(string name)
    {
        // The larger size is past the limit for a copy on the stack.
        foreach (int dimension in new[] { 30, 2100 })
        {
            Benchmark shifted = Benchmarks.Create(name, dimension, shift: 4);
            Variable v = shifted.Problem.Space.Variables[0];
            double[] target = ScalableFunctions.ShiftedMinimiser(4, dimension, v.Min, v.Max),
                shares = [.. target.Select(x => (x - v.Min) / (v.Max - v.Min))];
            Assert.InRange(shares.Min(), 0.2, 0.35);
            Assert.InRange(shares.Max(), 0.65, 0.8);
            AssertMinimum(shifted, target);
            Assert.True(
                Benchmarks.Create(name, dimension, shift: 5).Problem.Evaluate(target).Value
                    > shifted.Problem.Evaluate(target).Value
            );
        }
    }

    [Fact]
    public void QuarticNoise_AddsOneUniformNumber()
    {
        Problem problem = Benchmarks.Create("quartic-noise").Problem;
        double[] noise =
        [
            .. Enumerable
                .Range(0, 500)
                .Select(seed => problem.Evaluate([.. Enumerable.Repeat(0.5, 30)], seed).Value - 29.0625),
        ];
        Assert.InRange(noise.Min(), 0, 0.05);
        Assert.InRange(noise.Max(), 0.95, 1);
    }

    [Fact]
    public void Create_RefusesWhatAProblemDoesNotTake()
    {
        Expect.Refused("Did you mean 'sphere'?", () => Benchmarks.Create("spehre"));
        Expect.Refused("exactly 2", () => Benchmarks.Create("branin", 3));
        Expect.Refused("from 2 to", () => Benchmarks.Create("sphere", 1));
        Expect.Refused("from 2 to", () => Benchmarks.Create("sphere", 100_001));
        Expect.Refused("no instances", () => Benchmarks.Create("sphere", instance: 1));
        Expect.Refused("no suite", () => Benchmarks.Suite("modern"));
        Assert.All(["schwefel-2.26", "branin", "spring"], name =>
            Expect.Refused("cannot be shifted", () => Benchmarks.Create(name, shift: 1))
        );
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static void AssertMinimum(Benchmark benchmark, double[] point)
    {
        double value = benchmark.Problem.Evaluate(point).Value;
        if (benchmark.Name == "quartic-noise")
            value = Math.Floor(value);
        Expect.Close(benchmark.BestKnown!.Value, value);
    }
}
