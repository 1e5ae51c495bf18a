using GreyWolf.Numerics;

namespace GreyWolf.Lab;

/// <summary>What a function's number, dimension and instance fix, and the transformations built on it.</summary>
internal sealed class BbobInstance
{
    private Matrix? r;
    private Matrix? q;

    public BbobInstance(int function, int dimension, int instance)
    {
        Dimension = dimension;
        Seed =
            function switch
            {
                4 => 3,
                18 => 17,
                _ => function,
            }
            + 10_000L * instance;
        Minimum = Math.Clamp(
            Round(10_000 * BbobRandom.Gaussian(1, Seed)[0] / BbobRandom.Gaussian(1, Seed + 1)[0]) / 100,
            -1000,
            1000
        );
        Ramp = [.. Enumerable.Range(0, dimension).Select(i => i / (dimension - 1.0))];
        Minimiser =
        [
            .. BbobRandom
                .Uniform(dimension, function == 12 ? Seed + 1_000_000 : Seed)
                .Select(u => 8 * Math.Floor(10_000 * u) / 10_000 - 4)
                .Select(x => x == 0 ? -1e-5 : x)
                .Select(
                    (x, i) =>
                        function switch
                        {
                            4 when i % 2 == 0 => Math.Abs(x),
                            5 => 5.0 * Math.Sign(x),
                            8 => 0.75 * x,
                            _ => x,
                        }
                ),
        ];
    }

    public int Dimension { get; }

    public long Seed { get; }

    public double Minimum { get; }

    /// <summary>xopt, for the functions that subtract it.</summary>
    public double[] Minimiser { get; }

    /// <summary>t: from 0 at the first coordinate to 1 at the last.</summary>
    public double[] Ramp { get; }

    public Matrix R => r ??= BbobRandom.Rotation(Dimension, Seed + 1_000_000);

    public Matrix Q => q ??= BbobRandom.Rotation(Dimension, Seed);

    public static double Round(double value) => Math.Floor(value + 0.5);

    public static double Penalty(ReadOnlySpan<double> x)
    {
        double sum = 0;
        foreach (double value in x)
            sum += Math.Abs(value) > 5 ? (Math.Abs(value) - 5) * (Math.Abs(value) - 5) : 0;
        return sum;
    }

    public static double Oscillate(double value)
    {
        if (value == 0)
            return 0;
        double h = Math.Log(Math.Abs(value));
        var (first, second) = value > 0 ? (10, 7.9) : (5.5, 3.1);
        return Math.CopySign(Math.Exp(h + 0.049 * (Math.Sin(first * h) + Math.Sin(second * h))), value);
    }

    public static void Oscillate(Span<double> z)
    {
        foreach (ref double value in z)
            value = Oscillate(value);
    }

    /// <summary>top^t for each coordinate.</summary>
    public double[] Powers(double top) => [.. Ramp.Select(t => Math.Pow(top, t))];

    public void Subtract(Span<double> z) => Vectors.AddScaled(-1, Minimiser, z);

    public static Transform Rotate(Matrix rotation) =>
        z =>
        {
            Span<double> rotated = stackalloc double[rotation.Stride];
            rotation.Combine(z, rotated);
            rotated[..z.Length].CopyTo(z);
        };

    /// <summary>Λ(α).</summary>
    public Transform Stretch(double alpha)
    {
        double[] factors = Powers(Math.Sqrt(alpha));
        return z =>
        {
            for (int i = 0; i < z.Length; i++)
                z[i] *= factors[i];
        };
    }

    public Transform Skew(double beta) =>
        z =>
        {
            for (int i = 0; i < z.Length; i++)
                z[i] = z[i] > 0 ? Math.Pow(z[i], 1 + beta * Ramp[i] * Math.Sqrt(z[i])) : z[i];
        };

    /// <summary>Changes a point in place.</summary>
    internal delegate void Transform(Span<double> z);
}
