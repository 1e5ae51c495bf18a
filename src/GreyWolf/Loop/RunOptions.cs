using static GreyWolf.Names;
using static GreyWolf.OptionCheck;

namespace GreyWolf;

/// <summary>How to search and when to stop. Every option has a default.</summary>
public sealed record RunOptions
{
    private const long DefaultBaseBudget = 10_000;
    private const long DefaultBudgetPerVariable = 2_000;
    private const int DefaultPoints = 100;

    /// <summary>What proposes the points. The default is <see cref="Algorithms.Auto"/>.</summary>
    public Algorithm Algorithm
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Algorithm));
    } = Algorithms.Auto;

    /// <summary>
    /// The budget: never exceeded, and spent unless another limit is met or the points run out. Failed calls count.
    /// The default is 10,000 plus 2,000 for each variable.
    /// </summary>
    public long? Evaluations
    {
        get;
        init => field = Checked(value, value is null or > 0, "at least 1");
    }

    /// <summary>The papers' way to set the length, in place of <see cref="Evaluations"/>. The start is the first iteration.</summary>
    public int? Iterations
    {
        get;
        init => field = Checked(value, value is null or > 0, "at least 1");
    }

    /// <summary>Wolves, or points per batch. The default is 30 for the papers' algorithms; the others size their own batches.</summary>
    public int? Population { get; init; }

    /// <summary>Repeats a run. Without it a seed is picked, and reported in the result.</summary>
    public long? Seed { get; init; }

    /// <summary>Stops after the batch in which a feasible point is at least this good, in the objective's own sign.</summary>
    public double? Target
    {
        get;
        init => field = Checked(value, value is null || double.IsFinite(value.Value), "a finite number");
    }

    /// <summary>
    /// Stops after the batch in which this many evaluations have passed without a gain that matters: a billionth of the
    /// way down from the first values.
    /// </summary>
    public long? Patience
    {
        get;
        init => field = Checked(value, value is null or > 0, "at least 1");
    }

    /// <summary>Stops when this much time has passed, even within a batch.</summary>
    public TimeSpan? TimeLimit
    {
        get;
        init => field = Checked(value, value is null || value > TimeSpan.Zero, "above 0");
    }

    /// <summary>
    /// How many evaluations run at once. It never changes a result. The default is <see cref="Parallel"/>, or else 1,
    /// since an objective may not be safe to call twice at once.
    /// </summary>
    public int Workers
    {
        get => field > 0 ? field : Parallel ?? 1;
        init => field = Checked(value, value is > 0 and <= Limits.Workers, $"from 1 to {Limits.Workers}");
    }

    /// <summary>
    /// Keeps this many evaluations going at all times, by running searches side by side. Like the seed it shapes the
    /// search, and the run repeats from the two.
    /// </summary>
    public int? Parallel
    {
        get;
        init => field = Checked(value, value is null or > 0 and <= Limits.Workers, $"from 1 to {Limits.Workers}");
    }

    /// <summary>With several objectives, the most points that <see cref="Result.Front"/> holds. The default is 100.</summary>
    public int Points
    {
        get;
        init => field = Checked(value, value > 0, "at least 1");
    } = DefaultPoints;

    /// <summary>Counts an exception from the objective as a failed call. By default it stops the run with a <see cref="SearchException"/>.</summary>
    public bool CountExceptionsAsFailures { get; init; }

    /// <summary>Told of the run's progress at most ten times a second, and at its end.</summary>
    public IProgress<SearchProgress>? Progress { get; init; }

    /// <summary>A file that records each evaluation as it finishes. The same run, started again, resumes from it.</summary>
    public string? Journal
    {
        get;
        init => field = Checked(value, value is null || !string.IsNullOrWhiteSpace(value), "a file's path");
    }

    /// <summary>
    /// Names the objective and its version, which the library cannot see for itself. A journal made under another
    /// name is refused.
    /// </summary>
    public string? ProblemId { get; init; }

    /// <summary>Hears what a user should be told in passing, such as how a journal was resumed.</summary>
    public Action<string>? Notify { get; init; }

    /// <summary>Stops the run with a <see cref="SearchException"/> when this many calls have failed with a reason and none has ever succeeded.</summary>
    public int? GiveUpAfter
    {
        get;
        init => field = Checked(value, value is null or > 0, "at least 1");
    }

    /// <summary>Refuses what a run over <paramref name="space"/> would refuse of these options, without starting it.</summary>
    /// <exception cref="ArgumentException">The options do not suit the algorithm or the space.</exception>
    public void Validate(SearchSpace space)
    {
        ArgumentNullException.ThrowIfNull(space);
        Resolve(space);
    }

    internal static long DefaultBudget(SearchSpace space) =>
        DefaultBaseBudget + DefaultBudgetPerVariable * space.Dimension;

    /// <summary>The population and budget of a run over <paramref name="space"/>, or the reason why there can be none.</summary>
    internal (int Population, long Budget) Resolve(SearchSpace space)
    {
        FrontRules.Check(this, space);
        int population = Population ?? (Algorithm.SizesItsOwnBatches ? Parallel ?? 1 : Algorithm.DefaultPopulation);
        if (population < Algorithm.MinimumPopulation)
            throw new ArgumentException(
                Invariant(
                    $"{Algorithm.Name} needs a population of at least {Algorithm.MinimumPopulation}, but was given {population}."
                )
            );
        if (population > Limits.Population)
            throw new ArgumentException(
                Invariant($"The population may be at most {Limits.Population:N0}, but is {population:N0}.")
            );
        int width = space.Dimension + space.Constraints.Count;
        if ((long)population * width > Limits.PopulationTimesVariables)
            throw new ArgumentException(
                Invariant(
                    $"Population × variables may be at most {Limits.PopulationTimesVariables:N0}, but is {population:N0} × {width:N0}."
                )
            );
        if (Evaluations is not null && Iterations is not null)
            throw new ArgumentException("Give the length of a run in evaluations or in iterations, not both.");
        if (Iterations is not { } iterations)
            return (population, Evaluations ?? DefaultBudget(space));
        int startPoints = space.StartPoint is null ? 0 : 1;
        return (population, Algorithm.Cost(iterations, population) + startPoints);
    }
}
