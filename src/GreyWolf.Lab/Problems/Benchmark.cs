namespace GreyWolf.Lab;

/// <summary>A problem with a name and, where it is known, its best value.</summary>
/// <param name="Name">The name in tables and reports.</param>
/// <param name="Problem">What to solve.</param>
/// <param name="BestKnown">The best value known, or null.</param>
public sealed record Benchmark(string Name, Problem Problem, double? BestKnown = null)
{
    /// <summary>The instance of a BBOB function; null for other problems.</summary>
    public int? Instance { get; init; }

    /// <summary>The seed that moved a classic function's minimum; null when it is where the papers have it.</summary>
    public long? Shift { get; init; }
}
