using static System.Math;

namespace GreyWolf.Lab;

/// <summary>Six classic design problems, and three from the CEC 2006 set of Liang and others.</summary>
internal static class EngineeringProblems
{
    private const double Root2 = 1.4142135623730951;

    // The CEC 2006 problems are defined with this absolute tolerance.
    private const double CecTolerance = 1e-4;

    private delegate double Model(ReadOnlySpan<double> x, Span<double> g);

    public static BenchmarkEntry[] Entries { get; } =
    [
        Entry(
            "welded-beam",
            "cost of a welded cantilever",
            1.7248523086,
            WeldedBeam,
            7,
            Reals((0.1, 2), (0.1, 10), (0.1, 10), (0.1, 2))
        ),
        Entry(
            "pressure-vessel",
            "cost of a vessel with stepped walls",
            6059.714335,
            PressureVessel,
            4,
            [
                Variable.Stepped("x1", 0.0625, 6.1875, 0.0625),
                Variable.Stepped("x2", 0.0625, 6.1875, 0.0625),
                Variable.Real("x3", 10, 200),
                Variable.Real("x4", 10, 200),
            ]
        ),
        Entry("spring", "weight of a coil spring", 0.0126652327883, Spring, 4, Reals((0.05, 2), (0.25, 1.3), (2, 15))),
        Entry(
            "speed-reducer",
            "weight of a gearbox",
            2994.47106615,
            SpeedReducer,
            11,
            Reals((2.6, 3.6), (0.7, 0.8), (17, 28), (7.3, 8.3), (7.3, 8.3), (2.9, 3.9), (5, 5.5))
                .Select(v => v.Name == "x3" ? Variable.Integer("x3", 17, 28) : v)
        ),
        Entry("three-bar-truss", "volume of a truss", 263.895843376, ThreeBarTruss, 3, Reals((0, 1), (0, 1))),
        Entry(
            "gear-train",
            "tooth counts for a gear ratio",
            2.70085715e-12,
            (x, _) => Square(1 / 6.931 - x[0] * x[1] / (x[2] * x[3])),
            0,
            Enumerable.Range(1, 4).Select(i => Variable.Integer($"x{i}", 12, 60))
        ),
        Entry(
            "g01",
            "a concave quadratic",
            -15,
            G01,
            9,
            Reals([.. Enumerable.Range(1, 13).Select(i => (0.0, i is >= 10 and <= 12 ? 100.0 : 1))])
        ),
        Entry("g06", "a cubic on a thin crescent", -6961.81387558, G06, 2, Reals((13, 100), (0, 100))),
        // With the equality exact the minimum would be 0.75; the tolerance allows 1e-4 less.
        Entry("g11", "a quadratic on a parabola", 0.7499, G11, 1, Reals((-1, 1), (-1, 1)), isEquality: true),
    ];

    private static IEnumerable<Variable> Reals(params (double Min, double Max)[] ranges) =>
        ranges.Select((range, i) => Variable.Real($"x{i + 1}", range.Min, range.Max));

    private static BenchmarkEntry Entry(
        string name,
        string subject,
        double best,
        Model model,
        int constraints,
        IEnumerable<Variable> variables,
        bool isEquality = false
    )
    {
        SearchSpace space = new SearchSpace(variables).SubjectTo(
            Enumerable
                .Range(1, constraints)
                .Select(i => isEquality ? Constraint.ReportedEquality($"h{i}") : Constraint.ReportedInequality($"g{i}"))
        );
        if (isEquality)
            space = space.WithTolerance(CecTolerance);
        string summary =
            constraints == 0 ? subject : $"{subject}, with {constraints} constraint{(constraints == 1 ? "" : "s")}";
        return new(name, "engineering", space.Dimension, summary, (_, _, _) =>
            new Benchmark(name, new Problem(space, e => model(e.Point, e.Constraints)), best)
        );
    }

    private static double Square(double x) => x * x;

    private static double Cube(double x) => x * x * x;

    // Coello 2000.
    private static double WeldedBeam(ReadOnlySpan<double> x, Span<double> g)
    {
        const double load = 6000;
        const double overhang = 14;
        const double young = 30e6;
        const double shearModulus = 12e6;
        double h = x[0];
        double l = x[1];
        double t = x[2];
        double b = x[3];
        double moment = load * (overhang + l / 2);
        double radius = Sqrt(l * l / 4 + Square((h + t) / 2));
        double inertia = 2 * Root2 * h * l * (l * l / 12 + Square((h + t) / 2));
        double direct = load / (Root2 * h * l);
        double torsion = moment * radius / inertia;
        double bar = 0.04811 * t * b * (14 + l);
        g[0] = Sqrt(direct * direct + direct * torsion * l / radius + torsion * torsion) - 13600;
        g[1] = 6 * load * overhang / (b * t * t) - 30000;
        g[2] = h - b;
        g[3] = 0.10471 * h * h + bar - 5;
        g[4] = 0.125 - h;
        g[5] = 4 * load * Cube(overhang) / (young * Cube(t) * b) - 0.25;
        g[6] =
            load
            - 4.013
                * young
                * (t * Cube(b) / 6)
                / Square(overhang)
                * (1 - t / (2 * overhang) * Sqrt(young / (4 * shearModulus)));
        return 1.10471 * h * h * l + bar;
    }

