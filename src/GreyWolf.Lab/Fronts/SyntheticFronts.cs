using static System.Math;
using static GreyWolf.Lab.FrontEntry;

namespace GreyWolf.Lab;

/// <summary>ZDT (Zitzler, Deb and Thiele 2000), and DTLZ with three objectives (Deb, Thiele, Laumanns and Zitzler 2005).</summary>
internal static class SyntheticFronts
{
    public static BenchmarkEntry[] Entries { get; } =
    [
        Of("zdt1", "a convex front", UnitBox(30), Zdt1, [0, 0], [1, 1]),
        Of("zdt2", "a concave front", UnitBox(30), Zdt2, [0, 0], [1, 1]),
        Of("zdt3", "a front in five pieces", UnitBox(30), Zdt3, [0, -0.773369], [0.851833, 1]),
        Of("zdt4", "many local fronts", Zdt4Box, Zdt4, [0, 0], [1, 1]),
        Of("zdt6", "an unevenly reached front", UnitBox(10), Zdt6, [0.280775, 0], [1, 0.921165]),
        Of("dtlz1", "a plane behind many local fronts", UnitBox(7), Dtlz1, [0, 0, 0], [0.5, 0.5, 0.5]),
        Of("dtlz2", "an eighth of a sphere", UnitBox(12), Dtlz2, [0, 0, 0], [1, 1, 1]),
        Of("dtlz7", "a front in four pieces", UnitBox(22), Dtlz7, [0, 0, 2.614009], [0.859401, 0.859401, 6]),
    ];

    private static SearchSpace Zdt4Box => new(Reals([(0, 1), .. Enumerable.Repeat((-5.0, 5.0), 9)]));

    private static SearchSpace UnitBox(int dimension) => SearchSpace.Box(dimension, 0, 1);

    private static void Zdt1(Evaluation e) => Convex(e, g: 1 + 9 * Mean(e.Point[1..]));

    private static void Zdt2(Evaluation e) => Concave(e, first: e.Point[0], g: 1 + 9 * Mean(e.Point[1..]));

    private static void Zdt3(Evaluation e)
    {
        Zdt1(e);
        e.Objectives[1] -= e.Point[0] * Sin(10 * PI * e.Point[0]);
    }

    private static void Zdt4(Evaluation e)
    {
        double g = 1;
        foreach (double x in e.Point[1..])
            g += 10 + x * x - 10 * Cos(4 * PI * x);
        Convex(e, g);
    }

    private static void Zdt6(Evaluation e)
    {
        double first = 1 - Exp(-4 * e.Point[0]) * Pow(Sin(6 * PI * e.Point[0]), 6);
        Concave(e, first, g: 1 + 9 * Sqrt(Sqrt(Mean(e.Point[1..]))));
    }

    private static void Convex(Evaluation e, double g)
    {
        e.Objectives[0] = e.Point[0];
        e.Objectives[1] = g * (1 - Sqrt(e.Point[0] / g));
    }

    private static void Concave(Evaluation e, double first, double g)
    {
        e.Objectives[0] = first;
        e.Objectives[1] = g - first * first / g;
    }

    private static void Dtlz1(Evaluation e)
    {
        ReadOnlySpan<double> x = e.Point;
        double g = 0;
        foreach (double value in x[2..])
            g += 100 * (1 + (value - 0.5) * (value - 0.5) - Cos(20 * PI * (value - 0.5)));
        e.Objectives[0] = (1 + g) * x[0] * x[1] / 2;
        e.Objectives[1] = (1 + g) * x[0] * (1 - x[1]) / 2;
        e.Objectives[2] = (1 + g) * (1 - x[0]) / 2;
    }

    private static void Dtlz2(Evaluation e)
    {
        double radius = 1;
        foreach (double value in e.Point[2..])
            radius += (value - 0.5) * (value - 0.5);
        double latitude = PI * e.Point[0] / 2;
        double longitude = PI * e.Point[1] / 2;
        e.Objectives[0] = radius * Cos(latitude) * Cos(longitude);
        e.Objectives[1] = radius * Cos(latitude) * Sin(longitude);
        e.Objectives[2] = radius * Sin(latitude);
    }

    private static void Dtlz7(Evaluation e)
    {
        ReadOnlySpan<double> x = e.Point;
        double g = 1 + 9 * Mean(x[2..]);
        e.Objectives[0] = x[0];
        e.Objectives[1] = x[1];
        e.Objectives[2] = 3 * (1 + g) - x[0] * (1 + Sin(3 * PI * x[0])) - x[1] * (1 + Sin(3 * PI * x[1]));
    }

    private static double Mean(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
            sum += value;
        return sum / values.Length;
    }
}
