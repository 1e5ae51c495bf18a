namespace GreyWolf;

/// <summary>The built-in algorithms.</summary>
public static class Algorithms
{
    /// <summary>The default: descents, CMA-ES, coordinate searches and the pack, chosen by the problem and the budget.</summary>
    public static Algorithm Auto { get; } = new AutoAlgorithm();

    /// <summary>A grey wolf with no pull to the origin, which borrows from L-SHADE. It needs only comparisons.</summary>
    public static Algorithm Pack { get; } = new PackAlgorithm();

    /// <summary>CMA-ES with restarts, and a quadratic surrogate when the budget is small.</summary>
    public static Algorithm CmaEs { get; } = new CmaAlgorithm();

    /// <summary>The grey wolf optimiser of Mirjalili, Mirjalili and Lewis 2014.</summary>
    public static GreyWolfAlgorithm Gwo { get; } = new("gwo", Start.Uniform, Schedule.Linear, Move.Mean);

    /// <summary>Long, Cai, Jiao and Wu 2019, equations 7 to 9: a skew tent start, a random a, and each wolf's own memory.</summary>
    public static GreyWolfAlgorithm Egwo { get; } = new("egwo", Start.SkewTent, Schedule.Random, Move.Memory());

    /// <summary>Yang and Pan 2025, equations 9 to 18: a Hénon start with opposites, a sigmoid a, and a pull to the centroid.</summary>
    public static GreyWolfAlgorithm Hgwo { get; } = new("hgwo", Start.Henon, Schedule.Sigmoid, Move.CentroidPerWolf);

    /// <summary>Sun and others 2023, equations 7 to 15: a sine start with opposites, adaptive weights, and a Cauchy mutation.</summary>
    public static GreyWolfAlgorithm Scgwo { get; } =
        new("scgwo", Start.Sine, Schedule.Linear, Move.AdaptiveSigned, Mutation.CauchyPerWolf);

    /// <summary>Qin, Wang, Fu, Sui and He, equations 7 to 13: a tent start, a square-root a, and a roulette of three strategies.</summary>
    public static GreyWolfAlgorithm Msgwo { get; } = new("msgwo", Start.Tent, Schedule.Root, Move.Strategies());

    /// <summary>Xing and Wang 2018, equations 13 and 14: a circular a, and leaders weighted by a fuzzy controller.</summary>
    public static GreyWolfAlgorithm Fwgwo { get; } = new("fwgwo", Start.Uniform, Schedule.Circle, Move.Fuzzy);

    /// <summary>A rival in the msgwo paper, inferred from its tables: gwo with a = 2(1 − τ²).</summary>
    public static GreyWolfAlgorithm Migwo { get; } = new("migwo", Start.Uniform, Schedule.Parabola, Move.Mean);

    /// <summary>A rival in the msgwo paper, inferred from its tables: gwo with each leader's step weighted by its A·C.</summary>
    public static GreyWolfAlgorithm Magwo { get; } =
        new("magwo", Start.Uniform, Schedule.Linear, Move.WeightedDistance);

    /// <summary>A rival in the hgwo paper, inferred from its tables: a cat map start, each wolf's memory, and a Gaussian mutation of alpha.</summary>
    public static GreyWolfAlgorithm CatIgwo { get; } =
        new("cat-igwo", Start.Cat, Schedule.Linear, Move.OwnBest, Mutation.GaussianAlpha);

    /// <summary>I-GWO of Nadimi-Shahraki, Taghian and Mirjalili 2021, a baseline: wolves also learn from their neighbours.</summary>
    public static Algorithm IGwo { get; } = new DimensionLearningWolves();

    /// <summary>RW-GWO of Gupta and Deep 2019, a baseline: the leaders take a Cauchy random walk.</summary>
    public static Algorithm RwGwo { get; } = new RandomWalkWolves();

    /// <summary>Global-best particle swarm, a baseline.</summary>
    public static Algorithm Pso { get; } = new ParticleSwarm();

    /// <summary>The whale optimisation algorithm of Mirjalili and Lewis 2016, a baseline.</summary>
    public static Algorithm Whale { get; } = new Whale();

    /// <summary>The dragonfly algorithm of Mirjalili 2016, a baseline.</summary>
    public static Algorithm Dragonfly { get; } = new Dragonfly();

    /// <summary>Uniform random points, a baseline.</summary>
    public static Algorithm Random { get; } = new RandomSearch();

    /// <summary>The multi-objective grey wolf of Mirjalili, Saremi, Mirjalili and Coelho 2016. It needs several objectives.</summary>
    public static Algorithm Mogwo { get; } = new MultiObjectiveWolves();

    /// <summary>NSGA-II of Deb, Pratap, Agarwal and Meyarivan 2002, a baseline. It needs several objectives.</summary>
    public static Algorithm Nsga2 { get; } = new Nsga2();

    /// <summary>Every built-in algorithm.</summary>
    public static IReadOnlyList<AlgorithmEntry> All { get; } =
    [
        new(Auto, "descents, CMA-ES, sweeps and the pack in turn; needs no tuning"),
        new(Pack, "a grey wolf with no pull to the origin, after L-SHADE"),
        new(CmaEs, "CMA-ES with restarts, and a surrogate for small budgets"),
        new(Gwo, "the grey wolf optimiser (Mirjalili, Mirjalili and Lewis 2014)"),
        new(Egwo, "skew tent start, random a, each wolf's memory (Long and others 2019)"),
        new(Hgwo, "Hénon start, sigmoid a, pull to the centroid (Yang and Pan 2025)"),
        new(Scgwo, "sine start, adaptive weights, Cauchy mutation (Sun and others 2023)"),
        new(Msgwo, "tent start, root a, three learning strategies (Qin and others)"),
        new(Fwgwo, "circular a, fuzzy weights for the leaders (Xing and Wang 2018)"),
        new(Migwo, "a rival of msgwo: parabolic a (inferred from its tables)"),
        new(Magwo, "a rival of msgwo: leaders weighted by A·C (inferred from its tables)"),
        new(CatIgwo, "a rival of hgwo: cat map, memory, mutated alpha (inferred from its tables)"),
        new(IGwo, "baseline: wolves learn from neighbours (Nadimi-Shahraki and others 2021)"),
        new(RwGwo, "baseline: leaders take a random walk (Gupta and Deep 2019)"),
        new(Pso, "baseline: global-best particle swarm"),
        new(Whale, "baseline: the whale algorithm (Mirjalili and Lewis 2016)"),
        new(Dragonfly, "baseline: the dragonfly algorithm (Mirjalili 2016)"),
        new(Random, "baseline: uniform random points"),
        new(Mogwo, "several objectives: the multi-objective grey wolf (Mirjalili and others 2016)"),
        new(Nsga2, "several objectives, baseline: NSGA-II (Deb and others 2002)"),
    ];

    /// <summary>The settings that <see cref="Parse"/> knows.</summary>
    public static IReadOnlyList<SettingEntry> Settings => AlgorithmSettings.Help;

    /// <summary>The algorithm of a name with optional settings, such as <c>egwo:b1=0.3:b2=0.7</c>.</summary>
    /// <exception cref="ArgumentException">The name, a setting or its value is not known.</exception>
    public static Algorithm Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        string[] words = text.Split(':', StringSplitOptions.TrimEntries);
        Algorithm algorithm = Names.Pick(
            "algorithm",
            words[0],
            All.Select(entry => (entry.Algorithm.Name, entry.Algorithm))
        );
        return AlgorithmSettings.Apply(algorithm, words[1..]);
    }
}
