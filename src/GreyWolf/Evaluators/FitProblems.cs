namespace GreyWolf;

/// <summary>Makes least-squares problems of the functions that <see cref="Optimizer"/> is given to fit.</summary>
internal static class FitProblems
{
    // With more rows, resuming calls the model again rather than fill a journal with its residuals.
    private const int MostRowsInJournals = 1000;

    public static Problem OfResiduals(Func<double[], double[]> residuals, SearchSpace space)
    {
        ArgumentNullException.ThrowIfNull(residuals);
        ArgumentNullException.ThrowIfNull(space);
        return new Problem(space.HasResiduals ? space : space.WithResiduals(), Score);

        double Score(Evaluation evaluation)
        {
            double[] values = residuals(evaluation.Point.ToArray());
            if (values is not { Length: > 0 })
                throw new InvalidOperationException("The function gave no residuals.");
            evaluation.Residuals?.Set(values);
            double sum = 0;
            foreach (double value in values)
                sum += value * value;
            return sum;
        }
    }

    public static Problem OfModel<TInput>(
        Func<TInput, double[], double> model,
        TInput[] x,
        double[] y,
        double[]? sigma,
        SearchSpace space
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(space);
        Check(x.Length, y, sigma);
        space = space.WithResiduals(totalSumOfSquares: TotalSumOfSquares(y, sigma));
        if (y.Length > MostRowsInJournals)
            space = space.WithReplayOfResiduals((point, buffer) => Score(point, buffer));
        return new Problem(space, evaluation => Score(evaluation.Point, evaluation.Residuals));

        double Score(ReadOnlySpan<double> point, ResidualBuffer? buffer)
        {
            double[] parameters = point.ToArray();
            Span<double> residuals = buffer is null ? [] : buffer.Reserve(y.Length);
            double sum = 0;
            for (int row = 0; row < y.Length; row++)
            {
                double residual = (y[row] - model(x[row], parameters)) / (sigma?[row] ?? 1);
                sum += residual * residual;
                if (!residuals.IsEmpty)
                    residuals[row] = residual;
            }

            return sum;
        }
    }

    private static void Check(int rows, double[] y, double[]? sigma)
    {
        if (rows == 0 || y.Length != rows)
            throw new ArgumentException($"A fit needs as many y as x, and some, but has {rows} x and {y.Length} y.");
        if (sigma is not null && sigma.Length != rows)
            throw new ArgumentException($"There are {rows} rows, but {sigma.Length} values of sigma.");
        for (int row = 0; row < rows; row++)
        {
            if (!double.IsFinite(y[row]))
                throw new ArgumentException(Names.Invariant($"y[{row}] is {y[row]}, but must be a finite number."));
            if (sigma is not null && !(sigma[row] > 0 && double.IsFinite(sigma[row])))
                throw new ArgumentException(
                    Names.Invariant($"sigma[{row}] is {sigma[row]}, but must be finite and above 0.")
                );
        }
    }

    // About the weighted mean, which is the best that a constant can do.
    private static double? TotalSumOfSquares(double[] y, double[]? sigma)
    {
        double[] weights = sigma is null ? [.. y.Select(_ => 1.0)] : [.. sigma.Select(s => 1 / (s * s))];
        double mean = y[0] + y.Zip(weights, (value, weight) => weight * (value - y[0])).Sum() / weights.Sum();
        double total = y.Zip(weights, (value, weight) => weight * (value - mean) * (value - mean)).Sum();
        return double.IsFinite(total) ? total : null;
    }
}
