using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf.Reservoir;

/// <summary>
/// Ridge regression over a stream of rows, in memory that does not grow with them. The target is kept as one more
/// column of X, so XᵀX holds Xᵀy too, and one XᵀX serves any number of ridge values.
/// </summary>
internal sealed class NormalEquations
{
    private const int RowsPerStep = RowBlock.PanelWidth;
    private readonly int features;
    private readonly RowBlock block;
    private readonly Matrix products;
    private readonly Matrix factor;
    private readonly double[] row;

    public NormalEquations(int features)
    {
        int size = RowBlock.Pad(features + 1);
        this.features = features;
        block = new RowBlock(features + 1);
        products = new Matrix(size, size);
        factor = new Matrix(size, size);
        row = new double[size];
    }

    public void Add(ReadOnlySpan<double> x, double y)
    {
        x.CopyTo(row);
        row[features] = y;
        block.Add(row);
        if (block.Count == RowBlock.Capacity)
            block.MoveProductsTo(products);
    }

    /// <summary>The weights for the rows so far, or null if the system is singular. The first feature, the intercept, has no penalty.</summary>
    public double[]? Solve(double ridge, CancellationToken cancellation)
    {
        if (block.Count > 0)
            block.MoveProductsTo(products);

        // The kernel only adds, and Cholesky's steps subtract; so they work on the negated matrix.
        for (int i = 0; i <= features; i++)
        {
            Span<double> negated = factor[i][(i - i % RowBlock.PanelWidth)..];
            negated.Clear();
            Vectors.AddScaled(-1, products[i][^negated.Length..], negated);
            if (i > 0)
                factor[i, i] -= ridge;
        }

        for (int first = 0; first < features; first += RowsPerStep)
        {
            cancellation.ThrowIfCancellationRequested();
            int end = Math.Min(first + RowsPerStep, features);
            if (!TryFactorRows(first, end))
                return null;
            if (end == features)
                break;
            for (int i = first; i < end; i++)
                block.Add(factor[i]);
            block.MoveProductsTo(factor, end);
        }

        // With XᵀX + ridge = UᵀU, the target's column has become U⁻ᵀ·Xᵀy.
        var weights = new double[features];
        for (int i = features - 1; i >= 0; i--)
            weights[i] =
                (factor[i, features] - Vectors.Dot(weights.AsSpan(i + 1), factor[i][(i + 1)..])) / factor[i, i];
        return Array.TrueForAll(weights, double.IsFinite) ? weights : null;
    }

    // Turns rows of the negated matrix into rows of U. Whole vectors are cheaper than stopping at the diagonal.
    [MethodImpl(Lanes.Hot)]
    private bool TryFactorRows(int first, int end)
    {
        for (int i = first; i < end; i++)
        {
            double pivot = -factor[i, i];
            if (!(pivot > 0 && double.IsFinite(pivot)))
                return false;
            Span<double> upper = factor[i][first..];
            upper[..(i - first)].Clear();
            Vectors.Scale(-1 / Math.Sqrt(pivot), upper);
            for (int below = i + 1; below < end; below++)
                Vectors.AddScaled(factor[i, below], upper, factor[below][first..]);
        }

        return true;
    }
}
