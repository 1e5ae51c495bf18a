namespace GreyWolf.Lab;

/// <summary>A paper's experiment: its set-up and the figures that it prints.</summary>
public sealed class Paper
{
    /// <summary>The runs behind a published success rate.</summary>
    internal const int SuccessRuns = 100;

    internal Paper(string name, string citation, int population, int iterations, int runs)
    {
        Name = name;
        Citation = citation;
        Population = population;
        Iterations = iterations;
        Runs = runs;
    }

    /// <summary>The name of the algorithm that it introduces.</summary>
    public string Name { get; }

    /// <summary>Its authors, title and journal.</summary>
    public string Citation { get; }

    /// <summary>The number of wolves.</summary>
    public int Population { get; }

    /// <summary>The length of each run.</summary>
    public int Iterations { get; }

    /// <summary>The runs behind each figure.</summary>
    public int Runs { get; }

    /// <summary>The papers whose experiments can be repeated.</summary>
    public static IReadOnlyList<Paper> All { get; } =
    [
        new(
            "egwo",
            "Long, Cai, Jiao and Wu 2019, An improved grey wolf optimization algorithm, Acta Electronica Sinica 47(1)",
            30,
            500,
            30
        )
        {
            Note =
                "egwo is built as the paper prints it, and the printed formulas do not give the paper's tiny means. "
                + "The paper leaves the ranges and some formulas of its functions to another source; ours are the customary ones, and those of the two Levy functions are inferred.",
        },
        new(
            "hgwo",
            "Yang and Pan 2025, Intelligent Computer and Applications 15(6), 58–66, doi:10.20169/j.issn.2095-2163.24121602",
            100,
            100,
            50
        )
        {
            Note =
                "hgwo draws one k1 for each wolf; the paper does not say how often, and that reading comes nearest to its figures. "
                + "The formulas of cat-igwo were inferred and checked against table 3, not read in its paper. "
                + "None are known for ceogwo, igwo (not i-gwo) and sagwo, so their columns are not rerun and not counted. "
                + "The paper's tent map, 0.9·min(u, 1 − u), decays to 0; the figure here shows the skew tent map.",
        },
        new(
            "scgwo",
            "Sun and others 2023, Operations Research and Fuzziology, doi:10.12677/orf.2023.135450",
            30,
            500,
            30
        )
        {
            WideBox = true,
            Note =
                "The paper states the box [−100, 100] for every function but Griewank's, and that is what runs here. On so wide a box Ackley's function is "
                + "a plateau near 20 on which gwo stalls, yet the paper prints a mean for gwo like that on the usual [−32, 32]. This suggests that it really used the usual ranges. "
                + "Some of its means cannot be means: gwo has one of 0 with a deviation of 8e-14. "
                + "scgwo has signed weights and one Cauchy number for each wolf, a reading chosen because it gives the published figures.",
        },
        new(
            "msgwo",
            "Qin, Wang, Fu, Sui and He 2024, A grey wolf optimization algorithm based on a combination of strategies, and its application, "
                + "Journal of Shandong University (Natural Science) 59(3), 51–60, doi:10.6040/j.issn.1671-9352.7.2023.4633",
            30,
            500,
            30
        )
        {
            Note =
                "The formulas of migwo and magwo were inferred and checked against tables 3 and 4, not read in their papers.",
            Ablations =
            [
                "msgwo broad",
                "msgwo elite",
                "msgwo coordinated",
                "msgwo broad+elite",
                "msgwo broad+coordinated",
                "msgwo elite+coordinated",
            ],
        },
        new(
            "fwgwo",
            "Xing and Wang 2018, Hybrid grey wolf optimizer algorithm with fuzzy weight strategy, Computer Systems & Applications 27(10), 202–208",
            30,
            500,
            50
        )
        {
            SuccessRates =
            [
                ("fwgwo", "rastrigin", 0.91),
                ("gwo", "rastrigin", 0.51),
                ("fwgwo", "griewank", 0.93),
                ("gwo", "griewank", 0.72),
            ],
        },
    ];

    /// <summary>What a reader needs to know to judge the cells that differ.</summary>
    public string? Note { get; private init; }

    /// <summary>Further variants that the paper tries, for which we hold no published figures.</summary>
    internal IReadOnlyList<string> Ablations { get; private init; } = [];

    /// <summary>The shares of runs that it says reached the minimum.</summary>
    internal IReadOnlyList<(string Algorithm, string Function, double Share)> SuccessRates { get; private init; } = [];

    internal IEnumerable<PublishedFigure> Figures => PublishedFigure.All.Where(figure => figure.Paper == Name);

    /// <summary>Whether every function but Griewank's is searched on [−100, 100].</summary>
    private bool WideBox { get; init; }

    /// <summary>The algorithm behind a label of the papers' tables; null if its formulas are not known.</summary>
    internal static Algorithm? AlgorithmOf(string label) =>
        label.Split(' ') switch
        {
            ["ceogwo" or "igwo" or "sagwo"] => null,
            ["pso"] => Algorithms.Parse("pso:max-speed=6"),
            ["hgwo", "start", "only"] => Algorithms.Gwo with { Start = Algorithms.Hgwo.Start },
            ["hgwo", "schedule", "only"] => Algorithms.Gwo with { Schedule = Algorithms.Hgwo.Schedule },
            ["hgwo", "move", "only"] => Algorithms.Gwo with { Move = Algorithms.Hgwo.Move },
            ["msgwo", var used] => Algorithms.Msgwo with
            {
                Move = Move.Strategies(Share(used, "broad"), Share(used, "elite"), Share(used, "coordinated")),
            },
            var words => Algorithms.Parse(string.Join(':', words)),
        };

    /// <summary>A function on the box that this paper gives it.</summary>
    internal Benchmark Function(string name, int dimension)
    {
        Benchmark usual = Benchmarks.Create(name, dimension);
        return WideBox && name != "griewank"
            ? usual with
            {
                Problem = new Problem(SearchSpace.Box(dimension, -100, 100), usual.Problem.Objective),
            }
            : usual;
    }

    private static double Share(string used, string strategy) => used.Split('+').Contains(strategy) ? 1 : 0;
}
