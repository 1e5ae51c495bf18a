using GreyWolf.Numerics;

namespace GreyWolf.Tests;

public class MatrixTests
{
    [Theory, InlineData(0, 3), InlineData(1, 1), InlineData(4, 8), InlineData(7, 11), InlineData(20, 33)]
    public void Combine_IsTheWeightedSumOfTheFirstRows(int used, int columns)
    {
        var matrix = new Matrix(used + 1, columns);
        for (int i = 0; i < matrix.Rows; i++)
            Widths.Sample(columns, -5, 5, seed: i).CopyTo(matrix[i]);
        double[] weights = Widths.Sample(used, -2, 2, seed: 99),
            combined = Widths.Sample(matrix.Stride, 1, 2);

        matrix.Combine(weights, combined);

        Assert.All(combined, (actual, j) =>
            Expect.Close(j < columns ? weights.Select((weight, i) => weight * matrix[i, j]).Sum() : 0, actual)
        );
    }
}
