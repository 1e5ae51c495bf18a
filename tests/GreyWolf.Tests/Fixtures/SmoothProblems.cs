using GreyWolf.Lab;
using static System.Math;

namespace GreyWolf.Tests;

/// <summary>
/// Smooth constrained problems. Those named g are from the CEC 2006 set of Liang and others, with its best known
/// values; the others are ours, with minima worked out by hand.
/// </summary>
internal static class SmoothProblems
{
    private delegate double Model(double[] x, Span<double> c);

    public static Benchmark[] All { get; } =
    [
        Make("g03", -1.00050010001, 0, 1, [.. Enumerable.Repeat((0.0, 1.0), 10)], (x, c) =>
        {
            c[0] = x.Sum(v => v * v) - 1;
            return -1e5 * x.Aggregate((a, b) => a * b);
        }),
        Make("g04", -30665.53867178, 6, 0, [(78, 102), (33, 45), (27, 45), (27, 45), (27, 45)], (x, c) =>
        {
            double u = 85.334407 + 0.0056858 * x[1] * x[4] + 0.0006262 * x[0] * x[3] - 0.0022053 * x[2] * x[4];
            double v = 80.51249 + 0.0071317 * x[1] * x[4] + 0.0029955 * x[0] * x[1] + 0.0021813 * x[2] * x[2];
            double w = 9.300961 + 0.0047026 * x[2] * x[4] + 0.0012547 * x[0] * x[2] + 0.0019085 * x[2] * x[3];
            Set(c, u - 92, -u, v - 110, 90 - v, w - 25, 20 - w);
            return 5.3578547 * x[2] * x[2] + 0.8356891 * x[0] * x[4] + 37.293239 * x[0] - 40792.141;
        }),
        Make("g05", 5126.4967140071, 2, 3, [(0, 1200), (0, 1200), (-0.55, 0.55), (-0.55, 0.55)], (x, c) =>
        {
            Set(
                c,
                x[2] - x[3] - 0.55,
                x[3] - x[2] - 0.55,
                1000 * (Sin(-x[2] - 0.25) + Sin(-x[3] - 0.25)) + 894.8 - x[0],
                1000 * (Sin(x[2] - 0.25) + Sin(x[2] - x[3] - 0.25)) + 894.8 - x[1],
                1000 * (Sin(x[3] - 0.25) + Sin(x[3] - x[2] - 0.25)) + 1294.8
            );
            return 3 * x[0] + 1e-6 * Pow(x[0], 3) + 2 * x[1] + 2e-6 / 3 * Pow(x[1], 3);
        }),
        Make("g08", -0.0958250414180, 2, 0, [(0, 10), (0, 10)], (x, c) =>
        {
            Set(c, x[0] * x[0] - x[1] + 1, 1 - x[0] + Sq(x[1] - 4));
            return -Pow(Sin(Tau * x[0]), 3) * Sin(Tau * x[1]) / (Pow(x[0], 3) * (x[0] + x[1]));
        }),
        Make("g09", 680.630057374402, 4, 0, [.. Enumerable.Repeat((-10.0, 10.0), 7)], (x, c) =>
        {
            Set(
                c,
                2 * Sq(x[0]) + 3 * Pow(x[1], 4) + x[2] + 4 * Sq(x[3]) + 5 * x[4] - 127,
                7 * x[0] + 3 * x[1] + 10 * Sq(x[2]) + x[3] - x[4] - 282,
                23 * x[0] + Sq(x[1]) + 6 * Sq(x[5]) - 8 * x[6] - 196,
                4 * Sq(x[0]) + Sq(x[1]) - 3 * x[0] * x[1] + 2 * Sq(x[2]) + 5 * x[5] - 11 * x[6]
            );
            return Sq(x[0] - 10)
                + 5 * Sq(x[1] - 12)
                + Pow(x[2], 4)
                + 3 * Sq(x[3] - 11)
                + 10 * Pow(x[4], 6)
                + 7 * Sq(x[5])
                + Pow(x[6], 4)
                - 4 * x[5] * x[6]
                - 10 * x[5]
                - 8 * x[6];
        }),
        Make(
            "g10",
            7049.24802052867,
            6,
            0,
            [(100, 1e4), (1000, 1e4), (1000, 1e4), .. Enumerable.Repeat((10.0, 1000.0), 5)],
            (x, c) =>
            {
                Set(
                    c,
                    0.0025 * (x[3] + x[5]) - 1,
                    0.0025 * (x[4] + x[6] - x[3]) - 1,
                    0.01 * (x[7] - x[4]) - 1,
                    -x[0] * x[5] + 833.33252 * x[3] + 100 * x[0] - 83333.333,
                    -x[1] * x[6] + 1250 * x[4] + x[1] * x[3] - 1250 * x[3],
                    -x[2] * x[7] + 1250000 + x[2] * x[4] - 2500 * x[4]
                );
                return x[0] + x[1] + x[2];
            }
        ),
        Make(
            "g13",
            0.053941514041898,
            0,
            3,
            [(-2.3, 2.3), (-2.3, 2.3), (-3.2, 3.2), (-3.2, 3.2), (-3.2, 3.2)],
            (x, c) =>
            {
                Set(c, x.Sum(Sq) - 10, x[1] * x[2] - 5 * x[3] * x[4], Pow(x[0], 3) + Pow(x[1], 3) + 1);
                return Exp(x.Aggregate((a, b) => a * b));
            }
        ),
        Make("g14", -47.7648884594915, 0, 3, [.. Enumerable.Repeat((0.0, 10.0), 10)], (x, c) =>
        {
            double[] energies = [-6.089, -17.164, -34.054, -5.914, -24.721, -14.986, -24.1, -10.708, -26.662, -22.179];
            double total = x.Sum();
            Set(
                c,
                x[0] + 2 * x[1] + 2 * x[2] + x[5] + x[9] - 2,
                x[3] + 2 * x[4] + x[5] + x[6] - 1,
                x[2] + x[6] + x[7] + 2 * x[8] + x[9] - 1
            );
            return x.Zip(energies, (amount, energy) => amount * (energy + Log(amount / total))).Sum();
        }),
        Make("g15", 961.715022289961, 0, 2, [(0, 10), (0, 10), (0, 10)], (x, c) =>
        {
            Set(c, x.Sum(Sq) - 25, 8 * x[0] + 14 * x[1] + 7 * x[2] - 56);
            return 1000 - Sq(x[0]) - 2 * Sq(x[1]) - Sq(x[2]) - x[0] * x[1] - x[0] * x[2];
        }),
        Make(
            "g21",
            193.724510070035,
            1,
            5,
            [(0, 1000), (0, 40), (0, 40), (100, 300), (6.3, 6.7), (5.9, 6.4), (4.5, 6.25)],
            (x, c) =>
            {
                Set(
                    c,
                    -x[0] + 35 * Pow(x[1], 0.6) + 35 * Pow(x[2], 0.6),
                    -300 * x[2] + 7500 * x[4] - 7500 * x[5] - 25 * x[3] * x[4] + 25 * x[3] * x[5] + x[2] * x[3],
                    100 * x[1] + 155.365 * x[3] + 2500 * x[6] - x[1] * x[3] - 25 * x[3] * x[6] - 15536.5,
                    Log(900 - x[3]) - x[4],
                    Log(x[3] + 300) - x[5],
                    Log(700 - 2 * x[3]) - x[6]
                );
                return x[0];
            }
        ),
        Make(
            "g23",
            -400.0551,
            2,
            4,
            [(0, 300), (0, 300), (0, 100), (0, 200), (0, 100), (0, 300), (0, 100), (0, 200), (0.01, 0.03)],
            (x, c) =>
            {
                Set(
                    c,
                    x[8] * x[2] + 0.02 * x[5] - 0.025 * x[4],
                    x[8] * x[3] + 0.02 * x[6] - 0.015 * x[7],
                    x[0] + x[1] - x[2] - x[3],
                    0.03 * x[0] + 0.01 * x[1] - x[8] * (x[2] + x[3]),
                    x[2] + x[5] - x[4],
                    x[3] + x[6] - x[7]
                );
                return -9 * x[4] - 15 * x[7] + 6 * x[0] + 16 * x[1] + 10 * (x[5] + x[6]);
            }
        ),
        // Lagrange's condition gives each side in proportion to the root of its weight.
        Make(
            "weighted-sides",
            Sq(Enumerable.Range(1, 8).Sum(i => Sqrt(i))) / 10,
            1,
            0,
            [.. Enumerable.Repeat((0.01, 50.0), 8)],
            (x, c) =>
            {
                c[0] = x.Sum() - 10;
                return x.Select((side, i) => (i + 1) / side).Sum();
            }
        ),
        // The tolerance lets each circle grow to a squared radius of k + 1e-4.
        Make(
            "three-circles",
            -Enumerable.Range(1, 3).Sum(k => Sqrt(2 * (k + 1e-4))),
            0,
            3,
            [.. Enumerable.Repeat((-3.0, 4.0), 6)],
            (x, c) =>
            {
                for (int k = 0; k < 3; k++)
                    c[k] = Sq(x[2 * k]) + Sq(x[2 * k + 1]) - (k + 1);
                return x.Sum();
            }
        ),
    ];

    private static double Sq(double x) => x * x;

    private static void Set(Span<double> c, params ReadOnlySpan<double> values) => values.CopyTo(c);

    private static Benchmark Make(
        string name,
        double best,
        int inequalities,
        int equalities,
        (double Min, double Max)[] ranges,
        Model model
    )
    {
        SearchSpace space = new SearchSpace(
            ranges.Select((range, i) => Variable.Real($"x{i + 1}", range.Min, range.Max))
        )
            .SubjectTo(
                Enumerable
                    .Range(0, inequalities + equalities)
                    .Select(j =>
                        j < inequalities ? Constraint.ReportedInequality($"g{j}") : Constraint.ReportedEquality($"h{j}")
                    )
            )
            .WithTolerance(1e-4);
        return new Benchmark(name, new Problem(space, e => model(e.Point.ToArray(), e.Constraints)), best);
    }
}
