using System.Runtime.CompilerServices;

namespace GreyWolf.Numerics;

/// <summary>Rows in one flat array, each starting on a cache line and padded with zeros to whole vectors.</summary>
internal sealed class Matrix
{
    private readonly double[] data;
    private readonly int origin;

    public Matrix(int rows, int columns)
    {
        Rows = rows;
        Columns = columns;
        Stride = Lanes.Pad(columns);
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

    /// <summary>destination = Σ weights[i]·row i, over as many rows as there are weights. The destination is padded.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Combine(ReadOnlySpan<double> weights, Span<double> destination)
    {
        var kernel = new CombineKernel(All[..(weights.Length * Stride)], weights, destination[..Stride]);
        Lanes.Run(ref kernel);
    }

    private readonly ref struct CombineKernel(Row rows, ReadOnlySpan<double> weights, Span<double> destination)
        : IKernel
    {
        private readonly Row rows = rows;
        private readonly Row destination = destination;
        private readonly ReadOnlySpan<double> weights = weights;
        private readonly int stride = destination.Length;

        [MethodImpl(Lanes.Inline)]
        public void Run<T>(int lane)
            where T : unmanaged, ILanes<T>
        {
            for (int column = lane; column < stride; column += Lanes.Width)
            {
                // Two sums, so that one addition need not wait for the last.
                T even = 0;
                T odd = 0;
                int i = 0;
                int at = column;
                for (; i + 1 < weights.Length; i += 2, at += 2 * stride)
                {
                    even += weights[i] * rows.At<T>(at);
                    odd += weights[i + 1] * rows.At<T>(at + stride);
                }

                if (i < weights.Length)
                    even += weights[i] * rows.At<T>(at);
                destination.Set(column, even + odd);
            }
        }
    }
}
