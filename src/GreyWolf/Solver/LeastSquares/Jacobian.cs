using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>Takes the residuals' slopes by differences, with steps that follow each parameter's size and effect.</summary>
internal sealed class Jacobian(Parameter[] parameters, Differences differences)
{
    // A change of the residuals below this share of their length is mostly rounding.
    private const double LeastResolvedShare = 1e-12;
    private const double Widening = 1e4;

    // Residuals are rounded like the model's largest term, however small they are themselves.
    private const double ShareOfLargestTerm = 1e-3;

    private readonly double[] largestSizes = new double[parameters.Length];
    private readonly double[] leastSizes = new double[parameters.Length];
    private readonly bool[] wasWidened = new bool[parameters.Length];

    public double[][] Columns { get; } = new double[parameters.Length][];

    /// <summary>A parameter's own size, or near 0 a change of it that matters.</summary>
    public double Size(int j, FitPoint point) => Math.Max(parameters[j].SizeAt(point), leastSizes[j]);

    public IEnumerable<FitPoint[]> Measure(FitPoint centre)
    {
        double[] lengths = [.. parameters.Select((_, j) => differences.RelativeStep * Size(j, centre))];
        int[] all = [.. Enumerable.Range(0, parameters.Length)];
        foreach (FitPoint[] points in Probe(centre, all, lengths, differences.IsCentral))
            yield return points;

        // Where a step failed or did nothing, a longer one to both sides is tried, once in a descent.
        double least = LeastResolvedShare * Math.Sqrt(centre.Sum);
        int[] unresolved = [.. all.Where(j => !wasWidened[j] && Vectors.Norm(Columns[j]) * lengths[j] <= least)];
        foreach (int j in unresolved)
        {
            double usualSize = Math.Min(1, parameters[j].HalfRange);
            lengths[j] = Math.Max(Widening * lengths[j], differences.RelativeStep * usualSize);
        }

        foreach (FitPoint[] points in Probe(centre, unresolved, lengths, isCentral: true))
            yield return points;
        foreach (int j in unresolved)
            wasWidened[j] = Vectors.Norm(Columns[j]) * lengths[j] <= least;
        LearnSizes(centre);
    }

    private IEnumerable<FitPoint[]> Probe(FitPoint centre, int[] chosen, double[] lengths, bool isCentral)
    {
        if (chosen.Length == 0)
            yield break;

        FitPoint[] points = isCentral
            ? [.. chosen.SelectMany(j => Differences.Pair(centre, parameters[j], lengths[j]))]
            : [.. chosen.Select(j => centre.Moved(parameters[j], parameters[j].StepInside(centre, lengths[j])))];
        yield return points;
        for (int k = 0; k < chosen.Length; k++)
        {
            Parameter parameter = parameters[chosen[k]];
            Columns[chosen[k]] = isCentral
                ? Differences.Slope(centre, parameter, points[2 * k], points[2 * k + 1])
                : points[k].SlopeFrom(centre, parameter);
        }
    }

    private void LearnSizes(FitPoint centre)
    {
        double[] norms = [.. Columns.Select(column => Vectors.Norm(column))];
        double largestTerm = norms.Select((norm, j) => norm * parameters[j].SizeAt(centre)).DefaultIfEmpty().Max();
        double change = Math.Max(Math.Sqrt(centre.Sum), ShareOfLargestTerm * largestTerm);
        for (int j = 0; j < parameters.Length; j++)
        {
            largestSizes[j] = Math.Max(largestSizes[j], parameters[j].SizeAt(centre));
            double most = Math.Min(parameters[j].HalfRange, Math.Max(1, largestSizes[j]));
            leastSizes[j] = norms[j] > 0 ? Math.Min(change / norms[j], most) : 0;
        }
    }
}
