using GreyWolf.Lab;

namespace GreyWolf.Tests;

/// <summary>Generated problems as people write them: with huge bounds, tiny answers or very many variables.</summary>
internal static class AwkwardProblems
{
    /// <summary>Each kind of wide range, by name. The seed draws the problem.</summary>
    public static IReadOnlyDictionary<string, Func<int, Benchmark>> Wide { get; } =
        new Dictionary<string, Func<int, Benchmark>>
        {
            ["valley in ±1e20, with a start"] = seed => Valley(seed, bound: 1e20, size: 1, hasStart: true),
            ["valley in ±1e20, with no start"] = seed => Valley(seed, bound: 1e20, size: 1, hasStart: false),
            ["valley of size 1e-8 in ±1e10"] = seed => Valley(seed, bound: 1e10, size: 1e-8, hasStart: true),
            ["valley of size 1e7 in ±1e300"] = seed => Valley(seed, bound: 1e300, size: 1e7, hasStart: true),
            ["decay in ±1e10, with a start"] = seed => Decay(seed, hasStart: true),
            ["decay in ±1e10, with no start"] = seed => Decay(seed, hasStart: false),
            ["growth by calendar year"] = Growth,
            ["rate near 1e-20 in [0, 1000]"] = TinyRate,
            ["ripples in ±1e10, with a start"] = Ripples,
            ["can in [0, 1e20], with a constraint"] = Can,
            ["whole numbers in ±1e12"] = WholeNumbers,
        };

    /// <summary>Large problems with few constraints, by name. Each is made from a seed and the number of variables.</summary>
    public static IReadOnlyDictionary<string, Func<int, int, Benchmark>> Large { get; } =
        new Dictionary<string, Func<int, int, Benchmark>>
        {
            ["portfolio"] = Portfolio,
            ["allocation"] = Allocation,
            ["linear on a ball"] = LinearOnABall,
            ["chain with three constraints"] = Chain,
        };

    private static double Between(this RandomSource random, double least, double most) =>
        least + (most - least) * random.NextDouble();

    private static double[] Draw(this RandomSource random, int count, double least, double most) =>
        [.. Enumerable.Range(0, count).Select(_ => random.Between(least, most))];

    private static double Square(double x) => x * x;

    private static double Dot(double[] a, ReadOnlySpan<double> x) => Numerics.Vectors.Dot(a, x);

    private static Benchmark Make(SearchSpace space, Func<ReadOnlySpan<double>, double> objective, double best) =>
        new("generated", new Problem(space, evaluation => objective(evaluation.Point)), best);

    private static Benchmark Valley(int seed, double bound, double size, bool hasStart)
    {
        double[] centre = new RandomSource(seed).Draw(4, -9, 9);
        SearchSpace space = SearchSpace.Box(4, -bound, bound);
        return Make(hasStart ? space.WithStart(size, size, size, size) : space, Rosenbrock, 0);

        double Rosenbrock(ReadOnlySpan<double> x)
        {
            double sum = 0;
            for (int i = 0; i < 3; i++)
            {
                double here = x[i] / size - centre[i] + 1;
                double next = x[i + 1] / size - centre[i + 1] + 1;
                sum += 10 * Square(next - here * here) + Square(here - 1);
            }

            return sum;
        }
    }

    // 1 + the squared errors of a curve against its own values at the true parameters, so the minimum is 1.
    private static Benchmark Fit(
        SearchSpace space,
        double[] truth,
        double[] inputs,
        Func<double[], double, double> curve
    )
    {
        double[] outputs = [.. inputs.Select(input => curve(truth, input))];
        return Make(space, Errors, 1);

        double Errors(ReadOnlySpan<double> x)
        {
            double[] parameters = x.ToArray();
            return 1 + inputs.Zip(outputs, (input, output) => Square(curve(parameters, input) - output)).Sum();
        }
    }

    private static Benchmark Decay(int seed, bool hasStart)
    {
        var random = new RandomSource(seed);
        double[] truth = [random.Between(50, 200), random.Between(100, 900), random.Between(5, 30)];
        SearchSpace space = SearchSpace.Box(3, -1e10, 1e10);
        double[] times = [.. Enumerable.Range(1, 20).Select(i => 100.0 * i)];
        return Fit(hasStart ? space.WithStart(90, 300, 15) : space, truth, times, (p, t) =>
            (p[0] - p[2]) * Math.Exp(-t / p[1]) + p[2]
        );
    }

    private static Benchmark Growth(int seed)
    {
        double rate = new RandomSource(seed).Between(0.03, 0.3);
        var space = new SearchSpace(Variable.Real("a", 0, 1000), Variable.Real("b", -1, 1));
        double[] years = [.. Enumerable.Range(2010, 8).Select(year => (double)year)];
        return Fit(space, [300 * Math.Exp(-2010 * rate), rate], years, (p, year) => p[0] * Math.Exp(p[1] * year));
    }

    private static Benchmark TinyRate(int seed)
    {
        var random = new RandomSource(seed);
        double[] truth = [random.Between(1e-20, 9e-20), random.Between(10, 90)];
        double[] doses = [.. Enumerable.Range(1, 10).Select(i => 5e18 * i)];
        return Fit(SearchSpace.Box(2, 0, 1000), truth, doses, (p, dose) => p[1] * Math.Exp(-p[0] * dose));
    }

