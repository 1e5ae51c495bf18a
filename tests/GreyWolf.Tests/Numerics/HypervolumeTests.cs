namespace GreyWolf.Tests;

public sealed class HypervolumeTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(6)]
    public void WholeNumbers_GiveTheCountOfDominatedCells(int objectives)
    {
        const int Side = 4;
        var random = new RandomSource(objectives);
        int[] axes = [.. Enumerable.Range(0, objectives)];
        double[] reference = [.. axes.Select(_ => (double)Side)];
        for (int count = 0; count < 40; count++)
        {
            // With ties, repeats, and points on and beyond the reference.
            double[][] points = [.. Enumerable.Range(0, count).Select(_ => Draw())];
            int cells = Enumerable
                .Range(0, (int)Math.Pow(Side, objectives))
                .Count(cell => points.Any(point => axes.All(j => point[j] <= (cell >> (2 * j)) % Side)));
            Assert.Equal(cells, Hypervolume.Of(points, reference));
        }

        double[] Draw() => [.. axes.Select(_ => (double)random.NextIndex(Side + 2))];
    }

    [Theory]
    [InlineData(2, Math.PI / 4, 1e-4)]
    [InlineData(3, Math.PI / 6, 1e-2)]
    [InlineData(4, Math.PI * Math.PI / 32, 4e-2)]
    public void ManyPointsOnASphere_LeaveLittleMoreThanItsInside(int objectives, double inside, double slack)
    {
        var random = new RandomSource(1);
        double[][] points = [.. Enumerable.Range(0, 30_000).Select(_ => Draw())];
        double volume = Hypervolume.Of(points, [.. Enumerable.Repeat(1.0, objectives)]);
        Assert.InRange(1 - volume, inside, inside + slack);

        double[] Draw()
        {
            double[] point = [.. Enumerable.Range(0, objectives).Select(_ => Math.Abs(random.NextNormal()))];
            double length = Math.Sqrt(point.Sum(value => value * value));
            return [.. point.Select(value => value / length)];
        }
    }

    [Fact]
    public void PointsThatAreNotNumbers_AddNothing() =>
        Assert.Equal(
            2,
            Hypervolume.Of(
                [
                    [double.NaN, 0],
                    [1, 0],
                    [0, double.PositiveInfinity],
                ],
                [2, 2]
            )
        );

    [Fact]
    public void PointOfAnotherLength_IsRefused() =>
        Assert.ThrowsAny<ArgumentException>(() => Hypervolume.Of([new double[3]], [2, 2]));
}
