using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf.Reservoir;

/// <summary>The units' nonlinearity, from basic arithmetic alone, so that every processor gives the same bits.</summary>
internal static class Activation
{
    /// <summary>tanh x = m / (m + 2) with m = e^2x − 1, which keeps its relative accuracy near 0.</summary>
    [MethodImpl(Lanes.Inline)]
    public static T Tanh<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        const double saturated = 20;
        const double ln2 = 0.6931471805599453;
        const double c2 = 1.0 / 2;
        const double c3 = c2 / 3;
        const double c4 = c3 / 4;
        const double c5 = c4 / 5;
        const double c6 = c5 / 6;
        const double c7 = c6 / 7;
        const double c8 = c7 / 8;
        const double c9 = c8 / 9;
        const double c10 = c9 / 10;
        const double c11 = c10 / 11;
        const double c12 = c11 / 12;
        T size = T.Abs(x);
        T twice = 2 * T.Lesser(size, saturated);

        // 2|x| = k·ln 2 + r. Adding 2^52 leaves k + 1023 in the last bits, from where it moves to the exponent.
        T k = T.Round(twice * (1 / ln2));
        T r = twice - k * ln2;
        T r2 = r * r;
        T r4 = r2 * r2;
        T power = (k + (4503599627370496.0 + 1023)) << 52;
        T series =
            (c2 + r * c3)
            + r2 * (c4 + r * c5)
            + r4 * ((c6 + r * c7) + r2 * (c8 + r * c9) + r4 * ((c10 + r * c11) + r2 * c12));
        T m = power * (r + r2 * series) + (power - 1);
        return (m / (m + 2)) | (x ^ size);
    }

    /// <summary>The tanh of each number of a padded row. The destination may be the row itself.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void Tanh(ReadOnlySpan<double> padded, Span<double> destination)
    {
        var kernel = new TanhKernel(padded, destination[..padded.Length], padded.Length);
        Lanes.Run(ref kernel);
    }

    private readonly ref struct TanhKernel(Row x, Row destination, int length) : IKernel
    {
        private readonly Row x = x;
        private readonly Row destination = destination;

        [MethodImpl(Lanes.Inline)]
        public void Run<T>(int lane)
            where T : unmanaged, ILanes<T>
        {
            for (int i = lane; i < length; i += Lanes.Width)
                destination.Set(i, Tanh(x.At<T>(i)));
        }
    }
}
