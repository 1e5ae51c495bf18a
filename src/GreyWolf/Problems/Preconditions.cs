namespace GreyWolf;

/// <summary>The inequalities that are checked before the objective is called.</summary>
internal sealed class Preconditions(SearchSpace space)
{
    /// <summary>Their places among the space's constraints.</summary>
    public int[] Indices { get; } =
    [.. Enumerable.Range(0, space.Constraints.Count).Where(j => space.Constraints[j].IsPrecondition)];

    public static bool Holds(double excess) => excess <= 0 && double.IsFinite(excess);

    public bool Allow(ReadOnlySpan<double> point)
    {
        foreach (int j in Indices)
        {
            if (!Holds(Excess(j, point)))
                return false;
        }

        return true;
    }

    /// <summary>Writes their excesses at their own places, and leaves the other places alone.</summary>
    public void Measure(ReadOnlySpan<double> point, Span<double> excesses)
    {
        foreach (int j in Indices)
            excesses[j] = Excess(j, point);
    }

    /// <summary>The names of those that a point breaks.</summary>
    public string BrokenAt(double[] point)
    {
        IEnumerable<int> broken = Indices.Where(j => !Holds(Excess(j, point)));
        return Names.Shorten(string.Join("; ", broken.Select(j => space.Constraints[j].Name)), 300);
    }

    public double Excess(int j, ReadOnlySpan<double> point)
    {
        try
        {
            return space.Constraints[j].Check!(point);
        }
        catch (Exception cause)
        {
            double[] at = [.. point];
            string where = Names.Shorten(space.Format(at), 200);
            throw new PreconditionException(
                $"The precondition '{space.Constraints[j].Name}' threw at {where}: {cause.Message}",
                cause,
                at
            );
        }
    }
}

/// <summary>Carries what a precondition threw out of the algorithm that asked about it.</summary>
internal sealed class PreconditionException(string message, Exception cause, double[] point)
    : InvalidOperationException(message, cause)
{
    public double[] Point => point;
}
