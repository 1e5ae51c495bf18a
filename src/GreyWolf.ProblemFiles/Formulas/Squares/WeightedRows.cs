namespace GreyWolf.ProblemFiles;

/// <summary>A square with its weights worked out. A row of weight 0 is no part of the fit, so it has no residual.</summary>
internal sealed class WeightedRows
{
    private readonly double[]? weights;
    private readonly double[]? observed;

    private WeightedRows(SquaredTerm square, double[]? weights, BoundTerms terms)
    {
        Square = square;
        this.weights = weights;
        RootWeights = weights is null ? null : Array.ConvertAll(weights, Math.Sqrt);
        KeptCount = weights?.Count(weight => weight > 0) ?? square.Count;
        if (square.Observed is not { } side)
            return;
        observed = terms.Rows(side, square.Count);
        ObservedName = terms.Open(side) is ColumnTerm column ? terms.Data!.Table.Header[column.Index] : null;
    }

    public SquaredTerm Square { get; }

    /// <summary>The rows whose weight is above 0.</summary>
    public int KeptCount { get; }

    private double[]? RootWeights { get; }

    private string? ObservedName { get; }

    private IEnumerable<int> Kept => Enumerable.Range(0, Square.Count).Where(row => Weight(row) > 0);

    /// <summary>Null if a weight is negative or no number.</summary>
    /// <param name="square">The square as it was found.</param>
    /// <param name="scale">Its weight against the other squares, with its sign.</param>
    /// <param name="terms">Computes the weights.</param>
    public static WeightedRows? Of(SquaredTerm square, double scale, BoundTerms terms)
    {
        Term? byRow = square.Weighting.ByRow();
        if (byRow is null && scale == 1)
            return new WeightedRows(square, weights: null, terms);
        double[] weights = Array.ConvertAll(terms.Rows(byRow ?? new ConstantTerm(1), square.Count), each =>
            scale * each
        );
        bool areValid = weights.All(weight => weight >= 0 && double.IsFinite(weight));
        return areValid ? new WeightedRows(square, weights, terms) : null;
    }

    /// <summary>Σ w (y − ȳ)², about the weighted mean; null with no observed side.</summary>
    public double? TotalSumOfSquares()
    {
        if (observed is null)
            return null;
        if (KeptCount == 0)
            return 0;

        // Counted from one of the observations, so that equal ones give exactly 0.
        double origin = observed[Kept.First()];
        double weightSum = 0;
        double offsetSum = 0;
        for (int row = 0; row < observed.Length; row++)
        {
            weightSum += Weight(row);
            offsetSum += Weight(row) > 0 ? Weight(row) * (observed[row] - origin) : 0;
        }

        double total = 0;
        for (int row = 0; row < observed.Length; row++)
        {
            double deviation = observed[row] - origin - offsetSum / weightSum;
            total += Weight(row) > 0 ? Weight(row) * deviation * deviation : 0;
        }

        return total;
    }

    /// <summary>Writes the kept rows' weighted residuals. They may lie over the differences, from the same place or an earlier one.</summary>
    public void Weigh(ReadOnlySpan<double> differences, Span<double> residuals)
    {
        if (RootWeights is not { } roots)
        {
            differences.CopyTo(residuals);
            return;
        }

        int next = 0;
        for (int row = 0; row < roots.Length; row++)
        {
            if (roots[row] > 0)
                residuals[next++] = roots[row] * differences[row];
        }
    }

    public FittedRows Describe(double[] residuals)
    {
        int[] rows = [.. Kept];
        var described = new FittedRows(rows, residuals) { IsWeighted = rows.Any(row => Weight(row) != 1) };
        if (observed is null)
            return described;
        described.MeasuredName = ObservedName;
        described.Measured = Array.ConvertAll(rows, row => observed[row]);
        described.Predicted = [.. rows.Select((row, i) => observed[row] - residuals[i] / (RootWeights?[row] ?? 1))];
        return described;
    }

    private double Weight(int row) => weights?[row] ?? 1;
}
