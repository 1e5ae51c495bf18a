using GreyWolf.Numerics;
using static GreyWolf.Lab.ClassicTerms;
using static GreyWolf.Lab.Terms;
using Function = System.Func<System.ReadOnlySpan<double>, double>;

namespace GreyWolf.Lab;

/// <summary>F1 to F13 of Yao, Liu and Lin 1999 as the grey wolf papers use them, and the further functions of egwo's paper.</summary>
internal static class ScalableFunctions
{
    public static BenchmarkEntry[] Entries { get; } =
    [
        Entry("sphere", 100, _ => Sphere),
        Entry("schwefel-2.22", 10, _ => x => Sum<Absolute>(x) + AbsoluteProduct(x)),
        Entry("schwefel-1.2", 100, _ => SquaredPrefixSums),
        Entry("schwefel-2.21", 100, _ => Max<Absolute>),
        Entry("rosenbrock", 30, _ => SumOfPairs<Valley>, minimiser: 1),
        Entry("offset-sphere", 100, _ => Sum<OffsetSquare>, minimiser: -0.5),
        Entry("quartic-noise", 1.28, n => Weighted<WeightedFourth>(n, i => i), isNoisy: true),
        Entry("schwefel-2.26", 500, _ => Sum<SineOfRoot>, minimiser: null, minimumPerVariable: -418.9828872724337),
        Entry("rastrigin", 5.12, _ => Rastrigin),
        Entry("ackley", 32, _ => Ackley),
        Entry("griewank", 600, Griewank),
        Entry("penalized-1", 50, _ => Penalized1, minimiser: -1),
        Entry("penalized-2", 50, _ => Penalized2, minimiser: 1),
        Entry("step", 100, _ => Sum<StepSquare>),
        Entry("sum-squares", 10, n => Weighted<WeightedSquare>(n, i => i)),
        Entry("alpine", 10, _ => Sum<Alpine>),
        Entry("cosine-mixture", 1, _ => x => 0.1 * x.Length - (0.1 * Sum<FifthCosine>(x) - Sphere(x))),
        Entry("sum-powers", 1, SumPowers),
        Entry("elliptic", 100, n => Weighted<WeightedSquare>(n, i => Math.Pow(10, 6.0 * (i - 1) / (n - 1)))),
        Entry("zakharov", 10, Zakharov, lower: -5),
        Entry("levy-long", 10, _ =>
            x => SineSquared(3 * x[0]) + SumOfPairs<Ripple>(x) + Math.Abs(x[^1]) * (1 + SineSquared(3 * x[^1]))
        ),
        Entry("levy-montalvo-long", 5, _ =>
            x => 0.1 * (SineSquared(3 * x[0]) + SumOfPairs<Ripple>(x) + x[^1] * x[^1] * (1 + SineSquared(2 * x[^1])))
        ),
        Entry("levy", 10, _ => Levy, minimiser: 1),
    ];

    public static double Sphere(ReadOnlySpan<double> x) => Sum<Square>(x);

    public static double Rastrigin(ReadOnlySpan<double> x) => Sum<RastriginTerm>(x);

    // The minimiser is the value of every coordinate at the minimum; without one the function cannot be shifted.
    private static BenchmarkEntry Entry(
        string name,
        double upper,
        Func<int, Function> build,
        double? minimiser = 0,
        double? lower = null,
        double minimumPerVariable = 0,
        bool isNoisy = false
    )
    {
        double least = lower ?? -upper;
        string summary = Names.Invariant($"on [{least}, {upper}]{(isNoisy ? ", noisy" : "")}");
        return new BenchmarkEntry(name, "classic", 30, summary, Create)
        {
            IsScalable = true,
            CanShift = minimiser is not null,
        };

        Benchmark Create(int n, int instance, long? shift)
        {
            Function function = build(n);
            if (shift is { } seed)
                function = Shifted(function, ShiftedMinimiser(seed, n, least, upper), minimiser.GetValueOrDefault());
            Objective objective = isNoisy ? e => function(e.Point) + e.Seed / 2147483648.0 : e => function(e.Point);
            SearchSpace box = SearchSpace.Box(n, least, upper);
            var problem = new Problem(isNoisy ? box.WithNoise(true) : box, objective);
            return new Benchmark(name, problem, minimumPerVariable * n) { Shift = shift };
        }
    }

