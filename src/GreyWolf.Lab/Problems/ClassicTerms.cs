using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf.Lab;

/// <summary>The per-coordinate terms of the scalable functions.</summary>
internal static class ClassicTerms
{
    [MethodImpl(Lanes.Inline)]
    public static T SquaredSinPi<T>(T x)
        where T : unmanaged, ILanes<T> => Squared(LaneMath.SinPi(x));

    [MethodImpl(Lanes.Inline)]
    private static T Squared<T>(T x)
        where T : unmanaged, ILanes<T> => x * x;

    [MethodImpl(Lanes.Inline)]
    private static T Penalty<T>(T excess)
        where T : unmanaged, ILanes<T> => T.IfLess(excess, 0, 0, 100 * Squared(excess * excess));

    // x to a whole exponent below 2^bits, by squaring.
    [MethodImpl(Lanes.Inline)]
    private static T Power<T>(T x, T exponent, int bits)
        where T : unmanaged, ILanes<T>
    {
        T power = 1;
        for (int bit = 0; bit < bits; bit++, x *= x)
        {
            T half = T.Floor(exponent * 0.5);
            power = T.IfLess(half + half, exponent, power * x, power);
            exponent = half;
        }

        return power;
    }

    public readonly struct Square : ITerm
    {
        [MethodImpl(Lanes.Inline)]
        static T ITerm.Of<T>(T x, T y) => x * x;
    }

    public readonly struct Absolute : ITerm
    {
        [MethodImpl(Lanes.Inline)]
        static T ITerm.Of<T>(T x, T y) => T.Abs(x);
    }

    public readonly struct OffsetSquare : ITerm
    {
        [MethodImpl(Lanes.Inline)]
        static T ITerm.Of<T>(T x, T y) => Squared(x + 0.5);
    }

    public readonly struct StepSquare : ITerm
    {
        [MethodImpl(Lanes.Inline)]
        static T ITerm.Of<T>(T x, T y) => Squared(T.Floor(x + 0.5));
    }

    public readonly struct WeightedSquare : ITerm
    {
        [MethodImpl(Lanes.Inline)]
        static T ITerm.Of<T>(T x, T y) => y * x * x;
    }

    public readonly struct WeightedFourth : ITerm
    {
        [MethodImpl(Lanes.Inline)]
        static T ITerm.Of<T>(T x, T y) => y * Squared(x * x);
    }

    public readonly struct Valley : ITerm
    {
        [MethodImpl(Lanes.Inline)]
        static T ITerm.Of<T>(T x, T y) => 100 * Squared(y - x * x) + Squared(x - 1);
    }

    public readonly struct SineOfRoot : ITerm
    {
        [MethodImpl(Lanes.Inline)]
        static T ITerm.Of<T>(T x, T y) => 0 - x * LaneMath.SinPi(T.Sqrt(T.Abs(x)) * (1 / Math.PI));
    }

    public readonly struct RastriginTerm : ITerm
    {
        [MethodImpl(Lanes.Inline)]
        static T ITerm.Of<T>(T x, T y) => x * x - 10 * LaneMath.CosPi(x + x) + 10;
    }

    public readonly struct FullCosine : ITerm
    {
        [MethodImpl(Lanes.Inline)]
        static T ITerm.Of<T>(T x, T y) => LaneMath.CosPi(x + x);
    }

    public readonly struct FifthCosine : ITerm
    {
        [MethodImpl(Lanes.Inline)]
        static T ITerm.Of<T>(T x, T y) => LaneMath.CosPi(5 * x);
    }

    public readonly struct ScaledCosine : ITerm
    {
        [MethodImpl(Lanes.Inline)]
        static T ITerm.Of<T>(T x, T y) => LaneMath.CosPi(x * y);
    }

    public readonly struct Alpine : ITerm
    {
        [MethodImpl(Lanes.Inline)]
        static T ITerm.Of<T>(T x, T y) => T.Abs(x * LaneMath.SinPi(x * (1 / Math.PI)) + 0.1 * x);
    }

    public readonly struct Ripple : ITerm
    {
        [MethodImpl(Lanes.Inline)]
        static T ITerm.Of<T>(T x, T y) => x * x * (1 + SquaredSinPi(3 * y));
    }

    public readonly struct OffsetRipple : ITerm
    {
        [MethodImpl(Lanes.Inline)]
        static T ITerm.Of<T>(T x, T y) => Squared(x - 1) * (1 + SquaredSinPi(3 * y));
    }

    public readonly struct QuarterRipple : ITerm
    {
        [MethodImpl(Lanes.Inline)]
        static T ITerm.Of<T>(T x, T y) => Squared((x + 1) * 0.25) * (1 + 10 * SquaredSinPi((y + 1) * 0.25));
    }

    public readonly struct LevyTerm : ITerm
    {
        [MethodImpl(Lanes.Inline)]
        static T ITerm.Of<T>(T x, T y) =>
            Squared((x - 1) * 0.25) * (1 + 10 * SquaredSinPi((x - 1) * 0.25 + 1 / Math.PI));
    }

    public readonly struct PenaltyBeyondTen : ITerm
    {
        [MethodImpl(Lanes.Inline)]
        static T ITerm.Of<T>(T x, T y) => Penalty(T.Abs(x) - 10);
    }

    public readonly struct PenaltyBeyondFive : ITerm
    {
        [MethodImpl(Lanes.Inline)]
        static T ITerm.Of<T>(T x, T y) => Penalty(T.Abs(x) - 5);
    }

    public readonly struct ShortPower : ITerm
    {
        [MethodImpl(Lanes.Inline)]
        static T ITerm.Of<T>(T x, T y) => Power(T.Abs(x), y, 5);
    }

    public readonly struct LongPower : ITerm
    {
        [MethodImpl(Lanes.Inline)]
        static T ITerm.Of<T>(T x, T y) => Power(T.Abs(x), y, 17);
    }
}
