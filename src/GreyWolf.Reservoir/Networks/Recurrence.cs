using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf.Reservoir;

/// <summary>
/// The sparse recurrent matrix W: unit i hears unit (i + offset) mod n, for a few random offsets, each link with a
/// weight of its own. Kept as diagonals, W·s needs no gathering.
/// </summary>
internal sealed class Recurrence(int[] offsets, Matrix diagonals)
{
    public const int MostLinks = 10;

    public int[] Offsets { get; } = offsets;

    public Matrix Diagonals { get; } = diagonals;

    public static Recurrence Draw(int units, double radius, RandomSource random)
    {
        int[] offsets =
        [
            .. Enumerable.Range(0, units).OrderBy(_ => random.NextDouble()).Take(radius > 0 ? MostLinks : 0),
        ];
        var recurrence = new Recurrence(offsets, new Matrix(offsets.Length, units));
        if (offsets.Length == 0)
            return recurrence;
        for (int link = 0; link < offsets.Length; link++)
        {
            foreach (ref double weight in recurrence.Diagonals[link])
                weight = 2 * random.NextOpen() - 1;
        }

        Vectors.Scale(radius / recurrence.SpectralRadius(), recurrence.Diagonals.All);
        return recurrence;
    }

    /// <summary>sums += W·state. The sums are padded, and <paramref name="scratch"/> is twice as long.</summary>
    [MethodImpl(Lanes.Hot)]
    public void AddProduct(ReadOnlySpan<double> state, Span<double> scratch, Span<double> sums)
    {
        if (Offsets.Length == 0)
            return;

        // With the state written twice in a row, every rotation of it is a slice.
        state.CopyTo(scratch);
        state.CopyTo(scratch[state.Length..]);
        var kernel = new ProductKernel(
            Offsets,
            Diagonals.All,
            scratch[..(2 * Diagonals.Stride)],
            sums[..Diagonals.Stride]
        );
        Lanes.Run(ref kernel);
    }

    // The largest eigenvalues are often a complex pair, so power iteration never settles; but its mean growth does.
    private double SpectralRadius()
    {
        const int settling = 256;
        const int doublings = 9;
        int units = Diagonals.Columns;
        double[] state = new double[Diagonals.Stride];
        double[] next = new double[state.Length];
        double[] scratch = new double[2 * state.Length];
        state.AsSpan(0, units).Fill(1);
        double growth = 1;
        for (int step = 0; step < settling + (1 << doublings); step++)
        {
            Array.Clear(next);
            AddProduct(state.AsSpan(0, units), scratch, next);
            double norm = Vectors.Norm(next);
            Array.Clear(state);
            Vectors.AddScaled(1 / norm, next, state);

            // Square roots, unlike logarithms, are the same on every system.
            for (int i = 0; i < doublings; i++)
                norm = Math.Sqrt(norm);
            if (step >= settling)
                growth *= norm;
        }

        return growth;
    }

    private readonly ref struct ProductKernel(int[] offsets, Row diagonals, Row state, Span<double> sums) : IKernel
    {
        private readonly Row diagonals = diagonals;
        private readonly Row state = state;
        private readonly Row sums = sums;
        private readonly int stride = sums.Length;

        [MethodImpl(Lanes.Inline)]
        public void Run<T>(int lane)
            where T : unmanaged, ILanes<T>
        {
            for (int i = lane; i < stride; i += Lanes.Width)
            {
                T sum = sums.At<T>(i);
                int at = i;
                foreach (int offset in offsets)
                {
                    sum += diagonals.At<T>(at) * state.At<T>(i + offset);
                    at += stride;
                }

                sums.Set(i, sum);
            }
        }
    }
}
