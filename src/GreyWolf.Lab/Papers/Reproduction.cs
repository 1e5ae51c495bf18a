namespace GreyWolf.Lab;

/// <summary>A paper's experiment, done again.</summary>
public sealed class Reproduction
{
    internal Reproduction(Paper paper, int runs, ComparisonResult shifted)
    {
        Paper = paper;
        Runs = runs;
        Shifted = shifted;
    }

    /// <summary>The paper.</summary>
    public Paper Paper { get; }

    /// <summary>The runs behind each of our figures.</summary>
    public int Runs { get; }

    /// <summary>Each published figure beside ours; all of them unless the work was cancelled.</summary>
    public IReadOnlyList<PaperCell> Cells { get; internal init; } = [];

    /// <summary>The runs of the paper's further variants on each of its functions, by the variant's label.</summary>
    public ILookup<string, RunRecord> Ablations { get; internal init; } =
        Array.Empty<RunRecord>().ToLookup(run => run.Algorithm);

    /// <summary>The shares of runs that reach the minimum, where the paper gives them. Ours count an error up to 1e-8.</summary>
    public IReadOnlyList<(string Algorithm, string Function, int Runs, double Published, double Ours)> SuccessRates
    {
        get;
        internal init;
    } = [];

    /// <summary>Its algorithms on equal evaluations, with each function's minimum at the centre and moved.</summary>
    public ComparisonResult Shifted { get; }

    /// <summary>Whether every planned run finished.</summary>
    public bool IsComplete { get; internal init; }

    /// <summary>Runs the papers together, so that one progress count and one pool of workers serve all.</summary>
    /// <param name="papers">Some of <see cref="Paper.All"/>.</param>
    /// <param name="seed">The seed from which each run's own is derived.</param>
    /// <param name="runs">The runs behind each figure, or null for each paper's own number.</param>
    /// <param name="workers">How many runs go at once. It never changes a result.</param>
    /// <param name="progress">Hears of each finished run.</param>
    /// <param name="cancellationToken">Ends the work with the figures that are whole.</param>
    public static IReadOnlyList<Reproduction> Run(
        IReadOnlyList<Paper> papers,
        long seed,
        int? runs = null,
        int workers = 1,
        IProgress<(int Done, int Total)>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(papers);
        Experiment[] experiments = [.. papers.Select(paper => new Experiment(paper, runs, seed))];
        RunPlan[] plans = [.. experiments.SelectMany(experiment => experiment.Plans)];
        var (records, fault) = RunPlan.Execute(plans, seed, workers, progress, cancellationToken);
        fault?.Throw();
        var finished = plans.Zip(records).ToDictionary();
        return [.. experiments.Select(experiment => experiment.Collect(finished))];
    }
}
