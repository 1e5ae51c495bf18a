using GreyWolf.Numerics;

namespace GreyWolf.Cli;

/// <summary>
/// A least-squares model with few terms. They are taken greedily, as in orthogonal least squares, and kept as far as
/// the extended BIC of Chen and Chen allows.
/// </summary>
internal sealed class SparseModel
{
    private const int MostTerms = 80;
    private const double Dependent = 1e-8;

    // Of the whole variation. What is left below this is not worth a term.
    private const double Negligible = 1e-4;

    private readonly double[] targets;
    private readonly int[] rows;
    private readonly List<ModelTerm> terms = [];
    private readonly List<double> unexplainedAfter = [1];
    private readonly double[] weights;
    private readonly double offset;

    private SparseModel(IReadOnlyList<ModelTerm> offered, double[] targets, int[] rows, int mostTerms)
    {
        this.targets = targets;
        this.rows = rows;
        double[][] columns = [.. offered.Select(term => Centred(row => term.At(row)))];
        double[] floors = [.. columns.Select(column => Dependent * Math.Max(1, Vectors.Dot(column, column)))];
        double[] rest = Centred(row => targets[row]);
        double total = Math.Max(Vectors.Dot(rest, rest), double.Epsilon);

        // Gram-Schmidt: each step takes the chosen column out of all the others, and out of what is left to explain.
        List<(int Column, double[] Overlaps, double Weight)> steps = [];
        while (steps.Count < mostTerms && unexplainedAfter[^1] > Negligible && Best(columns, floors, rest) is { } best)
        {
            double[] chosen = [.. columns[best]];
            double[] overlaps = [.. columns.Select(column => Remove(chosen, column))];
            steps.Add((best, overlaps, Remove(chosen, rest)));
            terms.Add(offered[best]);
            unexplainedAfter.Add(Vectors.Dot(rest, rest) / total);
        }

        weights = new double[steps.Count];
        for (int k = steps.Count - 1; k >= 0; k--)
        {
            weights[k] = steps[k].Weight;
            for (int later = k + 1; later < steps.Count; later++)
                weights[k] -= steps[k].Overlaps[steps[later].Column] * weights[later];
        }

        offset = rows.Average(row => targets[row] - Predict(row));
    }

    /// <summary>The share of the variation in its own rows that it leaves.</summary>
    public double Unexplained => unexplainedAfter[^1];

    public static SparseModel Fit(IReadOnlyList<ModelTerm> offered, double[] targets, int[] rows)
    {
        var path = new SparseModel(offered, targets, rows, Math.Min(MostTerms, rows.Length / 2));
        double price = Math.Log(rows.Length) + Math.Log(Math.Max(1, offered.Count));
        int count = Enumerable
            .Range(0, path.unexplainedAfter.Count)
            .MinBy(k => rows.Length * Math.Log(Math.Max(Negligible, path.unexplainedAfter[k])) + k * price);
        return new(path.terms[..count], targets, rows, count);
    }

    public bool Uses(int factor) => terms.Exists(term => term.Uses(factor));

    /// <summary>What is left unexplained when the other terms must do without a factor.</summary>
    public double UnexplainedWithout(int factor) =>
        new SparseModel(terms.FindAll(term => !term.Uses(factor)), targets, rows, MostTerms).Unexplained;

    /// <summary>The value at a point, perhaps with one factor as it is at another point.</summary>
    public double Predict(int point, int swapped = -1, int other = 0)
    {
        double sum = offset;
        for (int k = 0; k < terms.Count; k++)
            sum += weights[k] * terms[k].At(point, swapped, other);
        return sum;
    }

    private static int? Best(double[][] columns, double[] floors, double[] rest)
    {
        int? best = null;
        double most = 0;
        for (int k = 0; k < columns.Length; k++)
        {
            double size = Vectors.Dot(columns[k], columns[k]);
            double overlap = Vectors.Dot(columns[k], rest);
            if (size <= floors[k] || overlap * overlap / size <= most)
                continue;
            most = overlap * overlap / size;
            best = k;
        }

        return best;
    }

    private static double Remove(double[] direction, double[] from)
    {
        double overlap = Vectors.Dot(direction, from) / Vectors.Dot(direction, direction);
        Vectors.AddScaled(-overlap, direction, from);
        return overlap;
    }

    private double[] Centred(Func<int, double> valueAt)
    {
        double[] values = [.. rows.Select(valueAt)];
        double mean = values.Average();
        return Array.ConvertAll(values, value => value - mean);
    }
}
