namespace GreyWolf.Cli;

/// <summary>
/// One number that describes a point: a free variable, or for a whole ordering how far it is from the answer's, since
/// its single places mean little.
/// </summary>
/// <param name="Variable">The variable, the element of a list, or the ordering.</param>
/// <param name="Of">The number at a point.</param>
internal sealed record Factor(Variable Variable, Func<double[], double> Of)
{
    public string Name => Variable.Name;

    public string Title => Variable.IsOrdering ? $"{Name}: links not in the answer" : Name;

    /// <summary>The texts of a choice, which have no order; otherwise empty.</summary>
    public IReadOnlyList<string> Labels => Variable.IsOrdering ? [] : Variable.Labels;

    public bool IsLogarithmic => Variable.Kind == VariableKind.Log;

    public static Factor[] AllOf(Solution answer)
    {
        List<Factor> factors = [];
        foreach (VariableBlock block in answer.Space.Blocks.Where(block => block.Variable.Min < block.Variable.Max))
        {
            if (!block.Variable.IsOrdering)
                factors.AddRange(Enumerable.Range(block.First, block.Count).Select(OfVariable));
            else if (answer.HasValue)
                factors.Add(OfOrdering(block, answer.Point));
        }

        return [.. factors];

        Factor OfVariable(int i) => new(answer.Space.Variables[i], point => point[i]);
    }

    /// <summary>Where each point lies between the least and the greatest of them, from 0 to 1, on the searched scale.</summary>
    public double[] Positions(IEnumerable<Solution> points)
    {
        // In halves, which cannot overflow.
        double[] places = [.. points.Select(point => IsLogarithmic ? Math.Log(Of(point.Point)) : Of(point.Point) / 2)];
        double least = places.DefaultIfEmpty().Min();
        double width = places.DefaultIfEmpty().Max() - least;
        return [.. places.Select(place => width > 0 ? (place - least) / width : 0.5)];
    }

    private static Factor OfOrdering(VariableBlock block, double[] answer)
    {
        HashSet<(double, double)> kept = [.. Links(answer)];
        return new(block.Variable, point => Links(point).Count(link => !kept.Contains(link)));

        IEnumerable<(double, double)> Links(double[] point) =>
            Enumerable
                .Range(block.First, block.Count - 1)
                .Select(i => (Math.Min(point[i], point[i + 1]), Math.Max(point[i], point[i + 1])));
    }
}
