using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GreyWolf.Numerics;

/// <summary>Eight lanes in one AVX-512 register.</summary>
[method: MethodImpl(Lanes.Inline)]
internal readonly struct Lanes512(Vector512<double> value) : ILanes<Lanes512>
{
    private readonly Vector512<double> value = value;

    public static int Count => Vector512<double>.Count;

    [MethodImpl(Lanes.Inline)]
    public static implicit operator Lanes512(double value) => new(Vector512.Create(value));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator +(Lanes512 x, Lanes512 y) => new(x.value + y.value);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator -(Lanes512 x, Lanes512 y) => new(x.value - y.value);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator *(Lanes512 x, Lanes512 y) => new(x.value * y.value);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator /(Lanes512 x, Lanes512 y) => new(x.value / y.value);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator &(Lanes512 x, Lanes512 y) => new(x.value & y.value);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator |(Lanes512 x, Lanes512 y) => new(x.value | y.value);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator ^(Lanes512 x, Lanes512 y) => new(x.value ^ y.value);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator <<(Lanes512 x, int count) => new(x.value << count);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 operator >>>(Lanes512 x, int count) => new(x.value >>> count);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Bits(ulong bits) => new(Vector512.Create(bits).AsDouble());

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 AddBits(Lanes512 x, Lanes512 y) => new((x.value.AsUInt64() + y.value.AsUInt64()).AsDouble());

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 RotateLeft45(Lanes512 x) =>
        Avx512F.IsSupported ? new(Avx512F.RotateLeft(x.value.AsUInt64(), 45).AsDouble()) : (x << 45) | (x >>> 19);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 LowHalfUnder(Lanes512 x, Lanes512 y) => (x & Bits(uint.MaxValue)) | y;

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Load(ref double source, int offset) => new(Vector512.LoadUnsafe(ref source, (uint)offset));

    [MethodImpl(Lanes.Inline)]
    public static void Store(Lanes512 value, ref double destination, int offset) =>
        value.value.StoreUnsafe(ref destination, (uint)offset);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Abs(Lanes512 x) => new(Vector512.Abs(x.value));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Sqrt(Lanes512 x) => new(Vector512.Sqrt(x.value));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Round(Lanes512 x) => new(Vector512.Round(x.value));

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Floor(Lanes512 x) => new(Vector512.Floor(x.value));

    // On x86 the native minimum and maximum have just this meaning, for NaN and for zeros too.
    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Lesser(Lanes512 x, Lanes512 y) =>
        Avx512F.IsSupported ? new(Avx512F.Min(x.value, y.value)) : IfLess(x, y, x, y);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 Greater(Lanes512 x, Lanes512 y) =>
        Avx512F.IsSupported ? new(Avx512F.Max(x.value, y.value)) : IfLess(y, x, x, y);

    [MethodImpl(Lanes.Inline)]
    public static Lanes512 IfLess(Lanes512 x, Lanes512 y, Lanes512 then, Lanes512 otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan(x.value, y.value), then.value, otherwise.value));
}
