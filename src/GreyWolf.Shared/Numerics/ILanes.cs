namespace GreyWolf.Numerics;

/// <summary>
/// A register of doubles, so that a kernel is written once for every vector width. Only correctly rounded
/// operations belong here (no fused multiply-add, no estimates): they give the same bits on every processor.
/// </summary>
internal interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    static abstract int Count { get; }

    static abstract implicit operator T(double value);

    static abstract T operator +(T x, T y);

    static abstract T operator -(T x, T y);

    static abstract T operator *(T x, T y);

    static abstract T operator /(T x, T y);

    // These treat each lane as a 64-bit integer.
    static abstract T operator &(T x, T y);

    static abstract T operator |(T x, T y);

    static abstract T operator ^(T x, T y);

    static abstract T operator <<(T x, int count);

    static abstract T operator >>>(T x, int count);

    static abstract T Bits(ulong bits);
    static abstract T AddBits(T x, T y);
    static abstract T RotateLeft45(T x);

    /// <summary>The low 32 bits of x, under the high 32 bits of y. The low 32 bits of y must be zero.</summary>
    static abstract T LowHalfUnder(T x, T y);

    static abstract T Load(ref double source, int offset);
    static abstract void Store(T value, ref double destination, int offset);

    static abstract T Abs(T x);
    static abstract T Sqrt(T x);
    static abstract T Round(T x);
    static abstract T Floor(T x);

    /// <summary>x &lt; y ? x : y, in each lane.</summary>
    static abstract T Lesser(T x, T y);

    /// <summary>x &gt; y ? x : y, in each lane.</summary>
    static abstract T Greater(T x, T y);

    /// <summary>x &lt; y ? then : otherwise, in each lane.</summary>
    static abstract T IfLess(T x, T y, T then, T otherwise);
}
