using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GreyWolf.Numerics;

/// <summary>Work on some of the eight logical lanes.</summary>
internal interface IKernel
{
    /// <summary>Handles the elements whose index modulo 8 is in [lane, lane + T.Count).</summary>
    void Run<T>(int lane)
        where T : unmanaged, ILanes<T>;
}

/// <summary>Work that one call does whole at any width. Its results must not depend on <c>T.Count</c>.</summary>
internal interface IOnePassKernel
{
    void Run<T>()
        where T : unmanaged, ILanes<T>;
}

/// <summary>
/// Runs kernels on eight logical lanes whatever the hardware has: one pass with AVX-512, two with AVX2,
/// eight without vectors. Each lane sees the same elements and random numbers in every case.
/// </summary>
internal static class Lanes
{
    public const int Width = 8;
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>
    /// Skips the unoptimised first tier, which would otherwise serve the whole of a short run. A kernel stays a
    /// method of its own: inside a caller it would exhaust the compiler's inlining budget and call its operators.
    /// </summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    public static int HardwareBits
    {
        get
        {
            if (Vector512.IsHardwareAccelerated)
                return 512;
            return Vector.IsHardwareAccelerated ? 64 * LanesVector.Count : 0;
        }
    }

    public static int Pad(int length) => (length + Width - 1) & -Width;

    [MethodImpl(Inline)]
    public static void Run<TKernel>(scoped ref TKernel kernel)
        where TKernel : IKernel, allows ref struct
    {
        if (Vector512.IsHardwareAccelerated)
        {
            kernel.Run<Lanes512>(0);
        }
        else if (Vector.IsHardwareAccelerated)
        {
            for (int lane = 0; lane < Width; lane += LanesVector.Count)
                kernel.Run<LanesVector>(lane);
        }
        else
        {
            for (int lane = 0; lane < Width; lane++)
                kernel.Run<LanesScalar>(lane);
        }
    }

    [MethodImpl(Inline)]
    public static void RunOnce<TKernel>(scoped ref TKernel kernel)
        where TKernel : IOnePassKernel, allows ref struct
    {
        if (Vector512.IsHardwareAccelerated)
            kernel.Run<Lanes512>();
        else if (Vector.IsHardwareAccelerated)
            kernel.Run<LanesVector>();
        else
            kernel.Run<LanesScalar>();
    }
}

/// <summary>A span that kernels read and write without bounds checks; the caller vouches for its length.</summary>
internal readonly ref struct Row
{
    private readonly ref double first;

    [MethodImpl(Lanes.Inline)]
    private Row(ReadOnlySpan<double> span) => first = ref MemoryMarshal.GetReference(span);

    [MethodImpl(Lanes.Inline)]
    private Row(ref double first) => this.first = ref first;

    public double this[int index]
    {
        [MethodImpl(Lanes.Inline)]
        get => Unsafe.Add(ref first, (uint)index);
    }

    [MethodImpl(Lanes.Inline)]
    public static implicit operator Row(ReadOnlySpan<double> span) => new(span);

    [MethodImpl(Lanes.Inline)]
    public static implicit operator Row(Span<double> span) => new(span);

    [MethodImpl(Lanes.Inline)]
    public Row From(int index) => new(ref Unsafe.Add(ref first, (uint)index));

    [MethodImpl(Lanes.Inline)]
    public T At<T>(int index)
        where T : unmanaged, ILanes<T> => T.Load(ref first, index);

    [MethodImpl(Lanes.Inline)]
    public void Set<T>(int index, T value)
        where T : unmanaged, ILanes<T> => T.Store(value, ref first, index);
}

/// <summary>One double per logical lane.</summary>
[InlineArray(Lanes.Width)]
internal struct LaneValues
{
    private double first;

    [MethodImpl(Lanes.Inline)]
    public readonly double Sum() =>
        ((this[0] + this[1]) + (this[2] + this[3])) + ((this[4] + this[5]) + (this[6] + this[7]));
}
