using GreyWolf.Numerics;
using static GreyWolf.Lab.BbobInstance;
using static GreyWolf.Lab.BbobShapes;
using Function = System.Func<System.ReadOnlySpan<double>, double>;

namespace GreyWolf.Lab;

/// <summary>The 24 noiseless functions of Hansen, Finck, Ros and Auger 2009 (INRIA RR-6829), as COCO computes them.</summary>
internal static class BbobFunctions
{
    // A rotation takes D² memory and D³ time, and a point is transformed on the stack.
    public const int MostVariables = 1000;
    public const int DefaultDimension = 10;

    public static readonly string[] Titles =
    [
        "sphere",
        "separable ellipsoid",
        "separable Rastrigin",
        "Büche–Rastrigin",
        "linear slope",
        "attractive sector",
        "step ellipsoid",
        "Rosenbrock",
        "rotated Rosenbrock",
        "ellipsoid",
        "discus",
        "bent cigar",
        "sharp ridge",
        "different powers",
        "Rastrigin",
        "Weierstrass",
        "Schaffer F7",
        "ill-conditioned Schaffer F7",
        "Griewank–Rosenbrock",
        "Schwefel",
        "Gallagher, 101 peaks",
        "Gallagher, 21 peaks",
        "Katsuura",
        "Lunacek bi-Rastrigin",
    ];

    public static BenchmarkEntry[] Entries { get; } =
    [
        .. Titles.Select(
            (title, i) =>
                new BenchmarkEntry($"bbob-f{i + 1}", "bbob", DefaultDimension, title, (dimension, instance, _) =>
                    Create(i + 1, dimension, instance)
                )
                {
                    IsScalable = true,
                    HasInstances = true,
                    MostVariables = MostVariables,
                }
        ),
    ];

    /// <summary>The function, which is defined outside the box too, and its minimum.</summary>
    public static (Function Value, double Minimum) Build(int function, int dimension, int instance)
    {
        var b = new BbobInstance(function, dimension, instance);
        Function excess = Excess(function, b);
        return (x => excess(x) + b.Minimum, b.Minimum);
    }

    private static Benchmark Create(int function, int dimension, int instance)
    {
        var (value, minimum) = Build(function, dimension, instance);
        return new Benchmark(
            $"bbob-f{function}",
            new Problem(SearchSpace.Box(dimension, -5, 5), e => value(e.Point)),
            minimum
        )
        {
            Instance = instance,
        };
    }

