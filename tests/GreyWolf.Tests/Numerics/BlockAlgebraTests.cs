using GreyWolf.Numerics;

namespace GreyWolf.Tests;

public class BlockAlgebraTests
{
    private const int Depth = 7;
    private const int Columns = 32;
    private static readonly int[] Picks = [3, 30, 0, 17];

    [Fact]
    public void OuterProducts_SumDownTheRows_WithTheSameBitsAtEveryWidth()
    {
        double[] a = Widths.Sample(Depth * Columns, -3, 3);
        double[] expected = Widths.Sample(Picks.Length * Columns, -3, 3, 2);
        for (int at = 0; at < expected.Length; at++)
        {
            double sum = 0;
            for (int k = 0; k < Depth; k++)
                sum += a[k * Columns + Picks[at / Columns]] * a[k * Columns + at % Columns];
            expected[at] -= sum;
        }

        Expect.SameBits(expected, Subtracted<LanesScalar>(a));
        Expect.SameBits(expected, Subtracted<LanesVector>(a));
        Expect.SameBits(expected, Subtracted<Lanes512>(a));
    }

    [Theory, InlineData(1), InlineData(4), InlineData(16), InlineData(17), InlineData(66)]
    public void BlockCholesky_SolvesASystem_AndRefusesAnIndefiniteOne(int size)
    {
        double[] x = Widths.Sample(size, -3, 3);
        double[] solved = [.. Enumerable.Range(0, size).Select(i => x.Select((value, j) => Entry(i, j) * value).Sum())];
        Matrix upper = Upper();
        Assert.True(BlockCholesky.TryFactor(upper, size));
        BlockCholesky.Solve(upper, solved);
        Assert.All(x.Zip(solved), pair => Expect.Close(pair.First, pair.Second));

        upper = Upper();
        upper[size - 1, size - 1] = -1;
        Assert.False(BlockCholesky.TryFactor(upper, size));

        static double Entry(int i, int j) => Math.Pow(0.6, Math.Abs(i - j)) * (1 + i % 3) * (1 + j % 3);

        Matrix Upper()
        {
            Matrix matrix = BlockCholesky.Create(size);
            for (int at = 0; at < size * size; at++)
                matrix[at / size, at % size] = at / size <= at % size ? Entry(at / size, at % size) : double.NaN;
            return matrix;
        }
    }

    // Least squares leaves weighted residuals that are orthogonal to every term.
    [Theory, InlineData(3), InlineData(5), InlineData(6), InlineData(9), InlineData(20)]
    public void QuadraticModel_IsTheWeightedLeastSquaresFit_EachTimeItIsUsed(int n)
    {
        var model = new QuadraticModel(n);
        for (int round = 1; round <= 2; round++)
        {
            int count = model.Begin(model.Capacity);
            double[][] points = [.. Widths.Sample(count * n, -2, 2, round).Chunk(n)];
            double[] values = Widths.Sample(count, -1, 1, 10 + round);
            double[] weights = Widths.Sample(count, 1, 3, 20 + round);
            for (int k = 0; k < count; k++)
                model.Add(points[k], values[k], weights[k]);
            Assert.True(model.TryFit());

            double[] residuals = [.. points.Select((z, k) => weights[k] * weights[k] * (model.Predict(z) - values[k]))];
            double[][] factors = [.. points.Select(z => z.Append(1).ToArray())];
            for (int a = 0; a <= n; a++)
            {
                for (int b = a; b <= n; b++)
                    Expect.Close(0, factors.Select((u, k) => u[a] * u[b] * residuals[k]).Sum(), 1e-8);
            }
        }
    }

    private static double[] Subtracted<T>(double[] a)
        where T : unmanaged, ILanes<T>
    {
        double[] sums = Widths.Sample(Picks.Length * Columns, -3, 3, 2);
        var kernel = new OuterProducts.Kernel
        {
            Factor = -1,
            Source = a.AsSpan(),
            SourceStride = Columns,
            Depth = Depth,
            Picks = Picks,
            End = Columns,
            Sums = sums.AsSpan(),
            SumsStride = Columns,
        };
        kernel.Run<T>();
        return sums;
    }
}
