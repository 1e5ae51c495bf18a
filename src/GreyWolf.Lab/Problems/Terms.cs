using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf.Lab;

/// <summary>The i-th term of a sum, from x[i] and a companion y[i]: a weight, or the next coordinate.</summary>
internal interface ITerm
{
    static abstract T Of<T>(T x, T y)
        where T : unmanaged, ILanes<T>;
}

/// <summary>A way to combine terms.</summary>
internal interface IFold : ITerm
{
    static abstract double Identity { get; }
}

/// <summary>Folds terms over a point on eight logical lanes, so that a value has the same bits on every processor.</summary>
internal static class Terms
{
    private static ReadOnlySpan<double> LaneNumbers => [0, 1, 2, 3, 4, 5, 6, 7];

    public static double Sum<TTerm>(ReadOnlySpan<double> x)
        where TTerm : struct, ITerm => Fold<TTerm, Add>(x, x);

    public static double Sum<TTerm>(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
        where TTerm : struct, ITerm => Fold<TTerm, Add>(x, y);

    /// <summary>The sum over each coordinate but the last, with its successor.</summary>
    public static double SumOfPairs<TTerm>(ReadOnlySpan<double> x)
        where TTerm : struct, ITerm => Fold<TTerm, Add>(x[..^1], x[1..]);

    public static double Product<TTerm>(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
        where TTerm : struct, ITerm => Fold<TTerm, Multiply>(x, y);

    /// <summary>The greatest of terms that are not negative.</summary>
    public static double Max<TTerm>(ReadOnlySpan<double> x)
        where TTerm : struct, ITerm => Fold<TTerm, Greater>(x, x);

    [MethodImpl(Lanes.Inline)]
    private static double Fold<TTerm, TFold>(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
        where TTerm : struct, ITerm
        where TFold : struct, IFold
    {
        y = y[..x.Length];
        if (x.Length < Lanes.Width)
            return FoldFew<TTerm, TFold>(x, y);
        var kernel = new Kernel<TTerm, TFold>(x, y, x.Length);
        Lanes.RunOnce(ref kernel);
        return kernel.Total;
    }

    [MethodImpl(Lanes.Hot)]
    private static double FoldFew<TTerm, TFold>(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
        where TTerm : struct, ITerm
        where TFold : struct, IFold
    {
        LanesScalar total = TFold.Identity;
        for (int i = 0; i < x.Length; i++)
            total = TFold.Of(total, TTerm.Of<LanesScalar>(x[i], y[i]));
        return total.Value;
    }

    // One call does all eight lanes, since on a short point a call costs as much as its terms.
    internal ref struct Kernel<TTerm, TFold>(Row x, Row y, int length) : IOnePassKernel
        where TTerm : struct, ITerm
        where TFold : struct, IFold
    {
        private readonly Row x = x;
        private readonly Row y = y;

        public double Total;

        [MethodImpl(Lanes.Hot)]
        public void Run<T>()
            where T : unmanaged, ILanes<T>
        {
            Row xs = x;
            Row ys = y;
            int whole = (length - 1) & -Lanes.Width;
            LaneValues lanes = default;
            Row totals = (Span<double>)lanes;

            // Narrow vectors go in pairs, so that one addition need not wait for the last.
            for (int lane = 0; lane < Lanes.Width; lane += 2 * T.Count)
            {
                T total = RaggedEnd<T>(lane, whole);
                T partner = T.Count < Lanes.Width ? RaggedEnd<T>(lane + T.Count, whole) : default;
                for (int i = lane; i < whole; i += Lanes.Width)
                {
                    total = TFold.Of(total, TTerm.Of(xs.At<T>(i), ys.At<T>(i)));
                    if (T.Count < Lanes.Width)
                        partner = TFold.Of(partner, TTerm.Of(xs.At<T>(i + T.Count), ys.At<T>(i + T.Count)));
                }

                totals.Set(lane, total);
                if (T.Count < Lanes.Width)
                    totals.Set(lane + T.Count, partner);
            }

            LanesScalar first = TFold.Of(
                TFold.Of<LanesScalar>(lanes[0], lanes[1]),
                TFold.Of<LanesScalar>(lanes[2], lanes[3])
            );
            LanesScalar second = TFold.Of(
                TFold.Of<LanesScalar>(lanes[4], lanes[5]),
                TFold.Of<LanesScalar>(lanes[6], lanes[7])
            );
            Total = TFold.Of(first, second).Value;
        }

        // It is read as the last eight values, less those that the whole blocks cover.
        [MethodImpl(Lanes.Inline)]
        private readonly T RaggedEnd<T>(int lane, int whole)
            where T : unmanaged, ILanes<T>
        {
            Row numbers = LaneNumbers;
            int last = length - Lanes.Width;
            T term = TTerm.Of(x.At<T>(last + lane), y.At<T>(last + lane));
            return T.IfLess(numbers.At<T>(lane), whole - last, TFold.Identity, term);
        }
    }

    internal readonly struct Add : IFold
    {
        public static double Identity => 0;

        [MethodImpl(Lanes.Inline)]
        static T ITerm.Of<T>(T x, T y) => x + y;
    }

    private readonly struct Multiply : IFold
    {
        public static double Identity => 1;

        [MethodImpl(Lanes.Inline)]
        static T ITerm.Of<T>(T x, T y) => x * y;
    }

    private readonly struct Greater : IFold
    {
        public static double Identity => 0;

        [MethodImpl(Lanes.Inline)]
        static T ITerm.Of<T>(T x, T y) => T.Greater(y, x);
    }
}