    internal static double[] ShiftedMinimiser(long seed, int dimension, double lower, double upper)
    {
        // A stream of its own, or a run with the same seed would draw numbers related to the answer.
        var random = new RandomSource(RandomSource.Derive(seed, -1));
        return Table(dimension, _ => lower + (upper - lower) * (0.2 + 0.6 * random.NextDouble()));
    }

    private static Function Shifted(Function function, double[] target, double minimiser) =>
        x =>
        {
            const int stackLimit = 2048;
            if (x.Length > stackLimit && movedPoint?.Length != x.Length)
                movedPoint = new double[x.Length];
            Span<double> moved = x.Length <= stackLimit ? stackalloc double[x.Length] : movedPoint;
            x.CopyTo(moved);
            Vectors.AddScaled(-1, target, moved);
            for (int i = 0; minimiser != 0 && i < moved.Length; i++)
                moved[i] += minimiser;
            return function(moved);
        };

    [ThreadStatic]
    private static double[]? movedPoint;

    private static double[] Table(int n, Func<int, double> ofIndexFromOne) =>
        [.. Enumerable.Range(1, n).Select(ofIndexFromOne)];

    private static Function Weighted<TTerm>(int n, Func<int, double> weight)
        where TTerm : struct, ITerm
    {
        double[] weights = Table(n, weight);
        return x => Sum<TTerm>(x, weights);
    }

    private static double SineSquared(double halfTurns) => SquaredSinPi<LanesScalar>(halfTurns).Value;

    private static double AbsoluteProduct(ReadOnlySpan<double> x)
    {
        // One lane may overflow while another holds 0.
        double product = Product<Absolute>(x, x);
        return double.IsNaN(product) ? 0 : product;
    }

    // Each prefix needs the one before, so this one function has no vector form.
    private static double SquaredPrefixSums(ReadOnlySpan<double> x)
    {
        double prefix = 0;
        double sum = 0;
        foreach (double value in x)
        {
            prefix += value;
            sum += prefix * prefix;
        }

        return sum;
    }

    private static double Ackley(ReadOnlySpan<double> x) =>
        -20 * Math.Exp(-0.2 * Math.Sqrt(Sphere(x) / x.Length)) - Math.Exp(Sum<FullCosine>(x) / x.Length) + 20 + Math.E;

    private static Function Griewank(int n)
    {
        double[] frequencies = Table(n, i => 1 / (Math.PI * Math.Sqrt(i)));
        return x => Sphere(x) / 4000 - Product<ScaledCosine>(x, frequencies) + 1;
    }

    private static double Penalized1(ReadOnlySpan<double> x)
    {
        double first = (x[0] + 1) / 4;
        double last = (x[^1] + 1) / 4;
        return Math.PI / x.Length * (10 * SineSquared(first) + SumOfPairs<QuarterRipple>(x) + last * last)
            + Sum<PenaltyBeyondTen>(x);
    }

    private static double Penalized2(ReadOnlySpan<double> x)
    {
        double last = x[^1] - 1;
        return 0.1 * (SineSquared(3 * x[0]) + SumOfPairs<OffsetRipple>(x) + last * last * (1 + SineSquared(2 * x[^1])))
            + Sum<PenaltyBeyondFive>(x);
    }

    private static Function SumPowers(int n)
    {
        double[] exponents = Table(n, i => i + 1);
        return n + 1 < 1 << 5 ? x => Sum<ShortPower>(x, exponents) : x => Sum<LongPower>(x, exponents);
    }

    private static Function Zakharov(int n)
    {
        double[] weights = Table(n, i => 0.5 * i);
        return x =>
        {
            double s = Vectors.Dot(x, weights);
            return Sphere(x) + s * s + s * s * s * s;
        };
    }

    private static double Levy(ReadOnlySpan<double> x)
    {
        double last = (x[^1] - 1) / 4;
        return SineSquared((x[0] - 1) / 4) + SumOfPairs<LevyTerm>(x) + last * last * (1 + SineSquared(2 * last));
    }
}
