using System.Runtime.CompilerServices;

namespace GreyWolf.Numerics;

/// <summary>Rows in one flat array, each starting on a cache line and padded with zeros to whole vectors.</summary>
internal sealed class Matrix
{
    private readonly double[] data;
    private readonly int origin;

    public Matrix(int rows, int columns)
    {
        (Rows, Columns, Stride) = (rows, columns, Lanes.Pad(columns));
        data = new double[checked(rows * Stride + Lanes.Width)];

        // Should the collector move the array later, that costs speed and nothing else.
        nint address = Unsafe.ByteOffset(ref Unsafe.NullRef<double>(), ref data[0]);
        origin = (int)(-address & 63) / sizeof(double);
    }

    public int Rows { get; }

    public int Columns { get; }

    public int Stride { get; }

    public Span<double> All => data.AsSpan(origin, Rows * Stride);

    public Span<double> this[int row]
    {
        [MethodImpl(Lanes.Inline)]
        get => data.AsSpan(origin + row * Stride, Columns);
    }

    public ref double this[int row, int column]
    {
        [MethodImpl(Lanes.Inline)]
        get => ref data[origin + row * Stride + column];
    }

    [MethodImpl(Lanes.Inline)]
    public Span<double> Padded(int row) => data.AsSpan(origin + row * Stride, Stride);
}
