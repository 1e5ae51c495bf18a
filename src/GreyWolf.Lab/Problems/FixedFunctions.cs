using Function = System.Func<System.ReadOnlySpan<double>, double>;

namespace GreyWolf.Lab;

/// <summary>F14 to F23 of Yao, Liu and Lin 1999.</summary>
internal static class FixedFunctions
{
    public static BenchmarkEntry[] Entries { get; } =
    [
        Entry("foxholes", SearchSpace.Box(2, -65.536, 65.536), 0.998003837794450, Foxholes),
        Entry("kowalik", SearchSpace.Box(4, -5, 5), 0.000307485987805606, Kowalik),
        Entry("six-hump-camel", SearchSpace.Box(2, -5, 5), -1.03162845348988, x => Camel(x[0], x[1])),
        Entry(
            "branin",
            new SearchSpace(Variable.Real("x1", -5, 10), Variable.Real("x2", 0, 15)),
            0.397887357729738,
            x => Branin(x[0], x[1])
        ),
        Entry("goldstein-price", SearchSpace.Box(2, -2, 2), 3, x => GoldsteinPrice(x[0], x[1])),
        Entry("hartmann-3", SearchSpace.Box(3, 0, 1), -3.86278214782076, x =>
            Hartmann(x, Hartmann3Weights, Hartmann3Centres)
        ),
        Entry("hartmann-6", SearchSpace.Box(6, 0, 1), -3.32236801141551, x =>
            Hartmann(x, Hartmann6Weights, Hartmann6Centres)
        ),
        Entry("shekel-5", SearchSpace.Box(4, 0, 10), -10.1531996790582, x => Shekel(x, 5)),
        Entry("shekel-7", SearchSpace.Box(4, 0, 10), -10.4029405668187, x => Shekel(x, 7)),
        Entry("shekel-10", SearchSpace.Box(4, 0, 10), -10.5364098166920, x => Shekel(x, 10)),
    ];

    private static ReadOnlySpan<double> Hartmann3Weights => [3, 10, 30, 0.1, 10, 35, 3, 10, 30, 0.1, 10, 35];

    private static ReadOnlySpan<double> Hartmann3Centres =>
        [0.3689, 0.1170, 0.2673, 0.4699, 0.4387, 0.7470, 0.1091, 0.8732, 0.5547, 0.03815, 0.5743, 0.8828];

    private static ReadOnlySpan<double> Hartmann6Weights =>
        [10, 3, 17, 3.5, 1.7, 8, 0.05, 10, 17, 0.1, 8, 14, 3, 3.5, 1.7, 10, 17, 8, 17, 8, 0.05, 10, 0.1, 14];

    // 0.1451 is the literature's value; grey wolf programs often have 0.1415.
    private static ReadOnlySpan<double> Hartmann6Centres =>
        [
            0.1312,
            0.1696,
            0.5569,
            0.0124,
            0.8283,
            0.5886,
            0.2329,
            0.4135,
            0.8307,
            0.3736,
            0.1004,
            0.9991,
            0.2348,
            0.1451,
            0.3522,
            0.2883,
            0.3047,
            0.6650,
            0.4047,
            0.8828,
            0.8732,
            0.5743,
            0.1091,
            0.0381,
        ];

    private static BenchmarkEntry Entry(string name, SearchSpace space, double minimum, Function function) =>
        new(name, "classic", space.Dimension, Names.Invariant($"minimum {minimum:G6}"), (_, _, _) =>
            new Benchmark(name, new Problem(space, e => function(e.Point)), minimum)
        );

    private static double Square(double x) => x * x;

    private static double Foxholes(ReadOnlySpan<double> x)
    {
        double sum = 1.0 / 500;
        for (int j = 0; j < 25; j++)
        {
            double across = Square(x[0] - 16 * (j % 5 - 2));
            double down = Square(x[1] - 16 * (j / 5 - 2));
            sum += 1 / (j + 1 + across * across * across + down * down * down);
        }

        return 1 / sum;
    }

    private static double Kowalik(ReadOnlySpan<double> x)
    {
        ReadOnlySpan<double> measured =
        [
            0.1957,
            0.1947,
            0.1735,
            0.1600,
            0.0844,
            0.0627,
            0.0456,
            0.0342,
            0.0323,
            0.0235,
            0.0246,
        ];
        ReadOnlySpan<double> reciprocals = [0.25, 0.5, 1, 2, 4, 6, 8, 10, 12, 14, 16];
        double sum = 0;
        for (int j = 0; j < measured.Length; j++)
        {
            double b = 1 / reciprocals[j];
            sum += Square(measured[j] - x[0] * (b * b + b * x[1]) / (b * b + b * x[2] + x[3]));
        }

        return sum;
    }

    private static double Camel(double x, double y) =>
        4 * x * x - 2.1 * Square(x * x) + Square(x * x * x) / 3 + x * y - 4 * y * y + 4 * Square(y * y);

    private static double Branin(double x, double y) =>
        Square(y - 5.1 * x * x / (4 * Math.PI * Math.PI) + 5 * x / Math.PI - 6)
        + 10 * (1 - 1 / (8 * Math.PI)) * Math.Cos(x)
        + 10;

    private static double GoldsteinPrice(double x, double y) =>
        (1 + Square(x + y + 1) * (19 - 14 * x + 3 * x * x - 14 * y + 6 * x * y + 3 * y * y))
        * (30 + Square(2 * x - 3 * y) * (18 - 32 * x + 12 * x * x + 48 * y - 36 * x * y + 27 * y * y));

    private static double Hartmann(ReadOnlySpan<double> x, ReadOnlySpan<double> weights, ReadOnlySpan<double> centres)
    {
        ReadOnlySpan<double> depths = [1, 1.2, 3, 3.2];
        double sum = 0;
        for (int j = 0; j < depths.Length; j++)
        {
            double distance = 0;
            for (int i = 0; i < x.Length; i++)
                distance += weights[j * x.Length + i] * Square(x[i] - centres[j * x.Length + i]);
            sum -= depths[j] * Math.Exp(-distance);
        }

        return sum;
    }

    private static double Shekel(ReadOnlySpan<double> x, int wells)
    {
        ReadOnlySpan<double> centres =
        [
            4,
            4,
            4,
            4,
            1,
            1,
            1,
            1,
            8,
            8,
            8,
            8,
            6,
            6,
            6,
            6,
            3,
            7,
            3,
            7,
            2,
            9,
            2,
            9,
            5,
            5,
            3,
            3,
            8,
            1,
            8,
            1,
            6,
            2,
            6,
            2,
            7,
            3.6,
            7,
            3.6,
        ];
        ReadOnlySpan<double> widths = [0.1, 0.2, 0.2, 0.4, 0.4, 0.6, 0.3, 0.7, 0.5, 0.5];
        double sum = 0;
        for (int j = 0; j < wells; j++)
        {
            double distance = widths[j];
            for (int i = 0; i < 4; i++)
                distance += Square(x[i] - centres[4 * j + i]);
            sum -= 1 / distance;
        }

        return sum;
    }
}
