namespace GreyWolf.ProblemFiles;

/// <summary>The residuals of a least-squares objective. They are compiled apart from its value, which stays as written.</summary>
internal sealed class SumOfSquares
{
    private readonly WeightedRows[] squares;
    private readonly Lazy<CompiledFunction> differences;
    private readonly int rowCount;
    private readonly int keptCount;

    private SumOfSquares(WeightedRows[] squares, BoundTerms terms)
    {
        this.squares = squares;
        rowCount = squares.Sum(each => each.Square.Count);
        keptCount = squares.Sum(each => each.KeptCount);
        differences = new(() =>
            terms.CompileRows([.. squares.Select(each => (each.Square.Residual, each.Square.Count))])
        );
    }

    /// <summary>Null unless the objective is best where a sum of squared residuals is least.</summary>
    public static SumOfSquares? Find(Term objective, Goal goal, BoundTerms terms)
    {
        IReadOnlyList<SquaredTerm> found = SquareFinder.Find(objective, goal, terms);
        if (found.Count == 0)
            return null;
        WeightedRows[] squares =
        [
            .. found
                .Zip(RelativeScales(found), (square, scale) => WeightedRows.Of(square, scale, terms))
                .OfType<WeightedRows>(),
        ];
        return squares.Length == found.Count && squares.Any(each => each.KeptCount > 0) ? new(squares, terms) : null;
    }

    /// <summary>That of each square's observations about their own mean, added up; null unless all have an observed side.</summary>
    public double? TotalSumOfSquares()
    {
        double total = squares.Sum(each => each.TotalSumOfSquares() ?? double.NaN);
        return double.IsFinite(total) ? total : null;
    }

    /// <summary>The weighted residuals of one square after those of another. Safe on many threads at once.</summary>
    public void Write(ReadOnlySpan<double> inputs, ResidualBuffer buffer)
    {
        Span<double> all = buffer.Reserve(rowCount);
        differences.Value(inputs, all);
        int read = 0;
        int written = 0;
        foreach (WeightedRows each in squares)
        {
            each.Weigh(all.Slice(read, each.Square.Count), all[written..]);
            read += each.Square.Count;
            written += each.KeptCount;
        }

        // Less room than before is the start of the same room.
        buffer.Reserve(keptCount);
    }

    /// <summary>Splits the residuals of an answer by square.</summary>
    public IReadOnlyList<FittedRows> Describe(double[] residuals)
    {
        // The length of a program's list is not known to the formulas as they were loaded.
        if (residuals.Length != keptCount)
            return [new FittedRows([.. Enumerable.Range(0, residuals.Length)], residuals)];
        List<FittedRows> described = [];
        int first = 0;
        foreach (WeightedRows each in squares.Where(each => each.KeptCount > 0))
        {
            described.Add(each.Describe(residuals[first..(first + each.KeptCount)]));
            first += each.KeptCount;
        }

        return described;
    }

    // A factor that all rows share is no weight, so that a sum, its half and a mean have the same residuals.
    private static IEnumerable<double> RelativeScales(IReadOnlyList<SquaredTerm> squares)
    {
        double[] scales = [.. squares.Select(square => square.Weighting.OfSum * square.Weighting.Scale)];
        double shared =
            scales.Distinct().Count() == 1
                ? Math.Abs(scales[0])
                : squares
                    .Select(square => Math.Abs(square.Weighting.OfSum))
                    .Where(factor => factor > 0)
                    .DefaultIfEmpty()
                    .Min();
        return scales.Select(scale => scale / shared);
    }
}