    private static Benchmark Ripples(int seed)
    {
        double[] centre = new RandomSource(seed).Draw(3, -4, 4);
        return Make(SearchSpace.Box(3, -1e10, 1e10).WithStart(2, 2, 2), Rastrigin, 0);

        double Rastrigin(ReadOnlySpan<double> x)
        {
            double[] z = [x[0] - centre[0], x[1] - centre[1], x[2] - centre[2]];
            double[] mixed = [z[0] + 0.5 * z[1], z[1] - 0.5 * z[2], z[2] + 0.5 * z[0]];
            return mixed.Sum(v => v * v + 10 - 10 * Math.Cos(Math.Tau * v));
        }
    }

    private static Benchmark Can(int seed)
    {
        double volume = new RandomSource(seed).Between(100, 900);
        SearchSpace space = SearchSpace
            .Box(2, 0, 1e20)
            .SubjectTo(Constraint.AtLeast("volume", x => Math.PI * x[0] * x[0] * x[1], volume));
        return Make(space, x => Math.Tau * x[0] * (x[0] + x[1]), 3 * Math.Tau * Math.Pow(volume / Math.Tau, 2.0 / 3));
    }

    private static Benchmark WholeNumbers(int seed)
    {
        double[] centre = [.. new RandomSource(seed).Draw(3, -500, 500).Select(Math.Floor)];
        var space = new SearchSpace(
            Enumerable.Range(1, 3).Select(i => Variable.Integer($"n{i}", -1_000_000_000_000, 1_000_000_000_000))
        );
        return Make(
            space.WithStart(10, 10, 10),
            x => Square(x[0] - centre[0]) + Square(x[1] - centre[1] + x[0] - centre[0]) + Square(x[2] - centre[2]),
            0
        );
    }

    // ½·Σ dᵢ·wᵢ² + ½·(β·w)² − r·w, with r chosen so that known weights, half of them 0, meet the optimality conditions.
    private static Benchmark Portfolio(int seed, int n)
    {
        var random = new RandomSource(seed);
        double[] variances = random.Draw(n, 0.05, 2);
        double[] betas = random.Draw(n, 0.5, 1.5);
        double[] raw = [.. random.Draw(n, -1, 1).Select(weight => Math.Max(0, weight))];
        double total = raw.Sum();
        double[] weights = [.. raw.Select(weight => weight / total)];
        double exposure = Dot(betas, weights);
        double[] returns =
        [
            .. weights.Select(
                (weight, i) =>
                    variances[i] * weight + exposure * betas[i] - 1 - (weight > 0 ? 0 : random.NextDouble() / n)
            ),
        ];
        double[] ones = [.. Enumerable.Repeat(1.0, n)];
        return Make(
            SearchSpace.Box(n, 0, 1).SubjectTo(Constraint.EqualTo("total", w => Dot(ones, w), 1)),
            Risk,
            Risk(weights)
        );

        double Risk(ReadOnlySpan<double> w)
        {
            double own = 0;
            for (int i = 0; i < w.Length; i++)
                own += variances[i] * w[i] * w[i];
            return (own + Square(Dot(betas, w))) / 2 - Dot(returns, w);
        }
    }

    // Lagrange's condition gives each share in proportion to the root of its cost.
    private static Benchmark Allocation(int seed, int n)
    {
        double[] costs = [.. new RandomSource(seed).Draw(n, 0, 4).Select(exponent => Math.Pow(10, exponent))];
        double[] ones = [.. Enumerable.Repeat(1.0, n)];
        SearchSpace space = SearchSpace.Box(n, 0.001, 100).SubjectTo(Constraint.AtMost("total", x => Dot(ones, x), n));
        return Make(space, Delay, Square(costs.Sum(Math.Sqrt)) / n);

        double Delay(ReadOnlySpan<double> x)
        {
            double sum = 0;
            for (int i = 0; i < x.Length; i++)
                sum += costs[i] / x[i];
            return sum;
        }
    }

    private static Benchmark LinearOnABall(int seed, int n)
    {
        double[] slopes = new RandomSource(seed).Draw(n, -1, 1);
        SearchSpace space = SearchSpace
            .Box(n, -1, 2)
            .SubjectTo(Constraint.AtMost("radius", x => Numerics.Vectors.Dot(x, x), 1));
        return Make(space, x => Dot(slopes, x), -Math.Sqrt(Dot(slopes, slopes)));
    }

    // Springs between neighbours, and a linear term that makes a known point optimal with all three constraints active.
    private static Benchmark Chain(int seed, int n)
    {
        var random = new RandomSource(seed);
        double[] best = random.Draw(n, -1, 1);
        double[][] normals = [random.Draw(n, 0, 1), random.Draw(n, 0, 1), random.Draw(n, -1, 1)];
        double[] pull = [.. Enumerable.Range(0, n).Select(i => normals.Sum(normal => normal[i]))];
        SearchSpace space = SearchSpace
            .Box(n, -3, 3)
            .SubjectTo(
                Constraint.EqualTo("first", x => Dot(normals[0], x), Dot(normals[0], best)),
                Constraint.AtMost("second", x => Dot(normals[1], x), Dot(normals[1], best)),
                Constraint.AtMost("third", x => Dot(normals[2], x), Dot(normals[2], best))
            );
        double offset = 10 + Dot(pull, best);
        return Make(space, Energy, 10);

        double Energy(ReadOnlySpan<double> x)
        {
            double sum = 0;
            double last = 0;
            for (int i = 0; i < x.Length; i++)
            {
                double shift = x[i] - best[i];
                sum += 0.05 * shift * shift + Square(shift - last);
                last = shift;
            }

            return sum - Dot(pull, x) + offset;
        }
    }
}
