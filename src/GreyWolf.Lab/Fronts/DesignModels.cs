using static System.Math;

namespace GreyWolf.Lab;

/// <summary>The formulas of the RE and CRE suites. Each g is met when it is at least 0, as in the paper.</summary>
internal static class DesignModels
{
    /// <summary>Cheng and Li 1999. The square root of x3 is as the suite has it.</summary>
    public static void FourBarTruss(ReadOnlySpan<double> x, Span<double> f, Span<double> _)
    {
        f[0] = 200 * (2 * x[0] + Sqrt(2) * x[1] + Sqrt(x[2]) + x[3]);
        f[1] = 0.01 * (2 / x[0] + 2 * Sqrt(2) / x[1] - 2 * Sqrt(2) / x[2] + 2 / x[3]);
    }

    /// <summary>Kannan and Kramer 1994.</summary>
    public static void PressureVessel(ReadOnlySpan<double> x, Span<double> f, Span<double> g)
    {
        double shell = 0.0625 * x[0];
        double head = 0.0625 * x[1];
        double radius = x[2];
        double length = x[3];
        f[0] =
            0.6224 * shell * radius * length
            + 1.7781 * head * Square(radius)
            + 3.1661 * Square(shell) * length
            + 19.84 * Square(shell) * radius;
        g[0] = shell - 0.0193 * radius;
        g[1] = head - 0.00954 * radius;
        g[2] = PI * Square(radius) * length + 4 * PI / 3 * Cube(radius) - 1_296_000;
    }

    /// <summary>Lampinen and Zelinka 1999, without the suite's one g that is 0 everywhere.</summary>
    public static void CoilSpring(ReadOnlySpan<double> x, Span<double> f, Span<double> g)
    {
        double coils = x[0];
        double diameter = x[1];
        double wire = x[2];
        double ratio = diameter / wire;
        double wahl = (4 * ratio - 1) / (4 * ratio - 4) + 0.615 / ratio;
        double rate = 11.5e6 * Square(Square(wire)) / (8 * coils * Cube(diameter));
        f[0] = Square(PI * wire) * diameter * (coils + 2) / 4;
        g[0] = 189_000 - 8000 * wahl * diameter / (PI * Cube(wire));
        g[1] = 14 - 1000 / rate - 1.05 * (coils + 2) * wire;
        g[2] = ratio - 3;
        g[3] = 6 - 300 / rate;
        g[4] = 1.25 - 700 / rate;
    }

    /// <summary>Ray and Liew 2002.</summary>
    public static void WeldedBeam(ReadOnlySpan<double> x, Span<double> f, Span<double> g)
    {
        double weld = x[0];
        double length = x[1];
        double height = x[2];
        double width = x[3];
        double arm = Sqrt(Square(length) / 4 + Square(weld + height) / 4);
        double polar = 2 * Sqrt(2) * weld * length * (Square(length) / 12 + Square(weld + height) / 4);
        double direct = 6000 / (Sqrt(2) * weld * length);
        double torsion = 6000 * (14 + length / 2) * arm / polar;
        f[0] = 1.10471 * Square(weld) * length + 0.04811 * height * width * (14 + length);
        f[1] = 2.1952 / (width * Cube(height));
        g[0] = 13_600 - Sqrt(Square(direct) + direct * torsion * length / arm + Square(torsion));
        g[1] = 30_000 - 504_000 / (width * Square(height));
        g[2] = width - weld;
        g[3] = 4.013 * 30e6 * height * Cube(width) / 1176 * (1 - height / 28 * Sqrt(0.625)) - 6000;
    }

    /// <summary>Liao, Li, Yang, Zhang and Li 2008.</summary>
    public static void Crashworthiness(ReadOnlySpan<double> x, Span<double> f, Span<double> _)
    {
        f[0] = 1640.2823 + 2.3573285 * x[0] + 2.3220035 * x[1] + 4.5688768 * x[2] + 7.7213633 * x[3] + 4.4559504 * x[4];
        f[1] =
            (6.5856 + 1.15 * x[0] - 1.0427 * x[1] + 0.9738 * x[2] + 0.8364 * x[3])
            + (-0.3695 * x[0] * x[3] + 0.0861 * x[0] * x[4] + 0.3628 * x[1] * x[3])
            + (-0.1106 * Square(x[0]) - 0.3437 * Square(x[2]) + 0.1764 * Square(x[3]));
        f[2] =
            (-0.0551 + 0.0181 * x[0] + 0.1024 * x[1] + 0.0421 * x[2])
            + (-0.0073 * x[0] * x[1] + 0.024 * x[1] * x[2] - 0.0118 * x[1] * x[3])
            + (-0.0204 * x[2] * x[3] - 0.008 * x[2] * x[4])
            + (-0.0241 * Square(x[1]) + 0.0109 * Square(x[3]));
    }

