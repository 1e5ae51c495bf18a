using System.Globalization;

namespace GreyWolf.Lab;

/// <summary>A paper's experiment: its set-up and the figures that it prints.</summary>
public sealed class Paper
{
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
        ),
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
                + "a plateau near 20 on which gwo stalls, yet the paper prints a mean for gwo like that on the usual [−32, 32]. This suggests that it really used the usual ranges.",
        },
        new(
            "msgwo",
            "Qin, Wang, Fu, Sui and He, A grey wolf optimization algorithm based on a combination of strategies, and its application",
            30,
            500,
            30
        )
        {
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
        ),
    ];

    /// <summary>Further variants that the paper tries, for which we hold no published figures.</summary>
    public IReadOnlyList<string> Ablations { get; private init; } = [];

    /// <summary>What a reader needs to know to judge the cells that differ.</summary>
    public string? Note { get; private init; }

    /// <summary>The figures that it prints.</summary>
    public IReadOnlyList<PublishedFigure> Figures => [.. PublishedFigure.All.Where(figure => figure.Paper == Name)];

    /// <summary>Whether every function but Griewank's is searched on [−100, 100].</summary>
    private bool WideBox { get; init; }

    /// <summary>The papers that a name stands for: one, or all.</summary>
    public static IReadOnlyList<Paper> Named(string name) =>
        Names.Pick<IReadOnlyList<Paper>>(
            "paper",
            name,
            [.. All.Select(paper => (paper.Name, (IReadOnlyList<Paper>)[paper])), ("all", All)]
        );

    /// <summary>The algorithm behind a label of the papers' tables.</summary>
    public static Algorithm AlgorithmOf(string label) =>
        label.Split(' ') switch
        {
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

/// <summary>One mean and deviation as a paper prints them, slips included.</summary>
public sealed record PublishedFigure
{
    internal PublishedFigure(
        string paper,
        int table,
        string algorithm,
        string function,
        int dimension,
        double mean,
        double std
    )
    {
        Paper = paper;
        Table = table;
        Algorithm = algorithm;
        Function = function;
        Dimension = dimension;
        Mean = mean;
        Std = std;
    }

    /// <summary>The paper's name.</summary>
    public string Paper { get; }

    /// <summary>The number of the paper's table.</summary>
    public int Table { get; }

    /// <summary>The algorithm as the paper labels it.</summary>
    public string Algorithm { get; }

    /// <summary>The built-in problem's name.</summary>
    public string Function { get; }

    /// <summary>The number of variables.</summary>
    public int Dimension { get; }

    /// <summary>The mean of the best values.</summary>
    public double Mean { get; }

    /// <summary>Their standard deviation.</summary>
    public double Std { get; }

    internal static IReadOnlyList<PublishedFigure> All { get; } = Read();

    private static PublishedFigure[] Read()
    {
        CultureInfo invariant = CultureInfo.InvariantCulture;
        using var reader = new StreamReader(
            typeof(PublishedFigure).Assembly.GetManifestResourceStream("published.csv")!
        );
        return
        [
            .. reader
                .ReadToEnd()
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Where(line => line[0] != '#')
                .Skip(1)
                .Select(line => line.Split(','))
                .Select(c => new PublishedFigure(
                    c[0],
                    int.Parse(c[1], invariant),
                    c[2],
                    c[3],
                    int.Parse(c[4], invariant),
                    double.Parse(c[5], invariant),
                    double.Parse(c[6], invariant)
                )),
        ];
    }
}
