using GreyWolf.Lab;

namespace GreyWolf.Tests;

public class EngineeringProblemTests
{
    [Theory]
    [InlineData(
        "welded-beam",
        1.72485230859738,
        7,
        "g1 g2 g3 g7",
        new[] { 0.20572963978607886, 3.470488665628039, 9.03662391035766, 0.20572963978608008 }
    )]
    [InlineData(
        "pressure-vessel",
        6059.71433504848,
        4,
        "g1 g3",
        new[] { 0.8125, 0.4375, 42.09844559585475, 176.63659584244243 }
    )]
    [InlineData(
        "spring",
        0.0126652327883199,
        4,
        "g1 g2",
        new[] { 0.05168906108276397, 0.35671773979944854, 11.28896575161333 }
    )]
    [InlineData(
        "speed-reducer",
        2994.47106614683,
        11,
        "g5 g6 g8 g11",
        new[] { 3.5, 0.7, 17, 7.3, 7.715319911478303, 3.350214666096458, 5.286654464980238 }
    )]
    [InlineData("three-bar-truss", 263.895843376469, 3, "g1", new[] { 0.78867513459482, 0.40824829046385047 })]
    [InlineData("gear-train", 2.70085714888651e-12, 0, "", new[] { 16.0, 19, 43, 49 })]
    [InlineData("g01", -15, 9, "g1 g2 g3 g7 g8 g9", new[] { 1.0, 1, 1, 1, 1, 1, 1, 1, 1, 3, 3, 3, 1 })]
    [InlineData("g06", -6961.81387557842, 2, "g1 g2", new[] { 14.095000000000741, 0.8429607892170053 })]
    [InlineData("g11", 0.75, 1, "h1", new[] { 0.7071067811865476, 0.5 })]
    public void BestKnownPoint_HasItsValueAndActiveConstraints(
        string name,
        double value,
        int constraints,
        string active,
        double[] point
    )
    {
        Benchmark benchmark = Benchmarks.Create(name);
        Solution solution = benchmark.Problem.Evaluate(point);
        Expect.Close(value, solution.Value, floor: 0);
        // The tolerance on g11's equality is worth 1e-4.
        Expect.Close(name == "g11" ? 0.7499 : value, benchmark.BestKnown!.Value, 1e-9, 0);
        Assert.Equal(constraints, solution.Constraints.Count);
        Assert.InRange(solution.Violation, 0, 1e-9);
        Assert.Equal(
            active,
            string.Join(
                ' ',
                benchmark
                    .Problem.Space.Constraints.Where((_, i) => Math.Abs(solution.Constraints[i]) < 1e-6)
                    .Select(c => c.Name)
            )
        );
    }

    [Theory, InlineData("three-bar-truss", new[] { 0.0, 0 }), InlineData("spring", new[] { 0.5, 0.5, 10 })]
    public void DivisionByZero_BreaksTheConstraint(string name, double[] point) =>
        Assert.Contains("g2", Benchmarks.Create(name).Problem.Evaluate(point).BrokenConstraints);

    [Fact]
    public void Suite_HasNineProblems() => Assert.Equal(9, Benchmarks.Suite("engineering").Count);
}
