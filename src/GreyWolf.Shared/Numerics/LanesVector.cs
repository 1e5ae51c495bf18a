using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GreyWolf.Numerics;

/// <summary>The platform's ordinary vector: four lanes with AVX2, two on Arm.</summary>
[method: MethodImpl(Lanes.Inline)]
internal readonly struct LanesVector(Vector<double> value) : ILanes<LanesVector>
{
    private readonly Vector<double> value = value;

    public static int Count => Vector<double>.Count;

    private static bool IsAvx2
    {
        [MethodImpl(Lanes.Inline)]
        get => Avx2.IsSupported && Vector<double>.Count == Vector256<double>.Count;
    }

    [MethodImpl(Lanes.Inline)]
    public static implicit operator LanesVector(double value) => new(Vector.Create(value));

    [MethodImpl(Lanes.Inline)]
    public static LanesVector operator +(LanesVector x, LanesVector y) => new(x.value + y.value);

    [MethodImpl(Lanes.Inline)]
    public static LanesVector operator -(LanesVector x, LanesVector y) => new(x.value - y.value);

    [MethodImpl(Lanes.Inline)]
    public static LanesVector operator *(LanesVector x, LanesVector y) => new(x.value * y.value);

    [MethodImpl(Lanes.Inline)]
    public static LanesVector operator /(LanesVector x, LanesVector y) => new(x.value / y.value);

    [MethodImpl(Lanes.Inline)]
    public static LanesVector operator &(LanesVector x, LanesVector y) => new(x.value & y.value);

    [MethodImpl(Lanes.Inline)]
    public static LanesVector operator |(LanesVector x, LanesVector y) => new(x.value | y.value);

    [MethodImpl(Lanes.Inline)]
    public static LanesVector operator ^(LanesVector x, LanesVector y) => new(x.value ^ y.value);

    [MethodImpl(Lanes.Inline)]
    public static LanesVector operator <<(LanesVector x, int count) => new(x.value << count);

    [MethodImpl(Lanes.Inline)]
    public static LanesVector operator >>>(LanesVector x, int count) => new(x.value >>> count);

    [MethodImpl(Lanes.Inline)]
    public static LanesVector Bits(ulong bits) => new(Vector.AsVectorDouble(Vector.Create(bits)));

    [MethodImpl(Lanes.Inline)]
    public static LanesVector AddBits(LanesVector x, LanesVector y) =>
        new(Vector.AsVectorDouble(Vector.AsVectorUInt64(x.value) + Vector.AsVectorUInt64(y.value)));

    [MethodImpl(Lanes.Inline)]
    public static LanesVector RotateLeft45(LanesVector x) => (x << 45) | (x >>> 19);

    [MethodImpl(Lanes.Inline)]
    public static LanesVector LowHalfUnder(LanesVector x, LanesVector y) =>
        IsAvx2
            ? new(
                Avx2.Blend(x.value.AsVector256().AsUInt32(), y.value.AsVector256().AsUInt32(), 0b10101010)
                    .AsDouble()
                    .AsVector()
            )
            : (x & Bits(uint.MaxValue)) | y;

    [MethodImpl(Lanes.Inline)]
    public static LanesVector Load(ref double source, int offset) => new(Vector.LoadUnsafe(ref source, (uint)offset));

    [MethodImpl(Lanes.Inline)]
    public static void Store(LanesVector value, ref double destination, int offset) =>
        value.value.StoreUnsafe(ref destination, (uint)offset);

    [MethodImpl(Lanes.Inline)]
    public static LanesVector Abs(LanesVector x) => new(Vector.Abs(x.value));

    [MethodImpl(Lanes.Inline)]
    public static LanesVector Sqrt(LanesVector x) => new(Vector.SquareRoot(x.value));

    [MethodImpl(Lanes.Inline)]
    public static LanesVector Round(LanesVector x) => new(Vector.Round(x.value));

    [MethodImpl(Lanes.Inline)]
    public static LanesVector Floor(LanesVector x) => new(Vector.Floor(x.value));

    // On x86 the native minimum and maximum have just this meaning, for NaN and for zeros too.
    [MethodImpl(Lanes.Inline)]
    public static LanesVector Lesser(LanesVector x, LanesVector y) =>
        IsAvx2 ? new(Avx.Min(x.value.AsVector256(), y.value.AsVector256()).AsVector()) : IfLess(x, y, x, y);

    [MethodImpl(Lanes.Inline)]
    public static LanesVector Greater(LanesVector x, LanesVector y) =>
        IsAvx2 ? new(Avx.Max(x.value.AsVector256(), y.value.AsVector256()).AsVector()) : IfLess(y, x, x, y);

    [MethodImpl(Lanes.Inline)]
    public static LanesVector IfLess(LanesVector x, LanesVector y, LanesVector then, LanesVector otherwise) =>
        new(Vector.ConditionalSelect(Vector.LessThan(x.value, y.value), then.value, otherwise.value));
}
