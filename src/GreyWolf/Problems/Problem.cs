namespace GreyWolf;

/// <summary>A space with its objective: the general form, for objectives that report constraints or need a seed.</summary>
/// <param name="space">Where to search.</param>
/// <param name="objective">What to score.</param>
/// <param name="goal">Which way is better.</param>
public sealed class Problem(SearchSpace space, Objective objective, Goal goal = Goal.Minimize)
{
    /// <summary>Where to search.</summary>
    public SearchSpace Space { get; } = space ?? throw new ArgumentNullException(nameof(space));

    /// <summary>Which way is better.</summary>
    public Goal Goal { get; } = goal;

    /// <summary>What to score.</summary>
    public Objective Objective { get; } = objective ?? throw new ArgumentNullException(nameof(objective));

    /// <summary>The value and constraints at one point.</summary>
    /// <param name="point">A legal value for each variable.</param>
    /// <param name="seed">The seed of a noisy objective.</param>
    /// <param name="cancellationToken">Passed to the objective.</param>
    public Solution Evaluate(ReadOnlySpan<double> point, long seed = 0, CancellationToken cancellationToken = default)
    {
        double[] legal = Space.Legal(point);
        double[] reported = new double[Space.ReportedCount];
        double[] reportedSizes = new double[Space.ReportedSizeCount];
        double[] excesses = new double[Space.Constraints.Count];
        double[] sizes = new double[Space.Constraints.Count];

        double value = Objective(
            new Evaluation(legal, reported, 1, seed, 0, cancellationToken) { Sizes = reportedSizes }
        );
        Space.Measure(legal, reported, excesses);
        Space.MeasureSizes(legal, reportedSizes, sizes);
        return new Solution(Space, legal, value, excesses, sizes);
    }
}
