using System.Runtime.CompilerServices;
using static System.BitConverter;

namespace GreyWolf.Numerics;

/// <summary>One lane, for processors without vector instructions.</summary>
[method: MethodImpl(Lanes.Inline)]
internal readonly struct LanesScalar(double value) : ILanes<LanesScalar>
{
    private readonly double value = value;

    public static int Count => 1;

    public double Value => value;

    [MethodImpl(Lanes.Inline)]
    public static implicit operator LanesScalar(double value) => new(value);

    [MethodImpl(Lanes.Inline)]
    public static LanesScalar operator +(LanesScalar x, LanesScalar y) => new(x.value + y.value);

    [MethodImpl(Lanes.Inline)]
    public static LanesScalar operator -(LanesScalar x, LanesScalar y) => new(x.value - y.value);

    [MethodImpl(Lanes.Inline)]
    public static LanesScalar operator *(LanesScalar x, LanesScalar y) => new(x.value * y.value);

    [MethodImpl(Lanes.Inline)]
    public static LanesScalar operator /(LanesScalar x, LanesScalar y) => new(x.value / y.value);

    [MethodImpl(Lanes.Inline)]
    public static LanesScalar operator &(LanesScalar x, LanesScalar y) =>
        Bits(DoubleToUInt64Bits(x.value) & DoubleToUInt64Bits(y.value));

    [MethodImpl(Lanes.Inline)]
    public static LanesScalar operator |(LanesScalar x, LanesScalar y) =>
        Bits(DoubleToUInt64Bits(x.value) | DoubleToUInt64Bits(y.value));

    [MethodImpl(Lanes.Inline)]
    public static LanesScalar operator ^(LanesScalar x, LanesScalar y) =>
        Bits(DoubleToUInt64Bits(x.value) ^ DoubleToUInt64Bits(y.value));

    [MethodImpl(Lanes.Inline)]
    public static LanesScalar operator <<(LanesScalar x, int count) => Bits(DoubleToUInt64Bits(x.value) << count);

    [MethodImpl(Lanes.Inline)]
    public static LanesScalar operator >>>(LanesScalar x, int count) => Bits(DoubleToUInt64Bits(x.value) >> count);

    [MethodImpl(Lanes.Inline)]
    public static LanesScalar Bits(ulong bits) => new(UInt64BitsToDouble(bits));

    [MethodImpl(Lanes.Inline)]
    public static LanesScalar AddBits(LanesScalar x, LanesScalar y) =>
        Bits(DoubleToUInt64Bits(x.value) + DoubleToUInt64Bits(y.value));

    [MethodImpl(Lanes.Inline)]
    public static LanesScalar RotateLeft45(LanesScalar x) => Bits(ulong.RotateLeft(DoubleToUInt64Bits(x.value), 45));

    [MethodImpl(Lanes.Inline)]
    public static LanesScalar LowHalfUnder(LanesScalar x, LanesScalar y) => (x & Bits(uint.MaxValue)) | y;

    [MethodImpl(Lanes.Inline)]
    public static LanesScalar Load(ref double source, int offset) => new(Unsafe.Add(ref source, offset));

    [MethodImpl(Lanes.Inline)]
    public static void Store(LanesScalar value, ref double destination, int offset) =>
        Unsafe.Add(ref destination, offset) = value.value;

    [MethodImpl(Lanes.Inline)]
    public static LanesScalar Abs(LanesScalar x) => new(Math.Abs(x.value));

    [MethodImpl(Lanes.Inline)]
    public static LanesScalar Sqrt(LanesScalar x) => new(Math.Sqrt(x.value));

    [MethodImpl(Lanes.Inline)]
    public static LanesScalar Round(LanesScalar x) => new(Math.Round(x.value));

    [MethodImpl(Lanes.Inline)]
    public static LanesScalar Floor(LanesScalar x) => new(Math.Floor(x.value));

    [MethodImpl(Lanes.Inline)]
    public static LanesScalar Lesser(LanesScalar x, LanesScalar y) => IfLess(x, y, x, y);

    [MethodImpl(Lanes.Inline)]
    public static LanesScalar Greater(LanesScalar x, LanesScalar y) => IfLess(y, x, x, y);

    [MethodImpl(Lanes.Inline)]
    public static LanesScalar IfLess(LanesScalar x, LanesScalar y, LanesScalar then, LanesScalar otherwise) =>
        x.value < y.value ? then : otherwise;
}
