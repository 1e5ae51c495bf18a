using System.Runtime.CompilerServices;

namespace GreyWolf.Numerics;

/// <summary>Elementary functions from basic arithmetic alone, so that every processor gives the same bits.</summary>
internal static class LaneMath
{
    private const double Pi = Math.PI;
    private const double P2 = Pi * Pi;

    /// <summary>sin(πx), with a small relative error near 0.</summary>
    [MethodImpl(Lanes.Inline)]
    public static T SinPi<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        const double c0 = Pi;
        const double c1 = -c0 * P2 / (2 * 3);
        const double c2 = -c1 * P2 / (4 * 5);
        const double c3 = -c2 * P2 / (6 * 7);
        const double c4 = -c3 * P2 / (8 * 9);
        const double c5 = -c4 * P2 / (10 * 11);
        const double c6 = -c5 * P2 / (12 * 13);
        const double c7 = -c6 * P2 / (14 * 15);
        const double c8 = -c7 * P2 / (16 * 17);
        const double c9 = -c8 * P2 / (18 * 19);
        T r = Reduce(x, out T sign);
        T s = r * r;
        T s2 = s * s;
        T s4 = s2 * s2;
        T low = (c1 + s * c2) + s2 * (c3 + s * c4);
        T high = (c5 + s * c6) + s2 * (c7 + s * c8) + s4 * c9;
        return (r * (c0 + s * (low + s4 * high))) ^ sign;
    }

    /// <summary>cos(πx), exactly 1 near 0.</summary>
    [MethodImpl(Lanes.Inline)]
    public static T CosPi<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        const double c1 = -P2 / 2;
        const double c2 = -c1 * P2 / (3 * 4);
        const double c3 = -c2 * P2 / (5 * 6);
        const double c4 = -c3 * P2 / (7 * 8);
        const double c5 = -c4 * P2 / (9 * 10);
        const double c6 = -c5 * P2 / (11 * 12);
        const double c7 = -c6 * P2 / (13 * 14);
        const double c8 = -c7 * P2 / (15 * 16);
        const double c9 = -c8 * P2 / (17 * 18);
        const double c10 = -c9 * P2 / (19 * 20);
        T r = Reduce(x, out T sign);
        T s = r * r;
        T s2 = s * s;
        T s4 = s2 * s2;
        T low = (c1 + s * c2) + s2 * (c3 + s * c4);
        T high = (c5 + s * c6) + s2 * (c7 + s * c8) + s4 * (c9 + s * c10);
        return (1 + s * (low + s4 * high)) ^ sign;
    }

    /// <summary>ln(x) for positive normal x, to 1e-12: enough for turning 32-bit uniforms into normals.</summary>
    [MethodImpl(Lanes.Inline)]
    public static T Log<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        // x = m·2^k with m in [√½, √2), and ln m = 2·atanh((m − 1)/(m + 1)).
        const ulong rootHalf = 0x3FE6A09E667F3BCD;
        T shifted = T.AddBits(x, T.Bits(0x3FF0000000000000 - rootHalf));
        T k = ((shifted >>> 52) | T.Bits(0x4330000000000000)) - (4503599627370496.0 + 1023);
        T m = T.AddBits(shifted & T.Bits(0x000FFFFFFFFFFFFF), T.Bits(rootHalf));
        T z = (m - 1) / (m + 1);
        T s = z * z;
        T s2 = s * s;
        T series =
            (2 + s * (2.0 / 3))
            + s2 * ((2.0 / 5 + s * (2.0 / 7)) + s2 * ((2.0 / 9 + s * (2.0 / 11)) + s2 * (2.0 / 13)));
        return k * 0.6931471805599453 + z * series;
    }

    /// <summary>Splits x into a whole number, of which only the parity matters, and a rest in [−½, ½].</summary>
    [MethodImpl(Lanes.Inline)]
    private static T Reduce<T>(T x, out T sign)
        where T : unmanaged, ILanes<T>
    {
        // Adding 1.5·2^52 leaves a whole number's parity in the last bit.
        T whole = T.Round(x);
        sign = (whole + 6755399441055744.0) << 63;
        return x - whole;
    }
}
