using System.Globalization;
using GreyWolf.Lab;
using static GreyWolf.Tests.Stages;

namespace GreyWolf.Tests;

public class AutoTests
{
    private static readonly SearchSpace Box = SearchSpace.Box(8, -5, 5);

    public static TheoryData<string> Constrained =>
        [.. Benchmarks.Suite("engineering"), .. SmoothProblems.All.Select(problem => problem.Name)];

    [Fact]
    public void Auto_IsTheDefault() =>
        Assert.Equal("auto", Optimizer.Minimize(x => x[0], SearchSpace.Box(1, 0, 1)).Algorithm);

    [Theory]
    [InlineData(2000, 0.50)]
    [InlineData(20_000, 0.75)]
    public void Bbob_ReachesItsScore(int evaluations, double least)
    {
        Benchmark[] problems =
        [
            .. Benchmarks
                .Suite("bbob")
                .SelectMany(name => Enumerable.Range(1, 3).Select(instance => Benchmarks.Create(name, 10, instance))),
        ];
        var comparison = new Comparison
        {
            Algorithms = [Algorithms.Auto],
            Problems = problems,
            Runs = 1,
            Evaluations = evaluations,
            Seed = 1,
        };
        Assert.InRange(comparison.Run().Rankings[0].Score, least, 1);
    }

    [Theory, MemberData(nameof(Constrained))]
    public void ConstrainedProblem_IsSolved(string name)
    {
        Benchmark problem = SmoothProblems.All.FirstOrDefault(smooth => smooth.Name == name) ?? Benchmarks.Create(name);
        double best = problem.BestKnown!.Value,
            tolerance = Math.Max(1e-9, Math.Min(1e-4, 1e-6 * Math.Abs(best)));
        Result result = Optimizer.Solve(
            problem.Problem,
            new RunOptions
            {
                Evaluations = 50_000,
                Target = best + tolerance,
                Seed = 1,
            }
        );
        Assert.Equal(StopReason.Target, result.Stop);
    }

    [Fact]
    public void ThousandVariables_AreSolvedOffCentre() =>
        Assert.InRange(Solve(Benchmarks.Create("sphere", 1000, shift: 1).Problem).Value, 0, 1e-8);

    [Fact]
    public void Noise_IsSeenThrough() =>
        Assert.InRange(
            Coupled(
                Solve(new Problem(Box, e => Coupled(e.Point) + 0.01 * new RandomSource(e.Seed).NextNormal())).Point
            ),
            0,
            0.02
        );

    [Fact]
    public void Plateaus_AreCrossed() =>
        Assert.Equal(0, Solve(new Problem(Box, e => Math.Floor(10 * Coupled(e.Point)))).Value);

    [Fact]
    public void AMinimumAtTheEdgeOfAFailingRegion_IsFound() =>
        Assert.Equal(0.25, Solve(new Problem(Box, e => e.Point[0] < 1.5 ? double.NaN : Coupled(e.Point))).Value, 1e-6);

    [Fact]
    public void ValuesPrintedWithSixDigits_StillAllowADescent()
    {
        CultureInfo invariant = CultureInfo.InvariantCulture;
        Assert.InRange(
            Solve(
                new Problem(Box, e => double.Parse(Coupled(e.Point).ToString("G6", invariant), invariant)),
                300
            ).Value,
            0,
            1e-8
        );
    }

    [Theory]
    [InlineData(1e-200)]
    [InlineData(1e200)]
    public void ScalingTheVariablesAndTheObjective_DoesNoHarm(double factor)
    {
        double[] units = [.. Enumerable.Range(0, 7).Select(i => Math.Pow(100, i - 3))];
        var space = new SearchSpace(units.Select((unit, i) => Variable.Real($"x{i}", 995 * unit, 1005 * unit)));
        Result result = Solve(
            new Problem(space, e =>
                factor * Coupled(e.Point.ToArray().Zip(units, (x, unit) => x / unit - 1000).ToArray())
            ),
            400
        );
        Assert.InRange(result.Value / factor, 0, 1e-10);
    }

    [Fact]
    public void MixedVariables_AreSolved()
    {
        var space = new SearchSpace(
            Variable.Integer("a", -9, 9),
            Variable.Stepped("b", -5, 5, 0.1),
            Variable.Real("c", -5, 5),
            Variable.Log("d", 1e-3, 1e3),
            Variable.Choice("e", "p", "q", "r")
        );
        Assert.InRange(
            Solve(new Problem(space, e => Coupled(e.Point[..4]) + (e.Point[4] == 1 ? 0 : 3))).Value,
            0,
            1e-10
        );
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("pack")]
    [InlineData("cma-es")]
    public void APopulation_WidensTheBatches(string name)
    {
        int rounds = 0;
        var options = new RunOptions
        {
            Algorithm = Algorithms.Parse(name),
            Population = 32,
            Evaluations = 6400,
            Seed = 1,
        };
        Result result = Optimizer.MinimizeBatch(
            points =>
            {
                rounds += (points.Length + 31) / 32;
                return [.. points.Select(x => Coupled(x))];
            },
            Box,
            options
        );

        // Thirty-two workers would need 200 rounds if none ever waited.
        Assert.InRange(rounds, 200, 330);
        Assert.InRange(result.Value, 0, 1e-4);
    }

    private static Result Solve(Problem problem, int evaluations = 10_000) =>
        Optimizer.Solve(problem, new RunOptions { Evaluations = evaluations, Seed = 1 });
}
