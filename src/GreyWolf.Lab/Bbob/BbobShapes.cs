using static GreyWolf.Lab.BbobInstance;
using Function = System.Func<System.ReadOnlySpan<double>, double>;

namespace GreyWolf.Lab;

/// <summary>The BBOB functions' shapes, as functions of the transformed point z.</summary>
internal static class BbobShapes
{
    public const double SchwefelMinimiser = 4.2096874637;

    public static Function Ellipsoid(double[] weights) => z => Terms.Sum<ClassicTerms.WeightedSquare>(z, weights);

    public static Function Slope(BbobInstance b)
    {
        double[] slopes = b.Powers(10);
        return x =>
        {
            double sum = 0;
            for (int i = 0; i < x.Length; i++)
                sum += slopes[i] * (5 - Math.Min(5, Math.Sign(b.Minimiser[i]) * x[i]));
            return sum;
        };
    }

    public static Function Sector(BbobInstance b) =>
        z =>
        {
            double sum = 0;
            for (int i = 0; i < z.Length; i++)
                sum += (z[i] * b.Minimiser[i] > 0 ? 10_000 : 1) * z[i] * z[i];
            return Math.Pow(Oscillate(sum), 0.9);
        };

    public static Function Steps(BbobInstance b)
    {
        Transform rotate = Rotate(b.R);
        Function ellipsoid = Ellipsoid(b.Powers(100));
        return v =>
        {
            Span<double> z = stackalloc double[v.Length];
            for (int i = 0; i < z.Length; i++)
                z[i] = Math.Abs(v[i]) > 0.5 ? Round(v[i]) : Round(10 * v[i]) / 10;
            rotate(z);
            return 0.1 * Math.Max(Math.Abs(v[0]) / 10_000, ellipsoid(z));
        };
    }

    public static Function DifferentPowers(BbobInstance b) =>
        z =>
        {
            double sum = 0;
            for (int i = 0; i < z.Length; i++)
                sum += Math.Pow(Math.Abs(z[i]), 2 + 4 * b.Ramp[i]);
            return Math.Sqrt(sum);
        };

    public static double Weierstrass(ReadOnlySpan<double> z)
    {
        const double atZero = -1.99951171875;
        Span<double> turns = stackalloc double[z.Length];
        double sum = 0;
        double frequency = 1;
        for (double weight = 1; weight > 1.0 / 4096; weight /= 2)
        {
            for (int i = 0; i < z.Length; i++)
                turns[i] = (z[i] + 0.5) * frequency;
            sum += weight * Terms.Sum<ClassicTerms.FullCosine>(turns);
            frequency *= 3;
        }

        double excess = sum / z.Length - atZero;
        return 10 * excess * excess * excess;
    }

    public static double Schaffer(ReadOnlySpan<double> z)
    {
        double sum = 0;
        for (int i = 1; i < z.Length; i++)
        {
            double q = z[i - 1] * z[i - 1] + z[i] * z[i];
            double wave = Math.Sin(50 * Math.Pow(q, 0.1));
            sum += Math.Sqrt(Math.Sqrt(q)) * (1 + wave * wave);
        }

        return Square(sum / (z.Length - 1));
    }

    public static double GriewankRosenbrock(ReadOnlySpan<double> z)
    {
        double sum = 0;
        for (int i = 1; i < z.Length; i++)
        {
            double valley = 100 * Square(z[i - 1] * z[i - 1] - z[i]) + Square(z[i - 1] - 1);
            sum += valley / 4000 - Math.Cos(valley);
        }

        return 10 + 10 * sum / (z.Length - 1);
    }

    public static Function Schwefel(BbobInstance b)
    {
        const double m = SchwefelMinimiser;
        double[] signs = [.. BbobRandom.Uniform(b.Dimension, b.Seed).Select(u => u < 0.5 ? -2.0 : 2)];
        double[] stretch = b.Powers(Math.Sqrt(10));
        return x =>
        {
            double outside = 0;
            double waves = 0;
            for (int i = 0; i < x.Length; i++)
            {
                double w = signs[i] * x[i] + (i == 0 ? 0 : 0.25 * (signs[i - 1] * x[i - 1] - m));
                double z = 100 * (stretch[i] * (w - m) + m);
                outside += Square(Math.Max(0, Math.Abs(z) - 500));
                waves += z * Math.Sin(Math.Sqrt(Math.Abs(z)));
            }

            return 0.01 * (outside + 418.9828872724339 - waves / x.Length);
        };
    }

    public static Function Gallagher(BbobInstance b, int peaks, double firstCondition, double halfWidth)
    {
        int n = b.Dimension;
        int[] conditionOrder = BbobRandom.Order(peaks - 1, b.Seed);
        double[] centres = BbobRandom.Uniform(peaks * n, b.Seed);
        double[] weights = new double[peaks * n];
        double[] logHeights = new double[peaks];
        for (int p = 0; p < peaks; p++)
        {
            double condition = p == 0 ? firstCondition : Math.Pow(1000, conditionOrder[p - 1] / (peaks - 2.0));
            logHeights[p] = Math.Log(p == 0 ? 10 : 1.1 + 8.0 * (p - 1) / (peaks - 2));
            int[] axisOrder = BbobRandom.Order(n, b.Seed + 1000 * p);
            Span<double> centre = centres.AsSpan(p * n, n);
            for (int i = 0; i < n; i++)
            {
                weights[p * n + i] = Math.Pow(condition, axisOrder[i] / (n - 1.0) - 0.5) / (2 * n);
                centre[i] = (2 * halfWidth * centre[i] - halfWidth) * (p == 0 ? 0.8 : 1);
            }

            Rotate(b.Q)(centre);
        }

        return z =>
        {
            // Compared by their logarithms, so that only the highest peak needs an exponential.
            double highest = double.NegativeInfinity;
            for (int p = 0; p < peaks; p++)
            {
                double height = logHeights[p];
                for (int i = 0; i < n && height > highest; i++)
                    height -= weights[p * n + i] * Square(z[i] - centres[p * n + i]);
                highest = Math.Max(highest, height);
            }

            return Square(Oscillate(10 - Math.Exp(highest)));
        };
    }

    public static double Katsuura(ReadOnlySpan<double> z)
    {
        double product = 1;
        double exponent = 10 / Math.Pow(z.Length, 1.2);
        for (int i = 0; i < z.Length; i++)
        {
            double sum = 0;
            double inverse = 0.5;
            for (double scale = 2; scale <= 4294967296; scale *= 2)
            {
                sum += Math.Abs(scale * z[i] - Round(scale * z[i])) * inverse;
                inverse /= 2;
            }

            product *= Math.Pow(1 + (i + 1) * sum, exponent);
        }

        return 10 / Square(z.Length) * (product - 1);
    }

    private static double Square(double x) => x * x;
}
