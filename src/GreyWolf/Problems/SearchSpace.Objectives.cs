namespace GreyWolf;

public sealed partial class SearchSpace
{
    private Criterion[] objectives = [];

    /// <summary>What <see cref="WithObjectives"/> has named; empty for a problem with one objective.</summary>
    public IReadOnlyList<Criterion> Objectives => objectives;

    internal bool HasSeveralObjectives => objectives.Length > 0;

    /// <summary>This space for several objectives, whose trade-off is the <see cref="Result.Front"/>.</summary>
    public SearchSpace WithObjectives(params IEnumerable<Criterion> objectives)
    {
        Criterion[] given = [.. objectives.Take(Limits.Objectives + 1)];
        if (given.Length is < 2 or > Limits.Objectives)
            throw new ArgumentException($"A front needs from 2 to {Limits.Objectives} objectives.");
        if (given.CountBy(objective => objective.Name).FirstOrDefault(named => named.Value > 1).Key is { } repeated)
            throw new ArgumentException($"Two objectives are named '{repeated}'.");

        var copy = (SearchSpace)MemberwiseClone();
        copy.objectives = given;
        return copy;
    }

    /// <summary>Refuses a function that gives one value where there are several objectives.</summary>
    internal void RequireOneObjective(string remedy)
    {
        if (HasSeveralObjectives)
            throw new ArgumentException($"The space has {objectives.Length} objectives, so {remedy}.");
    }

    /// <summary>What stands for several values where one is needed: the first, unless any is not finite.</summary>
    internal static double FirstIfAllFinite(ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            if (!double.IsFinite(value))
                return double.NaN;
        }

        return values[0];
    }
}