    // Sandgren 1990.
    private static double PressureVessel(ReadOnlySpan<double> x, Span<double> g)
    {
        double shell = x[0];
        double head = x[1];
        double radius = x[2];
        double length = x[3];
        g[0] = 0.0193 * radius - shell;
        g[1] = 0.00954 * radius - head;
        g[2] = 1296000 - PI * radius * radius * length - 4.0 / 3 * PI * Cube(radius);
        g[3] = length - 240;
        return 0.6224 * shell * radius * length
            + 1.7781 * head * radius * radius
            + 3.1661 * shell * shell * length
            + 19.84 * shell * shell * radius;
    }

    // Belegundu 1982.
    private static double Spring(ReadOnlySpan<double> x, Span<double> g)
    {
        double wire = x[0];
        double coil = x[1];
        double turns = x[2];
        g[0] = 1 - Cube(coil) * turns / (71785 * Square(wire * wire));
        g[1] =
            (4 * coil * coil - wire * coil) / (12566 * (coil * Cube(wire) - Square(wire * wire)))
            + 1 / (5108 * wire * wire)
            - 1;
        g[2] = 1 - 140.45 * wire / (coil * coil * turns);
        g[3] = (wire + coil) / 1.5 - 1;
        return (turns + 2) * coil * wire * wire;
    }

    // Golinski 1970.
    private static double SpeedReducer(ReadOnlySpan<double> x, Span<double> g)
    {
        double face = x[0];
        double module = x[1];
        double teeth = x[2];
        double length1 = x[3];
        double length2 = x[4];
        double shaft1 = x[5];
        double shaft2 = x[6];
        double pitch = module * teeth;
        g[0] = 27 / (face * module * pitch) - 1;
        g[1] = 397.5 / (face * pitch * pitch) - 1;
        g[2] = 1.93 * Cube(length1) / (pitch * Square(shaft1 * shaft1)) - 1;
        g[3] = 1.93 * Cube(length2) / (pitch * Square(shaft2 * shaft2)) - 1;
        g[4] = Sqrt(Square(745 * length1 / pitch) + 16.9e6) / (110 * Cube(shaft1)) - 1;
        g[5] = Sqrt(Square(745 * length2 / pitch) + 157.5e6) / (85 * Cube(shaft2)) - 1;
        g[6] = pitch / 40 - 1;
        g[7] = 5 * module / face - 1;
        g[8] = face / (12 * module) - 1;
        g[9] = (1.5 * shaft1 + 1.9) / length1 - 1;
        g[10] = (1.1 * shaft2 + 1.9) / length2 - 1;
        return 0.7854 * face * module * module * (3.3333 * teeth * teeth + 14.9334 * teeth - 43.0934)
            - 1.508 * face * (shaft1 * shaft1 + shaft2 * shaft2)
            + 7.4777 * (Cube(shaft1) + Cube(shaft2))
            + 0.7854 * (length1 * shaft1 * shaft1 + length2 * shaft2 * shaft2);
    }

    // Nowacki 1974.
    private static double ThreeBarTruss(ReadOnlySpan<double> x, Span<double> g)
    {
        double outer = x[0];
        double middle = x[1];
        double stiffness = Root2 * outer * outer + 2 * outer * middle;
        g[0] = 2 * (Root2 * outer + middle) / stiffness - 2;
        g[1] = 2 * middle / stiffness - 2;
        g[2] = 2 / (outer + Root2 * middle) - 2;
        return 100 * (2 * Root2 * outer + middle);
    }

    private static double G01(ReadOnlySpan<double> x, Span<double> g)
    {
        g[0] = 2 * x[0] + 2 * x[1] + x[9] + x[10] - 10;
        g[1] = 2 * x[0] + 2 * x[2] + x[9] + x[11] - 10;
        g[2] = 2 * x[1] + 2 * x[2] + x[10] + x[11] - 10;
        for (int k = 0; k < 3; k++)
        {
            g[3 + k] = x[9 + k] - 8 * x[k];
            g[6 + k] = x[9 + k] - 2 * x[3 + 2 * k] - x[4 + 2 * k];
        }
        double value = 0;
        for (int i = 0; i < x.Length; i++)
            value += i < 4 ? 5 * x[i] * (1 - x[i]) : -x[i];
        return value;
    }

    private static double G06(ReadOnlySpan<double> x, Span<double> g)
    {
        g[0] = 100 - Square(x[0] - 5) - Square(x[1] - 5);
        g[1] = Square(x[0] - 6) + Square(x[1] - 5) - 82.81;
        return Cube(x[0] - 10) + Cube(x[1] - 20);
    }

    private static double G11(ReadOnlySpan<double> x, Span<double> h)
    {
        h[0] = x[1] - x[0] * x[0];
        return x[0] * x[0] + Square(x[1] - 1);
    }
}
