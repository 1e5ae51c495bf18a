using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GreyWolf.Numerics;

namespace GreyWolf.Reservoir;

/// <summary>A register of doubles with a fused multiply-add, which <see cref="ILanes{T}"/> leaves out.</summary>
internal interface IFusedLanes<TVector>
{
    static abstract int Count { get; }

    static abstract TVector Broadcast(double value);

    static abstract TVector Load(ref double source, int offset);

    static abstract void Store(TVector value, ref double destination, int offset);

    /// <summary>x·y + sum, rounded once.</summary>
    static abstract TVector MultiplyAdd(TVector x, TVector y, TVector sum);
}

internal readonly struct Fused512 : IFusedLanes<Vector512<double>>
{
    public static int Count => Vector512<double>.Count;

    [MethodImpl(Lanes.Inline)]
    public static Vector512<double> Broadcast(double value) => Vector512.Create(value);

    [MethodImpl(Lanes.Inline)]
    public static Vector512<double> Load(ref double source, int offset) =>
        Vector512.LoadUnsafe(ref source, (nuint)offset);

    [MethodImpl(Lanes.Inline)]
    public static void Store(Vector512<double> value, ref double destination, int offset) =>
        value.StoreUnsafe(ref destination, (nuint)offset);

    [MethodImpl(Lanes.Inline)]
    public static Vector512<double> MultiplyAdd(Vector512<double> x, Vector512<double> y, Vector512<double> sum) =>
        Vector512.FusedMultiplyAdd(x, y, sum);
}

internal readonly struct FusedVector : IFusedLanes<Vector<double>>
{
    public static int Count => Vector<double>.Count;

    [MethodImpl(Lanes.Inline)]
    public static Vector<double> Broadcast(double value) => new(value);

    [MethodImpl(Lanes.Inline)]
    public static Vector<double> Load(ref double source, int offset) => Vector.LoadUnsafe(ref source, (nuint)offset);

    [MethodImpl(Lanes.Inline)]
    public static void Store(Vector<double> value, ref double destination, int offset) =>
        value.StoreUnsafe(ref destination, (nuint)offset);

    [MethodImpl(Lanes.Inline)]
    public static Vector<double> MultiplyAdd(Vector<double> x, Vector<double> y, Vector<double> sum) =>
        Vector.FusedMultiplyAdd(x, y, sum);
}
