using System.Globalization;
using GreyWolf.Numerics;
using static GreyWolf.Tests.Stages;

namespace GreyWolf.Tests;

public class RoughObjectiveTests
{
    [Theory]
    [InlineData("ripples", 1e-5)]
    [InlineData("three digits", 1e-5)]
    [InlineData("jumps", 1e-2)]
    public void ARoughValley_IsFollowedToItsEnd(string kind, double mostError)
    {
        Result[] results =
        [
            .. Enumerable
                .Range(1, 5)
                .Select(seed =>
                    Optimizer.Minimize(
                        Rough,
                        SearchSpace.Box(6, -5, 5),
                        new RunOptions { Evaluations = 700, Seed = seed }
                    )
                ),
        ];
        Assert.InRange(results.Select(result => Coupled(result.Point)).Order().ElementAt(2), 0, mostError);
        Assert.All(results, result => Assert.False(result.IsNoisy));

        double Rough(ReadOnlySpan<double> x)
        {
            double value = Coupled(x);
            double phase = 1e5 * (x[0] + 1.3 * x[1] + 1.7 * x[2] + 2.1 * x[3] + 2.6 * x[4] + 3.2 * x[5]);
            return kind switch
            {
                "ripples" => value * (1 + 0.01 * Math.Sin(phase)),
                "three digits" => double.Parse(
                    value.ToString("G3", CultureInfo.InvariantCulture),
                    CultureInfo.InvariantCulture
                ),
                _ => value + 0.01 * Math.Sign(Math.Sin(phase / 1e3)),
            };
        }
    }

    [Fact]
    public void TrustRegion_SolvesAQuadraticSoonAfterItHasAPointPerTerm()
    {
        Result result = Run(
            cube =>
                new TrustRegionDescent(cube, cube.Best(), cube.BestScore.Value, 0.1).Run(new DescentTermination(cube)),
            Started(5, Coupled),
            70
        );
        Assert.InRange(result.Value, 0, 1e-6);
    }

    [Theory]
    [InlineData(new[] { 1.0, -2 }, new[] { 4.0, 8 }, new[] { -0.25, 0.25 })]
    [InlineData(new[] { 3.0, 4 }, new[] { 0.0, 0 }, new[] { -0.6, -0.8 })]
    [InlineData(new[] { 1.0, 0 }, new[] { -5.0, 2 }, new[] { -1.0, 0 })]
    public void TrustRegionStep_IsTheMinimumInTheBall(double[] gradient, double[] curvatures, double[] expected) =>
        Assert.Equal(expected, TrustRegionStep.Solve(gradient, curvatures), (a, b) => Math.Abs(a - b) < 0.01);

    [Fact]
    public void SymmetricEigen_FindsEigenvaluesOfBothSigns()
    {
        var matrix = new Matrix(2, 2);
        matrix[0, 0] = 1;
        matrix[1, 1] = 1;
        matrix[0, 1] = 2;
        matrix[1, 0] = 2;
        var basis = new Matrix(2, 2);
        basis[0, 0] = 1;
        basis[1, 1] = 1;
        SymmetricEigen.Diagonalise(matrix, basis);
        int positive = matrix[0, 0] > 0 ? 0 : 1;
        Assert.Equal(3, matrix[positive, positive], 1e-12);
        Assert.Equal(-1, matrix[1 - positive, 1 - positive], 1e-12);
        Assert.Equal(basis[positive, 0], basis[positive, 1], 1e-12);
    }
}
