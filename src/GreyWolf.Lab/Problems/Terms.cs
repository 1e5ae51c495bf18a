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

    [MethodImpl(Lanes.Hot)]
    private static double Fold<TTerm, TFold>(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
        where TTerm : struct, ITerm
        where TFold : struct, IFold
    {
        y = y[..x.Length];
        if (x.Length < Lanes.Width)
            return FoldFew<TTerm, TFold>(x, y);
        LaneValues lanes = default;
        var kernel = new Kernel<TTerm, TFold>(x, y, x.Length, (Span<double>)lanes);
        Lanes.Run(ref kernel);
        LanesScalar first = TFold.Of(
            TFold.Of<LanesScalar>(lanes[0], lanes[1]),
            TFold.Of<LanesScalar>(lanes[2], lanes[3])
        );
        LanesScalar second = TFold.Of(
            TFold.Of<LanesScalar>(lanes[4], lanes[5]),
            TFold.Of<LanesScalar>(lanes[6], lanes[7])
        );
        return TFold.Of(first, second).Value;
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

    private readonly ref struct Kernel<TTerm, TFold>(Row x, Row y, int length, Row totals) : IKernel
        where TTerm : struct, ITerm
        where TFold : struct, IFold
    {
        private readonly Row x = x;
        private readonly Row y = y;
        private readonly Row totals = totals;

        [MethodImpl(Lanes.Hot)]
        public void Run<T>(int lane)
            where T : unmanaged, ILanes<T>
        {
            // The ragged end is read as the last eight values, less those that the whole blocks cover.
            Row xs = x;
            Row ys = y;
            Row numbers = LaneNumbers;
            int whole = (length - 1) & -Lanes.Width;
            int last = length - Lanes.Width;
            T total = T.IfLess(
                numbers.At<T>(lane),
                whole - last,
                TFold.Identity,
                TTerm.Of(xs.At<T>(last + lane), ys.At<T>(last + lane))
            );
            for (int i = lane; i < whole; i += Lanes.Width)
                total = TFold.Of(total, TTerm.Of(xs.At<T>(i), ys.At<T>(i)));
            totals.Set(lane, total);
        }
    }

    private readonly struct Add : IFold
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
        static T ITerm.Of<T>(T x, T y) => T.IfLess(x, y, y, x);
    }
}
