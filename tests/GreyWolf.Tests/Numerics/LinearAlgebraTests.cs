using GreyWolf.Numerics;

namespace GreyWolf.Tests;

public class LinearAlgebraTests
{
    [Fact]
    public void Cholesky_SolvesASystem_AndRefusesAnIndefiniteOne()
    {
        Matrix a = Of([4, 2, 0], [2, 5, 3], [0, 3, 10]);
        double[] x = [8, 21, 36];
        Assert.True(Cholesky.TryFactor(a, 3, a));
        Cholesky.Solve(a, x);
        Assert.Equal([1, 2, 3], x.Select(value => Math.Round(value, 12)));
        Assert.False(Cholesky.TryFactor(Of([1, 2], [2, 1]), 2, a));
    }

    [Fact]
    public void Eigenvectors_AreThePrincipalAxes()
    {
        var axes = new Matrix(2, 2);
        Assert.True(Eigenvectors.TryFind(Of([5, 2], [2, 2]), axes));

        // (2, 1) and (−1, 2), each up to its sign.
        Assert.Equal(
            [-2, 0.5],
            new[] { axes[0, 1] / axes[0, 0], axes[1, 1] / axes[1, 0] }.Select(slope => Math.Round(slope, 9)).Order()
        );
    }

    [Fact]
    public void Projection_MeetsTheOptimalityConditions()
    {
        var random = new RandomSource(1);
        for (int trial = 0; trial < 200; trial++)
        {
            var projection = new Projection(4, 9);
            for (int i = 0; i < 9; i++)
            {
                projection.Limits[i] = random.NextDouble();
                foreach (ref double entry in projection.Normals[i])
                    entry = random.NextNormal();
            }

            double[] start = [.. Enumerable.Range(0, 4).Select(_ => 3 * random.NextNormal())],
                z = [.. start];
            Assert.True(projection.TryProject(z));
            for (int i = 0; i < 9; i++)
            {
                double slack = projection.Limits[i] - Vectors.Dot(projection.Normals[i], z);
                Assert.True(
                    slack > -1e-10 && projection.Multipliers[i] > -1e-10 && slack * projection.Multipliers[i] < 1e-9
                );
                Vectors.AddScaled(-projection.Multipliers[i], projection.Normals[i], start);
            }

            Assert.All(start.Zip(z), pair => Assert.Equal(pair.First, pair.Second, 1e-9));
        }
    }

    [Fact]
    public void Projection_OfClashingInequalities_Fails()
    {
        var projection = new Projection(1, 2);
        (projection.Normals[0, 0], projection.Limits[0], projection.Normals[1, 0], projection.Limits[1]) = (
            1,
            1,
            -1,
            -2
        );
        Assert.False(projection.TryProject([0]));
    }

    private static Matrix Of(params double[][] rows)
    {
        var matrix = new Matrix(rows.Length, rows.Length);
        for (int i = 0; i < rows.Length; i++)
            rows[i].CopyTo(matrix[i]);
        return matrix;
    }
}
