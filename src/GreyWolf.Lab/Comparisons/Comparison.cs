using System.Runtime.ExceptionServices;

namespace GreyWolf.Lab;

/// <summary>Runs every algorithm on every problem with the same number of evaluations.</summary>
public sealed record Comparison
{
    private readonly ListByValue<Algorithm> algorithms;
    private readonly ListByValue<Benchmark> problems;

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
    public int Runs { get; init; } = ComparisonRules.DefaultRuns;

    /// <summary>The budget of each run; by default that of <see cref="RunOptions.Evaluations"/>.</summary>
    public long? Evaluations { get; init; }

    /// <summary>The population of every algorithm; by default each one's own.</summary>
    public int? Population { get; init; }

    /// <summary>With several objectives, the most points of a run's front that are kept and measured. The default is 100.</summary>
    public int? Points { get; init; }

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
        RequireOneMeasure();
        RequireDistinct("algorithm", Algorithms, algorithm => algorithm.Name, algorithm => algorithm.Name);
        RequireDistinct(
            "problem",
            Problems,
            problem => (problem.Name, problem.Problem.Space.Dimension, problem.Instance, problem.Shift),
            problem => problem.Name
        );
        var options = new RunOptions { Evaluations = Evaluations, Population = Population };
        if (Points is { } points)
            options = options with { Points = points };
        return
        [
            .. Problems.SelectMany(problem =>
                Algorithms.Select(algorithm => new RunPlan(problem, options with { Algorithm = algorithm }, Runs))
            ),
        ];
    }

    internal ComparisonResult Collect(IEnumerable<RunRecord[]> finished)
    {
        RunRecord[] runs = [.. finished.SelectMany(planned => planned)];
        var threads = new ParallelOptions { MaxDegreeOfParallelism = Workers };
        foreach (
            IGrouping<Benchmark, RunRecord> problem in runs.Where(run => run.HasFront).GroupBy(run => run.Benchmark)
        )
        {
            var scale = HypervolumeScale.Of(problem.Key, problem);
            Parallel.ForEach(problem, threads, run => run.MeasureFront(scale));
        }

        return new([.. Algorithms.Select(algorithm => algorithm.Name)], runs, Algorithms.Count * Problems.Count * Runs);
    }

    private void RequireOneMeasure()
    {
        Benchmark? single = Problems.FirstOrDefault(problem => problem.Problem.Space.Objectives.Count == 0);
        Benchmark? several = Problems.FirstOrDefault(problem => problem.Problem.Space.Objectives.Count > 0);
        if (single is not null && several is not null)
            throw new ArgumentException(
                $"{several.Name} has several objectives and {single.Name} has one, so they cannot be in one comparison. Compare each kind by itself."
            );
        if (single is not null && Points is not null)
            throw new ArgumentException($"Points is for fronts, but {single.Name} has one objective.");
        foreach (Benchmark problem in Problems)
            HypervolumeScale.Check(problem);
    }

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
