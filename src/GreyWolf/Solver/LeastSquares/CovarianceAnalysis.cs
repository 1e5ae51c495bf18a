using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// Works out (JᵀJ)⁻¹ from the singular values of a measured Jacobian, with its columns at unit length. A direction
/// counts only if the residuals change along it by far more than the error of the measurement.
/// </summary>
internal sealed class CovarianceAnalysis(
    SearchSpace space,
    FitPoint centre,
    MeasuredColumn[] columns,
    MeasuredColumn[] held
)
{
    private const double LeastSignalOverError = 10;
    private const double LeastSingularValue = 1e-9;

    // A minimum is within a tenth of a standard error, or for an exact fit within this share of the differences' steps.
    private const double MostGainOverVariance = 0.01;
    private const double MostMoveOverStep = 1e-3;
    private const int MostNamed = 6;

    private readonly int count = columns.Length;
    private readonly double[] norms = [.. columns.Select(column => Vectors.Norm(column.Slope))];
    private readonly double[][] inverse = [.. columns.Select(_ => new double[columns.Length])];

    // The least that the directions which do not count would add to each diagonal entry.
    private readonly double[] hidden = new double[columns.Length];
    private readonly double[] move = new double[columns.Length];
    private double gain;
    private int rank;

    public FitMeasurement Conclude()
    {
        Decompose();
        int rows = centre.Residuals.Length;
        int freedom = rows - rank;
        bool isMinimum =
            gain <= MostGainOverVariance * centre.Sum / Math.Max(1, freedom)
            || columns.Index().All(c => Math.Abs(move[c.Index]) <= MostMoveOverStep * c.Item.Step * norms[c.Index]);
        var reach = new double[space.Dimension];
        foreach (MeasuredColumn column in columns.Concat(held))
            reach[column.Parameter.Index] = 4 * column.Step;

        var measurement = new FitMeasurement(centre.Coordinates, reach, centre.Residuals, centre.Score.Value)
        {
            IsMinimum = isMinimum,
        };
        if (Obstacle(isMinimum, freedom) is { } obstacle)
            return measurement with { Notices = [$"The fit has no standard errors: {obstacle}."] };

        bool[] isDetermined = [.. Enumerable.Range(0, count).Select(j => hidden[j] < inverse[j][j])];
        return measurement with
        {
            Covariance = Covariance(isDetermined, freedom),
            Notices = [.. Notices(isDetermined)],
        };
    }

    private void Decompose()
    {
        var factors = new ColumnFactors();
        for (int j = 0; j < count; j++)
        {
            double scale = norms[j] > 0 ? 1 / norms[j] : 0;
            Vectors.Scale(scale, columns[j].Slope);
            Vectors.Scale(scale, columns[j].Doubt);
            factors.Add(columns[j].Slope);
        }

        double[] z = factors.Project(centre.Residuals);
        double[][] images = [.. columns.Select(_ => new double[count])];
        for (int j = 0; j < count; j++)
            factors[j].CopyTo(images[j], 0);
        double[][] directions = SingularVectors.Rotate(images);
        for (int k = 0; k < count; k++)
            AddDirection(directions[k], images[k], z);
    }

    private void AddDirection(double[] direction, double[] image, double[] z)
    {
        var error = new double[centre.Residuals.Length];
        for (int j = 0; j < count; j++)
            Vectors.AddScaled(direction[j], columns[j].Doubt, error);
        double least = Math.Max(LeastSingularValue, LeastSignalOverError * Vectors.Norm(error));
        double singular = Vectors.Norm(image);
        if (!(singular > least))
        {
            for (int j = 0; j < count; j++)
                hidden[j] += direction[j] * direction[j] / (least * least);
            return;
        }

        rank++;
        double along = Vectors.Dot(image, z) / singular;
        gain += along * along;
        Vectors.AddScaled(-along / singular, direction, move);
        for (int j = 0; j < count; j++)
            Vectors.AddScaled(direction[j] / (singular * singular), direction, inverse[j]);
    }

    private string? Obstacle(bool isMinimum, int freedom)
    {
        if (space.Constraints.Any(constraint => constraint.IsEquality))
            return "an equality constraint binds its parameters";
        if (!isMinimum && space.Constraints.Count > 0)
            return "a constraint binds, or the search has not reached a minimum";
        if (!isMinimum)
            return "the answer is not at a smooth minimum of the sum of squares. More evaluations may reach one";
        return freedom > 0
            ? null
            : Names.Invariant($"{centre.Residuals.Length} rows leave no degrees of freedom for {count} parameters");
    }

    private ParameterCovariance Covariance(bool[] isDetermined, int freedom)
    {
        int[] places = [.. space.Variables.Select(_ => -1)];
        double[] normsByValue = [.. norms];
        for (int j = 0; j < count; j++)
        {
            Parameter parameter = columns[j].Parameter;
            places[parameter.Index] = isDetermined[j] ? j : -1;

            // ∂r/∂x = (∂r/∂ ln x) / x.
            if (parameter.IsLogarithm)
                normsByValue[j] /= parameter.Variable.Decode(parameter.Of(centre));
        }

        return new ParameterCovariance(places, inverse, normsByValue, centre.Sum / freedom, freedom);
    }

    private IEnumerable<string> Notices(bool[] isDetermined)
    {
        MeasuredColumn[] lost = [.. columns.Where((_, j) => !isDetermined[j])];
        if (lost.Length == 1)
            yield return $"The data cannot determine {List(lost)}, so it has no standard error: other values fit as well.";
        if (lost.Length > 1)
            yield return $"The data cannot tell {List(lost)} apart, so they have no standard errors: other values fit as well. Pin one, or simplify the model.";
        if (held.Length > 0)
            yield return $"A parameter on a bound has no standard error, and the other errors take it as fixed: {List(held)}.";
    }

    private static string List(MeasuredColumn[] listed)
    {
        List<string> names =
        [
            .. listed.Take(MostNamed).Select(column => Names.Shorten(column.Parameter.Variable.Name)),
        ];
        if (listed.Length > MostNamed)
            names.Add(Names.Invariant($"{listed.Length - MostNamed} more"));
        return names.Count == 1 ? names[0] : $"{string.Join(", ", names[..^1])} and {names[^1]}";
    }
}
