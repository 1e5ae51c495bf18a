using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>The means at one point, from evaluations made after it was chosen, so that luck played no part in them.</summary>
internal sealed class Estimate(double[] point, double[] sizes)
{
    private readonly Tally[] excesses = [.. sizes.Select(_ => new Tally())];

    public double[] Point => point;

    public double[] Sizes => sizes;

    /// <summary>In the objective's own sign.</summary>
    public Tally Values { get; } = new();

    public double[] MeanExcesses => [.. excesses.Select(excess => excess.Mean)];

    public IEnumerable<double> ReachesOfExcesses => excesses.Select(excess => excess.Reach);

    /// <summary>The number of the first evaluation.</summary>
    public required long FoundAt { get; init; }

    public void Add(double value, ReadOnlySpan<double> drawnExcesses)
    {
        Values.Add(value);
        for (int j = 0; j < excesses.Length; j++)
            excesses[j].Add(drawnExcesses[j]);
    }

    /// <summary>The largest standard error of an equality's mean; 0 where none is noisy.</summary>
    public double ErrorOfEqualities(SearchSpace space) =>
        excesses
            .Where((excess, j) => space.Constraints[j].IsEquality && excess.Deviation > 0)
            .Select(excess => excess.StandardError)
            .DefaultIfEmpty()
            .Max();

    /// <summary>Whether a noisy inequality holds on average by less than so many standard errors.</summary>
    public bool IsInDoubt(SearchSpace space, double errors) =>
        excesses
            .Where((_, j) => !space.Constraints[j].IsEquality)
            .Any(excess => excess.Mean + errors * excess.StandardError > 0);
}
