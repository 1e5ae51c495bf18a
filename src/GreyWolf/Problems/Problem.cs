namespace GreyWolf;

/// <summary>A space with its objective: the general form, for objectives that report constraints or need a seed.</summary>
public sealed class Problem
{
    /// <summary>A problem with one objective.</summary>
    /// <param name="space">Where to search.</param>
    /// <param name="objective">What to score.</param>
    /// <param name="goal">Which way is better.</param>
    public Problem(SearchSpace space, Objective objective, Goal goal = Goal.Minimize)
    {
        ArgumentNullException.ThrowIfNull(space);
        ArgumentNullException.ThrowIfNull(objective);
        space.RequireOneObjective("use Optimizer.FindFront or Problem.OfSeveral");
        Space = space;
        Objective = objective;
        Goal = goal;
    }

    private Problem(ObjectivesFunction objectives, SearchSpace space)
    {
        Space = space;
        Goal = space.Objectives[0].Goal;
        Objective = evaluation =>
        {
            objectives(evaluation);
            return SearchSpace.FirstIfAllFinite(evaluation.Objectives);
        };
    }

    /// <summary>Where to search.</summary>
    public SearchSpace Space { get; }

    /// <summary>Which way is better; with several objectives, for the first.</summary>
    public Goal Goal { get; }

    /// <summary>What to score. With several objectives it sets them all, and returns the first.</summary>
    public Objective Objective { get; }

    /// <summary>A problem with several objectives.</summary>
    /// <param name="space">Where to search, <see cref="SearchSpace.WithObjectives"/>.</param>
    /// <param name="objectives">Sets <see cref="Evaluation.Objectives"/>, and the reported constraints.</param>
    public static Problem OfSeveral(SearchSpace space, ObjectivesFunction objectives)
    {
        ArgumentNullException.ThrowIfNull(space);
        ArgumentNullException.ThrowIfNull(objectives);
        return space.HasSeveralObjectives
            ? new Problem(objectives, space)
            : throw new ArgumentException("Name the objectives first, with SearchSpace.WithObjectives.");
    }

    /// <summary>The value and constraints at one point.</summary>
    /// <param name="point">A legal value for each variable.</param>
    /// <param name="seed">The seed of a noisy objective.</param>
    /// <param name="cancellationToken">Passed to the objective.</param>
    public Solution Evaluate(ReadOnlySpan<double> point, long seed = 0, CancellationToken cancellationToken = default)
    {
        double[] legal = Space.Legal(point);
        double[] objectives = new double[Space.Objectives.Count];
        double[] reported = new double[Space.ReportedCount];
        double[] reportedSizes = new double[Space.ReportedSizeCount];
        double[] excesses = new double[Space.Constraints.Count];
        double[] sizes = new double[Space.Constraints.Count];

        double value = Objective(
            new Evaluation(legal, reported, 1, seed, 0, cancellationToken)
            {
                Sizes = reportedSizes,
                Objectives = objectives,
            }
        );
        Space.Measure(legal, reported, excesses);
        Space.MeasureSizes(legal, reportedSizes, sizes);
        return new Solution(Space, legal, value, excesses, sizes) { Objectives = objectives };
    }
}
