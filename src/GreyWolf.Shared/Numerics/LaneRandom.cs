using System.Runtime.CompilerServices;

namespace GreyWolf.Numerics;

/// <summary>One xoshiro256+ stream (Blackman and Vigna) per lane, held in registers while a kernel runs.</summary>
internal struct LaneRandom<T>
    where T : unmanaged, ILanes<T>
{
    private const int Width = Lanes.Width;

    // The low 32 bits of this number's mantissa count from 0 to 1.
    private const double UnitOffset = 1 << 20;

    private T s0;
    private T s1;
    private T s2;
    private T s3;

    [MethodImpl(Lanes.Inline)]
    public LaneRandom(Row state, int lane)
    {
        s0 = state.At<T>(lane);
        s1 = state.At<T>(lane + Width);
        s2 = state.At<T>(lane + 2 * Width);
        s3 = state.At<T>(lane + 3 * Width);
    }

    [MethodImpl(Lanes.Inline)]
    public readonly void Save(Row state, int lane)
    {
        state.Set(lane, s0);
        state.Set(lane + Width, s1);
        state.Set(lane + 2 * Width, s2);
        state.Set(lane + 3 * Width, s3);
    }

    /// <summary>Two uniforms in [0, 1), from the two halves of one draw.</summary>
    [MethodImpl(Lanes.Inline)]
    public void Next(out T first, out T second)
    {
        Mantissas(NextBits(), UnitOffset, out first, out second);
        first -= UnitOffset;
        second -= UnitOffset;
    }

    /// <summary>The same draw as <see cref="Next"/>, as 2r − 1 and 2r.</summary>
    [MethodImpl(Lanes.Inline)]
    public void NextCoefficients(out T signed, out T doubled) => Coefficients(NextBits(), out signed, out doubled);

    /// <summary>A draw of <see cref="NextBits"/>, as 2r − 1 and 2r.</summary>
    [MethodImpl(Lanes.Inline)]
    public static void Coefficients(T bits, out T signed, out T doubled)
    {
        Mantissas(bits, 2 * UnitOffset, out signed, out doubled);
        signed -= 2 * UnitOffset + 1;
        doubled -= 2 * UnitOffset;
    }

    /// <summary>A standard normal number, by Box and Muller.</summary>
    [MethodImpl(Lanes.Inline)]
    public T NextNormal()
    {
        Next(out T radius, out T angle);
        return T.Sqrt(-2 * LaneMath.Log(1 - radius)) * LaneMath.CosPi(angle + angle);
    }

    /// <summary>A standard Cauchy number, tan(π(r − ½)).</summary>
    [MethodImpl(Lanes.Inline)]
    public T NextCauchy()
    {
        Next(out T r, out _);
        T angle = r - 0.5;
        return LaneMath.SinPi(angle) / LaneMath.CosPi(angle);
    }

    [MethodImpl(Lanes.Inline)]
    public T NextBits()
    {
        T bits = T.AddBits(s0, s3);
        T shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = T.RotateLeft45(s3);
        return bits;
    }

    // Random bits under the exponent of a power of two give power·(1 + r / 2²⁰) with no conversion.
    [MethodImpl(Lanes.Inline)]
    private static void Mantissas(T bits, double power, out T high, out T low)
    {
        high = (bits >>> 32) | power;
        low = T.LowHalfUnder(bits, power);
    }
}
