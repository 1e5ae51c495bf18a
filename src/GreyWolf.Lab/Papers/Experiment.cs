namespace GreyWolf.Lab;

/// <summary>The runs that one paper needs, and the way from them to its <see cref="Reproduction"/>.</summary>
internal sealed class Experiment
{
    private const int UsualDimension = 30;

    private readonly Paper paper;
    private readonly int runs;
    private readonly Dictionary<(string Algorithm, string Function, int Dimension, int Runs), RunPlan> tables = [];

    // A cell that cannot be rerun has no plan.
    private readonly (PublishedFigure Figure, RunPlan? Plan)[] cells;
    private readonly (string Label, RunPlan Plan)[] ablations;
    private readonly (double Published, RunPlan Plan)[] successRates;
    private readonly Comparison shifted;
    private readonly RunPlan[] shiftedPlans;

    public Experiment(Paper paper, int? chosenRuns, long seed)
    {
        this.paper = paper;
        runs = chosenRuns ?? paper.Runs;
        string[] functions = [.. paper.Figures.Select(figure => figure.Function).Distinct()];
        cells =
        [
            .. paper.Figures.Select(figure =>
                (figure, PlanOf(figure.Algorithm, figure.Function, figure.Dimension, runs))
            ),
        ];
        ablations =
        [
            .. functions.SelectMany(function =>
                paper.Ablations.Select(label => (label, PlanOf(label, function, UsualDimension, runs)!))
            ),
        ];
        int successRuns = chosenRuns ?? Paper.SuccessRuns;
        successRates =
        [
            .. paper.SuccessRates.Select(rate =>
                (rate.Share, PlanOf(rate.Algorithm, rate.Function, UsualDimension, successRuns)!)
            ),
        ];
        shifted = Shifted(functions, seed);
        shiftedPlans = shifted.Plan();
    }

    public IEnumerable<RunPlan> Plans => tables.Values.Concat(shiftedPlans);

    public Reproduction Collect(Dictionary<RunPlan, RunRecord[]> finished)
    {
        return new Reproduction(paper, runs, shifted.Collect(shiftedPlans.Select(plan => finished[plan])))
        {
            IsComplete = Plans.All(IsWhole),
            Cells =
            [
                .. cells
                    .Where(cell => cell.Plan is null || IsWhole(cell.Plan))
                    .Select(cell => Cell(cell.Figure, cell.Plan)),
            ],
            Ablations = ablations
                .Where(item => IsWhole(item.Plan))
                .SelectMany(item => finished[item.Plan], (item, run) => (item.Label, Run: run))
                .ToLookup(item => item.Label, item => item.Run),
            SuccessRates =
            [
                .. successRates
                    .Where(rate => IsWhole(rate.Plan))
                    .Select(rate => Rate(rate.Published, finished[rate.Plan])),
            ],
        };

        bool IsWhole(RunPlan plan) => finished[plan].Length == plan.Runs;

        PaperCell Cell(PublishedFigure figure, RunPlan? plan) =>
            plan is null
                ? new PaperCell(figure, paper.Function(figure.Function, figure.Dimension), [])
                : new PaperCell(figure, plan.Benchmark, finished[plan]);
    }

    private static (string, string, int, double, double) Rate(double published, RunRecord[] records)
    {
        int successes = records.Count(run => run.Error <= Targets.Floor);
        return (
            records[0].Algorithm,
            records[0].Benchmark.Name,
            records.Length,
            published,
            (double)successes / records.Length
        );
    }

    // A label with a space names a setting or a part; the others are whole algorithms.
    private Comparison Shifted(string[] functions, long seed) =>
        new()
        {
            Algorithms =
            [
                .. paper
                    .Figures.Select(figure => figure.Algorithm)
                    .Where(label => !label.Contains(' '))
                    .Distinct()
                    .Select(Paper.AlgorithmOf)
                    .OfType<Algorithm>(),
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

    // A figure that stands in two of the paper's tables is run once.
    private RunPlan? PlanOf(string label, string function, int dimension, int count)
    {
        if (Paper.AlgorithmOf(label) is not { } algorithm)
            return null;
        var key = (algorithm.Name, function, dimension, count);
        if (tables.TryGetValue(key, out RunPlan? plan))
            return plan;
        var options = new RunOptions
        {
            Algorithm = algorithm,
            Population = paper.Population,
            Iterations = paper.Iterations,
        };
        return tables[key] = new RunPlan(paper.Function(function, dimension), options, count);
    }
}
