using System.Runtime.ExceptionServices;

namespace GreyWolf.Lab;

/// <summary>Runs every algorithm on every problem with the same number of evaluations.</summary>
public sealed record Comparison
{
    private readonly ListByValue<Algorithm> algorithms;
    private readonly ListByValue<Benchmark> problems;

    /// <summary>The default of <see cref="Runs"/>.</summary>
    public static int DefaultRuns => 15;

    /// <summary>The algorithms, each with a name of its own.</summary>
    public required IReadOnlyList<Algorithm> Algorithms
    {
        get => algorithms.Items;
        init => algorithms = new(value);
    }

    /// <summary>The problems. Their objectives are called from several threads unless <see cref="Workers"/> is 1.</summary>
    public required IReadOnlyList<Benchmark> Problems
    {
        get => problems.Items;
        init => problems = new(value);
    }

    /// <summary>The runs of each algorithm on each problem. The default is 15.</summary>
    public int Runs { get; init; } = DefaultRuns;

    /// <summary>The budget of each run; by default that of <see cref="RunOptions.Evaluations"/>.</summary>
    public long? Evaluations { get; init; }

    /// <summary>The population of every algorithm; by default each one's own.</summary>
    public int? Population { get; init; }

    /// <summary>The seed from which each run's own is derived.</summary>
    public long Seed { get; init; }

    /// <summary>How many runs go at once; by default one per core. It never changes a result.</summary>
    public int Workers { get; init; } = Environment.ProcessorCount;

    /// <summary>Does the runs. When cancelled, it returns those that finished.</summary>
    /// <exception cref="ArgumentException">A combination is impossible. Nothing has been run.</exception>
    public ComparisonResult Run(
        IProgress<(int Done, int Total)>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        var (result, fault) = RunUntilFault(progress, cancellationToken);
        fault?.Throw();
        return result;
    }

    /// <summary>Like <see cref="Run"/>, but keeps the runs that finished when an exception stops the rest, and returns that too.</summary>
    public (ComparisonResult Result, ExceptionDispatchInfo? Fault) RunUntilFault(
        IProgress<(int Done, int Total)>? progress,
        CancellationToken cancellationToken
    )
    {
        var (finished, fault) = RunPlan.Execute(Plan(), Seed, Workers, progress, cancellationToken);
        return (Collect(finished), fault);
    }

    /// <summary>Refuses what <see cref="Run"/> would refuse, without running anything.</summary>
    public void Validate() => RunPlan.Check(Plan(), Workers);

    internal RunPlan[] Plan()
    {
        RequireDistinct("algorithm", Algorithms, algorithm => algorithm.Name, algorithm => algorithm.Name);
        RequireDistinct(
            "problem",
            Problems,
            problem => (problem.Name, problem.Problem.Space.Dimension, problem.Instance, problem.Shift),
            problem => problem.Name
        );
        return
        [
            .. Problems.SelectMany(problem =>
                Algorithms.Select(algorithm => new RunPlan(
                    problem,
                    new RunOptions
                    {
                        Algorithm = algorithm,
                        Evaluations = Evaluations,
                        Population = Population,
                    },
                    Runs
                ))
            ),
        ];
    }

    internal ComparisonResult Collect(IEnumerable<RunRecord[]> finished) =>
        new(
            [.. Algorithms.Select(algorithm => algorithm.Name)],
            [.. finished.SelectMany(runs => runs)],
            Algorithms.Count * Problems.Count * Runs
        );

    private static void RequireDistinct<T, TKey>(
        string what,
        IReadOnlyList<T> items,
        Func<T, TKey> key,
        Func<T, string> name
    )
    {
        if (items.Count == 0)
            throw new ArgumentException($"A comparison needs at least one {what}.");
        if (items.GroupBy(key).FirstOrDefault(group => group.Count() > 1) is { } twice)
            throw new ArgumentException($"The {what} '{name(twice.First())}' is given twice.");
    }
}
