using GreyWolf.Numerics;

namespace GreyWolf.Lab;

/// <summary>The generator that fixes a BBOB instance. Every call starts afresh from its seed.</summary>
internal static class BbobRandom
{
    private const long Modulus = 2147483647;

    /// <summary>Park and Miller's sequence through a shuffle table of 32 slots.</summary>
    public static double[] Uniform(int count, long seed)
    {
        long state = Math.Max(Math.Abs(seed), 1);
        var table = new long[32];
        for (int step = 1; step <= 40; step++)
        {
            state = 16807 * state % Modulus;
            if (step > 8)
                table[40 - step] = state;
        }

        var numbers = new double[count];
        long drawn = state;
        for (int m = 0; m < count; m++)
        {
            long slot = drawn / 67108865;
            drawn = table[slot];
            state = 16807 * state % Modulus;
            table[slot] = state;
            numbers[m] = NonZero((double)drawn / Modulus);
        }

        return numbers;
    }

    public static double[] Gaussian(int count, long seed)
    {
        double[] u = Uniform(2 * count, seed);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(m => NonZero(Math.Sqrt(-2 * Math.Log(u[m])) * Math.Cos(Math.Tau * u[count + m]))),
        ];
    }

    /// <summary>An orthogonal matrix, stored with its columns as rows so that <see cref="Matrix.Combine"/> applies it.</summary>
    public static Matrix Rotation(int dimension, long seed)
    {
        double[] gaussians = Gaussian(dimension * dimension, seed);
        var columns = new Matrix(dimension, dimension);
        for (int j = 0; j < dimension; j++)
        {
            Span<double> column = columns[j];
            gaussians.AsSpan(j * dimension, dimension).CopyTo(column);
            for (int l = 0; l < j; l++)
                Vectors.AddScaled(-Vectors.Dot(column, columns[l]), columns[l], column);
            double length = Vectors.Norm(column);
            foreach (ref double entry in column)
                entry /= length;
        }

        return columns;
    }

    /// <summary>The positions of the numbers from smallest to greatest.</summary>
    public static int[] Order(int count, long seed) =>
        [.. Uniform(count, seed).Index().OrderBy(pair => pair.Item).Select(pair => pair.Index)];

    private static double NonZero(double value) => value == 0 ? 1e-99 : value;
}
