namespace GreyWolf.Cli;

/// <summary>A shape of one factor, or a product of two, with its value at each point.</summary>
/// <param name="Parts">One or two shapes.</param>
internal sealed record ModelTerm(params ModelTerm.Shape[] Parts)
{
    private const int HighestDegree = 4;
    private const int MostLabels = 20;
    private const int MostPaired = 40;

    /// <summary>The terms that a model may choose from.</summary>
    public static ModelTerm[] AllOf(IReadOnlyList<Factor> factors, IReadOnlyList<Solution> points)
    {
        List<ModelTerm> terms = [];
        List<Shape> paired = [];
        foreach (var (i, factor) in factors.Index())
        {
            Shape[] shapes = [.. ShapesOf(factor, points).Select(values => new Shape(i, values))];
            terms.AddRange(shapes.Select(shape => new ModelTerm(shape)));
            paired.AddRange(factor.Labels.Count > 0 ? shapes : shapes.Take(1));
        }

        if (paired.Count <= MostPaired)
        {
            foreach (Shape first in paired)
                terms.AddRange(
                    paired.Where(second => second.Factor > first.Factor).Select(second => new ModelTerm(first, second))
                );
        }

        return [.. terms];
    }

    public bool Uses(int factor) => Array.Exists(Parts, part => part.Factor == factor);

    /// <summary>Its value at a point, perhaps with one factor as it is at another point.</summary>
    public double At(int point, int swapped = -1, int other = 0)
    {
        double product = 1;
        foreach (Shape part in Parts)
            product *= part.Values[part.Factor == swapped ? other : point];
        return product;
    }

    private static IEnumerable<double[]> ShapesOf(Factor factor, IReadOnlyList<Solution> points)
    {
        double[] positions = factor.Positions(points);
        double[] levels =
        [
            .. positions.CountBy(x => x).OrderByDescending(level => level.Value).Select(level => level.Key),
        ];
        if (factor.Labels.Count > 0)
            return levels.Take(MostLabels).Select(level => Array.ConvertAll(positions, x => x == level ? 1.0 : 0));

        // Chebyshev polynomials, which stay within ±1.
        return Enumerable
            .Range(1, Math.Min(HighestDegree, levels.Length - 1))
            .Select(degree => Array.ConvertAll(positions, x => Math.Cos(degree * Math.Acos(2 * x - 1))));
    }

    internal sealed record Shape(int Factor, double[] Values);
}
