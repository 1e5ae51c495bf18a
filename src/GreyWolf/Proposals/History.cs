namespace GreyWolf;

/// <summary>A point that has been scored, in search coordinates.</summary>
internal sealed record Observation(double[] Coordinates, Score Score, double[] Excesses);

/// <summary>The points of a run in their order, whoever proposed them, for algorithms that learn from all of them.</summary>
/// <param name="capacity">How many to keep. Later ones are left out.</param>
internal sealed class History(int capacity)
{
    private readonly List<Observation> observations = [];

    public IReadOnlyList<Observation> Observations => observations;

    /// <summary>The search coordinates of the points under evaluation. Whoever sends them out keeps it up to date.</summary>
    public List<double[]> Pending { get; } = [];

    public bool IsFull => observations.Count >= capacity;

    public void Add(Observation observation)
    {
        if (!IsFull)
            observations.Add(observation);
    }

    public void Add(Candidates scored, int count)
    {
        for (int index = 0; index < count && !IsFull; index++)
            observations.Add(new([.. scored[index]], scored.Scores[index], [.. scored.Constraints(index)]));
    }
}
