using System.Numerics;
using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf.ProblemFiles;

/// <summary>The operations of formulas on several rows at once. Each gives the same bits at every vector width.</summary>
internal static class RowKernels
{
    /// <summary>In doubles. Row r is added to partial sum r mod 8 whatever the width, so the order of additions is fixed.</summary>
    public const int WidestVector = 8;

    [MethodImpl(Lanes.Inline)]
    public static Vector<double> Broadcast(double value) => new(value);

    public static double FirstLane(Vector<double> values) => values[0];

    /// <summary>The values, with 0 in the lanes past the last row.</summary>
    [MethodImpl(Lanes.Inline)]
    public static Vector<double> WithinRows(Vector<double> values, int row, int rows)
    {
        if (row <= rows - Vector<double>.Count)
            return values;
        Vector<long> isRow = Vector.LessThan(Vector<double>.Indices, Broadcast(rows % Vector<double>.Count));
        return Vector.ConditionalSelect(isRow, values, Vector<double>.Zero);
    }

    [MethodImpl(Lanes.Inline)]
    public static void Store(Vector<double> values, ref InlineArray8<double> partials, int first) =>
        values.StoreUnsafe(ref partials[first]);

    /// <summary>Stores the values from a row on, without the lanes past the last row.</summary>
    [MethodImpl(Lanes.Inline)]
    public static void StoreRows(Vector<double> values, ref double first, int row, int rows)
    {
        if (row <= rows - Vector<double>.Count)
        {
            values.StoreUnsafe(ref first, (uint)row);
            return;
        }

        for (int lane = 0; lane < rows - row; lane++)
            Unsafe.Add(ref first, row + lane) = values[lane];
    }

    public static double Total(ref InlineArray8<double> p) =>
        ((p[0] + p[1]) + (p[2] + p[3])) + ((p[4] + p[5]) + (p[6] + p[7]));

    /// <summary>A test that is NaN gives NaN.</summary>
    [MethodImpl(Lanes.Inline)]
    public static Vector<double> Choose(Vector<double> test, Vector<double> whenTrue, Vector<double> whenFalse) =>
        Vector.ConditionalSelect(
            Vector.Equals(test, test),
            Vector.ConditionalSelect(Vector.Equals(test, Vector<double>.Zero), whenFalse, whenTrue),
            test
        );

    /// <summary>e^x to within a unit or two in the last place. The runtime's own rounds differently on different processors.</summary>
    [MethodImpl(Lanes.Inline)]
    public static Vector<double> Exp(Vector<double> x)
    {
        // x = k·ln 2 + r with |r| ≤ ½ ln 2. The high part of ln 2 has 32 bits, so its product with k is exact.
        const double ln2High = 0.6931471803691238;
        const double ln2Low = 1.9082149292705877e-10;
        const double log2E = 1.4426950408889634;
        const double reach = 750;
        x = Vector.ConditionalSelect(Vector.GreaterThan(x, Broadcast(reach)), Broadcast(reach), x);
        x = Vector.ConditionalSelect(Vector.LessThan(x, Broadcast(-reach)), Broadcast(-reach), x);
        Vector<double> k = Vector.Round(x * log2E);
        Vector<double> r = x - k * ln2High - k * ln2Low;
        Vector<double> r2 = r * r;
        Vector<double> r4 = r2 * r2;

        // Taylor's series to r^13, in pairs so that the steps overlap.
        Vector<double> low = Pair(1.0 / 2, 1.0 / 6, r) + r2 * Pair(1.0 / 24, 1.0 / 120, r);
        Vector<double> middle = Pair(1.0 / 720, 1.0 / 5040, r) + r2 * Pair(1.0 / 40320, 1.0 / 362880, r);
        Vector<double> high = Pair(1.0 / 3628800, 1.0 / 39916800, r) + r2 * Pair(1.0 / 479001600, 1.0 / 6227020800, r);
        Vector<double> series = Vector<double>.One + (r + r2 * (low + r4 * (middle + r4 * high)));

        // Two factors, since 2^k itself may overflow or be subnormal.
        Vector<double> half = Vector.Floor(k * 0.5);
        return series * PowerOfTwo(half) * PowerOfTwo(k - half);
    }

    // Adding 2^52 + 1023 leaves the biased exponent in the last bits.
    [MethodImpl(Lanes.Inline)]
    private static Vector<double> PowerOfTwo(Vector<double> whole) =>
        Vector.AsVectorDouble(Vector.AsVectorInt64(whole + Broadcast(4503599627370496.0 + 1023)) << 52);

    [MethodImpl(Lanes.Inline)]
    private static Vector<double> Pair(double constant, double slope, Vector<double> r) =>
        Broadcast(constant) + r * slope;
}
