namespace GreyWolf.Lab;

/// <summary>A problem with a name and, where it is known, its best value.</summary>
/// <param name="Name">The name in tables and reports.</param>
/// <param name="Problem">What to solve.</param>
/// <param name="BestKnown">The best value known, or null.</param>
public sealed record Benchmark(string Name, Problem Problem, double? BestKnown = null)
{
    private readonly ListByValue<double> ideal = new([]);
    private readonly ListByValue<double> nadir = new([]);

    /// <summary>The instance of a BBOB function; null for other problems.</summary>
    public int? Instance { get; init; }

    /// <summary>The seed that moved a classic function's minimum; null when it is where the papers have it.</summary>
    public long? Shift { get; init; }

    /// <summary>With several objectives, the best value of each, in its own sign; empty where that is not known.</summary>
    public IReadOnlyList<double> Ideal
    {
        get => ideal.Items;
        init => ideal = new(value ?? throw new ArgumentNullException(nameof(Ideal)));
    }

    /// <summary>The worst value of each objective on the true front. With <see cref="Ideal"/>, it scales the hypervolume.</summary>
    public IReadOnlyList<double> Nadir
    {
        get => nadir.Items;
        init => nadir = new(value ?? throw new ArgumentNullException(nameof(Nadir)));
    }
}