    /// <summary>Farhang-Mehr and Azarm 2002.</summary>
    public static void SpeedReducer(ReadOnlySpan<double> x, Span<double> f, Span<double> g)
    {
        double face = x[0];
        double module = x[1];
        double teeth = x[2];
        double pitch = module * teeth;
        f[0] =
            0.7854 * face * Square(module) * (10 * Square(teeth) / 3 + 14.933 * teeth - 43.0934)
            - 1.508 * face * (Square(x[5]) + Square(x[6]))
            + 7.477 * (Cube(x[5]) + Cube(x[6]))
            + 0.7854 * (x[3] * Square(x[5]) + x[4] * Square(x[6]));
        f[1] = Sqrt(Square(745 * x[3] / pitch) + 1.69e7) / (0.1 * Cube(x[5]));
        g[0] = 1 / 27.0 - 1 / (face * module * pitch);
        g[1] = 1 / 397.5 - 1 / (face * Square(pitch));
        g[2] = 1 / 1.93 - Cube(x[3]) / (pitch * Square(Square(x[5])));
        g[3] = 1 / 1.93 - Cube(x[4]) / (pitch * Square(Square(x[6])));
        g[4] = 40 - pitch;
        g[5] = 12 - face / module;
        g[6] = face / module - 5;
        g[7] = x[3] - 1.5 * x[5] - 1.9;
        g[8] = x[4] - 1.1 * x[6] - 1.9;
        g[9] = 1300 - f[1];
        g[10] = 1100 - Sqrt(Square(745 * x[4] / pitch) + 1.575e8) / (0.1 * Cube(x[6]));
    }

    /// <summary>Gu and others 2001; Jain and Deb 2014.</summary>
    public static void SideImpact(ReadOnlySpan<double> x, Span<double> f, Span<double> g)
    {
        double pillar = 10.58 - 0.674 * x[0] * x[1] - 0.67275 * x[1];
        double door = 16.45 - 0.489 * x[2] * x[6] - 0.843 * x[4] * x[5];
        f[0] = 1.98 + 4.9 * x[0] + 6.67 * x[1] + 6.98 * x[2] + 4.01 * x[3] + 1.78 * x[4] + 1e-5 * x[5] + 2.73 * x[6];
        f[1] = 4.72 - 0.5 * x[3] - 0.19 * x[1] * x[2];
        f[2] = (pillar + door) / 2;
        g[0] = -0.16 + 0.3717 * x[1] * x[3] + 0.0092928 * x[2];
        g[1] =
            (0.059 + 0.06486 * x[0] - 0.0154464 * x[5])
            + (0.0159 * x[0] * x[1] + 0.019 * x[1] * x[6] - 0.0144 * x[2] * x[4]);
        g[2] =
            (0.106 + 0.0587118 * x[0] - 0.030408 * x[2] - 0.00817 * x[4])
            + (-0.03099 * x[1] * x[5] + 0.018 * x[1] * x[6] + 0.00364 * x[4] * x[5] + 0.018 * Square(x[1]));
        g[3] = -0.42 + 0.61 * x[1] + 0.031296 * x[2] + 0.031872 * x[6] - 0.227 * Square(x[1]);
        g[4] = 3.02 - 3.818 * x[2] + 4.2 * x[0] * x[1] - 1.27296 * x[5] + 2.68065 * x[6];
        g[5] = -3.31728 - 2.95 * x[2] + 5.057 * x[0] * x[1] + 3.795 * x[1] + 3.4431 * x[6];
        g[6] = -14.36 + 9.9 * x[1] + 4.4505 * x[0];
        g[7] = 4 - f[1];
        g[8] = 9.9 - pillar;
        g[9] = 15.7 - door;
    }

    private static double Square(double x) => x * x;

    private static double Cube(double x) => x * x * x;
}
