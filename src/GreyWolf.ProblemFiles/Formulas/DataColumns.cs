namespace GreyWolf.ProblemFiles;

/// <summary>The columns that formulas use, read once and packed for vector loads.</summary>
internal sealed class DataColumns(InputTable table)
{
    private readonly OrderedDictionary<int, double[]> loaded = [];
    private double[] packed = [];

    public InputTable Table => table;

    private int Stride =>
        (table.RowCount + RowKernels.WidestVector - 1) / RowKernels.WidestVector * RowKernels.WidestVector;

    public double[] Numbers(int column) =>
        loaded.TryGetValue(column, out double[]? numbers) ? numbers : loaded[column] = table.Numbers(column);

    /// <summary>Where a column begins in the array of any later <see cref="Pack"/>.</summary>
    public int Offset(int column)
    {
        Numbers(column);
        return loaded.IndexOf(column) * Stride;
    }

    /// <summary>One column after another, each filled up to whole vectors with its last number.</summary>
    public double[] Pack()
    {
        // Every function compiled from these columns shares one copy.
        if (packed.Length == loaded.Count * Stride)
            return packed;
        packed = new double[loaded.Count * Stride];
        foreach (var (i, numbers) in loaded.Values.Index())
        {
            numbers.CopyTo(packed, i * Stride);
            packed.AsSpan(i * Stride + numbers.Length, Stride - numbers.Length).Fill(numbers[^1]);
        }

        return packed;
    }
}