    // The shape, the weight of the penalty outside the box, and the transformations in the order that they apply.
    private static Function Excess(int function, BbobInstance b) =>
        function switch
        {
            1 => Compose(ScalableFunctions.Sphere, 0, b.Subtract),
            2 => Compose(Ellipsoid(b.Powers(1e6)), 0, b.Subtract, Oscillate),
            3 => Compose(ScalableFunctions.Rastrigin, 0, b.Subtract, Oscillate, b.Skew(0.2), b.Stretch(10)),
            4 => Compose(ScalableFunctions.Rastrigin, 100, b.Subtract, Oscillate, b.Stretch(10), SteepenOddPositives),
            5 => Slope(b),
            6 => Compose(Sector(b), 0, b.Subtract, Rotate(b.Q), b.Stretch(10), Rotate(b.R)),
            7 => Compose(Steps(b), 1, b.Subtract, Rotate(b.Q), b.Stretch(10)),
            8 => Compose(Terms.SumOfPairs<ClassicTerms.Valley>, 0, b.Subtract, ScaleAndAdd(1)),
            9 => Compose(Terms.SumOfPairs<ClassicTerms.Valley>, 0, Rotate(b.Q), ScaleAndAdd(0.5)),
            10 => Compose(Ellipsoid(b.Powers(1e6)), 0, b.Subtract, Rotate(b.R), Oscillate),
            11 => Compose(z => 1e6 * z[0] * z[0] + Vectors.Dot(z[1..], z[1..]), 0, b.Subtract, Rotate(b.R), Oscillate),
            12 => Compose(
                z => z[0] * z[0] + 1e6 * Vectors.Dot(z[1..], z[1..]),
                0,
                b.Subtract,
                Rotate(b.R),
                b.Skew(0.5),
                Rotate(b.R)
            ),
            13 => Compose(
                z => z[0] * z[0] + 100 * Vectors.Norm(z[1..]),
                0,
                b.Subtract,
                Rotate(b.Q),
                b.Stretch(10),
                Rotate(b.R)
            ),
            14 => Compose(DifferentPowers(b), 0, b.Subtract, Rotate(b.R)),
            15 => Compose(
                ScalableFunctions.Rastrigin,
                0,
                b.Subtract,
                Rotate(b.R),
                Oscillate,
                b.Skew(0.2),
                Rotate(b.Q),
                b.Stretch(10),
                Rotate(b.R)
            ),
            16 => Compose(
                Weierstrass,
                10.0 / b.Dimension,
                b.Subtract,
                Rotate(b.R),
                Oscillate,
                Rotate(b.Q),
                b.Stretch(0.01),
                Rotate(b.R)
            ),
            17 or 18 => Compose(
                Schaffer,
                10,
                b.Subtract,
                Rotate(b.R),
                b.Skew(0.5),
                Rotate(b.Q),
                b.Stretch(function == 17 ? 10 : 1000)
            ),
            19 => Compose(GriewankRosenbrock, 0, Rotate(b.Q), ScaleAndAdd(0.5)),
            20 => Schwefel(b),
            21 => Compose(Gallagher(b, 101, Math.Sqrt(1000), 5), 1, Rotate(b.Q)),
            22 => Compose(Gallagher(b, 21, 1000, 4.9), 1, Rotate(b.Q)),
            23 => Compose(Katsuura, 1, b.Subtract, Rotate(b.Q), b.Stretch(100), Rotate(b.R)),
            _ => Lunacek(b),
        };

    private static Function Compose(Function shape, double penaltyWeight, params Transform[] steps) =>
        x =>
        {
            Span<double> z = stackalloc double[x.Length];
            x.CopyTo(z);
            foreach (Transform step in steps)
                step(z);
            return shape(z) + (penaltyWeight == 0 ? 0 : penaltyWeight * Penalty(x));
        };

    private static void SteepenOddPositives(Span<double> z)
    {
        for (int i = 0; i < z.Length; i += 2)
            z[i] *= z[i] > 0 ? 10 : 1;
    }

    private static Transform ScaleAndAdd(double offset) =>
        z =>
        {
            double scale = Math.Max(1, Math.Sqrt(z.Length) / 8);
            foreach (ref double value in z)
                value = scale * value + offset;
        };

    private static Function Lunacek(BbobInstance b)
    {
        const double near = 2.5;
        int n = b.Dimension;
        double depth = 1 - 1 / (2 * Math.Sqrt(n + 20) - 8.2);
        double far = -Math.Sqrt((near * near - 1) / depth);
        double[] signs = [.. BbobRandom.Gaussian(n, b.Seed).Select(g => g < 0 ? -2.0 : 2)];
        Function ripples = Compose(
            z => 10 * (n - Terms.Sum<ClassicTerms.FullCosine>(z)),
            0,
            Rotate(b.Q),
            b.Stretch(100),
            Rotate(b.R)
        );
        return Compose(Funnels, 10_000, z =>
        {
            for (int i = 0; i < n; i++)
                z[i] = signs[i] * z[i] - near;
        });

        double Funnels(ReadOnlySpan<double> z)
        {
            double toFar = 0;
            foreach (double value in z)
                toFar += (value + near - far) * (value + near - far);
            return Math.Min(Vectors.Dot(z, z), n + depth * toFar) + ripples(z);
        }
    }
}
