namespace GreyWolf.Lab;

/// <summary>A paper's experiment, done again.</summary>
public sealed class Reproduction
{
    private const int UsualDimension = 30;

    internal Reproduction(
        Paper paper,
        int runs,
        IReadOnlyList<ReproducedFigure> cells,
        IReadOnlyList<RunSeries> ablations,
        ComparisonResult shifted
    )
    {
        Paper = paper;
        Runs = runs;
        Cells = cells;
        Ablations = ablations;
        Shifted = shifted;
    }

    /// <summary>The paper.</summary>
    public Paper Paper { get; }

    /// <summary>The runs behind each of our figures.</summary>
    public int Runs { get; }

    /// <summary>Each published figure beside ours; all of them unless the work was cancelled.</summary>
    public IReadOnlyList<ReproducedFigure> Cells { get; }

    /// <summary>The paper's further variants on each of its functions.</summary>
    public IReadOnlyList<RunSeries> Ablations { get; }

    /// <summary>Its algorithms on equal evaluations, with each function's minimum at the centre and moved.</summary>
    public ComparisonResult Shifted { get; }

    /// <summary>Whether every planned run finished.</summary>
    public bool IsComplete =>
        Shifted.IsComplete
        && Cells.Count == Paper.Figures.Count
        && Ablations.Count == Paper.Ablations.Count * Cells.DistinctBy(cell => cell.Published.Function).Count();

    /// <summary>Runs the papers together, so that one progress count and one pool of workers serve all.</summary>
    /// <param name="papers">Some of <see cref="Paper.All"/>.</param>
    /// <param name="runs">The runs behind each figure, or null for each paper's own number.</param>
    /// <param name="seed">The seed from which each run's own is derived.</param>
    /// <param name="workers">How many runs go at once. It never changes a result.</param>
    /// <param name="progress">Hears of each finished run.</param>
    /// <param name="cancellationToken">Ends the work with the figures that are whole.</param>
    public static IReadOnlyList<Reproduction> Run(
        IReadOnlyList<Paper> papers,
        int? runs,
        long seed,
        int workers,
        IProgress<(int Done, int Total)>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        Experiment[] experiments = [.. papers.Select(paper => new Experiment(paper, runs ?? paper.Runs, seed))];
        RunPlan[] plans = [.. experiments.SelectMany(experiment => experiment.Plans)];
        var (records, fault) = RunPlan.Execute(plans, seed, workers, progress, cancellationToken);
        fault?.Throw();
        var finished = plans.Zip(records).ToDictionary();
        return [.. experiments.Select(experiment => experiment.Collect(finished))];
    }

    private sealed class Experiment
    {
        private readonly Paper paper;
        private readonly int runs;
        private readonly Dictionary<(string Algorithm, string Function, int Dimension), RunPlan> tables = [];
        private readonly (PublishedFigure Figure, RunPlan Plan)[] cells;
        private readonly (string Label, RunPlan Plan)[] ablations;
        private readonly Comparison shifted;
        private readonly RunPlan[] shiftedPlans;

        public Experiment(Paper paper, int runs, long seed)
        {
            this.paper = paper;
            this.runs = runs;
            string[] functions = [.. paper.Figures.Select(figure => figure.Function).Distinct()];
            cells =
            [
                .. paper.Figures.Select(figure =>
                    (figure, PlanOf(figure.Algorithm, figure.Function, figure.Dimension))
                ),
            ];
            ablations =
            [
                .. functions.SelectMany(function =>
                    paper.Ablations.Select(label => (label, PlanOf(label, function, UsualDimension)))
                ),
            ];

            // A label with a space names a setting or a part; the others are whole algorithms.
            shifted = new Comparison
            {
                Algorithms =
                [
                    .. paper
                        .Figures.Select(figure => figure.Algorithm)
                        .Where(label => !label.Contains(' '))
                        .Distinct()
                        .Select(Paper.AlgorithmOf),
                ],
                Problems =
                [
                    .. functions
                        .Where(name => Benchmarks.Find(name).CanShift)
                        .SelectMany(name =>
                            new[]
                            {
                                Benchmarks.Create(name, UsualDimension),
                                Benchmarks.Create(name, UsualDimension, shift: seed),
                            }
                        ),
                ],
                Evaluations = paper.Population * paper.Iterations,
                Population = paper.Population,
                Runs = runs,
            };
            shiftedPlans = shifted.Plan();
        }

        public IEnumerable<RunPlan> Plans => tables.Values.Concat(shiftedPlans);

        public Reproduction Collect(Dictionary<RunPlan, RunRecord[]> finished) =>
            new(
                paper,
                runs,
                [
                    .. cells
                        .Where(cell => finished[cell.Plan].Length == runs)
                        .Select(cell => new ReproducedFigure(
                            cell.Figure,
                            new RunSeries(cell.Figure.Algorithm, finished[cell.Plan])
                        )),
                ],
                [
                    .. ablations
                        .Where(item => finished[item.Plan].Length == runs)
                        .Select(item => new RunSeries(item.Label, finished[item.Plan])),
                ],
                shifted.Collect(shiftedPlans.Select(plan => finished[plan]))
            );

        // A figure that stands in two of the paper's tables is run once.
        private RunPlan PlanOf(string label, string function, int dimension)
        {
            Algorithm algorithm = Paper.AlgorithmOf(label);
            var key = (algorithm.Name, function, dimension);
            if (tables.TryGetValue(key, out RunPlan? plan))
                return plan;
            var options = new RunOptions
            {
                Algorithm = algorithm,
                Population = paper.Population,
                Iterations = paper.Iterations,
            };
            return tables[key] = new RunPlan(paper.Function(function, dimension), options, runs);
        }
    }
}
