using System.Runtime.CompilerServices;

namespace GreyWolf.Numerics;

/// <summary>
/// Four rows of Aᵀ·A at a time, with a tile of sums held in registers. Each sum runs down the rows of A in order, so
/// every width gives the same bits.
/// </summary>
internal static class OuterProducts
{
    public const int Height = 4;

    /// <summary>Two of the widest vectors. The rows of both matrices must be padded to a multiple of this.</summary>
    public const int WidestTile = 2 * Lanes.Width;

    public static int Pad(int length) => (length + WidestTile - 1) & -WidestTile;

    /// <summary>
    /// sums[firstSum + i, j] += factor·Σ a[k, picks[i]]·a[k, j], for k in rows and j in columns. Other columns of the
    /// same tiles may change too.
    /// </summary>
    public static void Add(
        double factor,
        Matrix a,
        Range rows,
        ReadOnlySpan<int> picks,
        Range columns,
        Matrix sums,
        int firstSum
    )
    {
        var (firstRow, depth) = rows.GetOffsetAndLength(a.Rows);
        int end = columns.End.Value;
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Pad(end), Math.Min(a.Stride, sums.Stride), nameof(columns));
        foreach (int pick in picks)
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)pick, (uint)a.Stride, nameof(picks));

        var kernel = new Kernel
        {
            Factor = factor,
            Source = a.All[(firstRow * a.Stride)..],
            SourceStride = a.Stride,
            Depth = depth,
            Picks = picks[..Height],
            Start = columns.Start.Value,
            End = end,
            Sums = sums.All.Slice(firstSum * sums.Stride, Height * sums.Stride),
            SumsStride = sums.Stride,
        };
        Lanes.RunOnce(ref kernel);
    }

    internal ref struct Kernel : IOnePassKernel
    {
        public double Factor;
        public Row Source;
        public int SourceStride;
        public int Depth;
        public ReadOnlySpan<int> Picks;
        public int Start;
        public int End;
        public Row Sums;
        public int SumsStride;

        [MethodImpl(Lanes.Hot)]
        public readonly void Run<T>()
            where T : unmanaged, ILanes<T>
        {
            int pickA = Picks[0];
            int pickB = Picks[1];
            int pickC = Picks[2];
            int pickD = Picks[3];
            int stride = SourceStride;
            for (int j = Start & -(2 * T.Count); j < End; j += 2 * T.Count)
            {
                T a0 = 0;
                T a1 = 0;
                T b0 = 0;
                T b1 = 0;
                T c0 = 0;
                T c1 = 0;
                T d0 = 0;
                T d1 = 0;

                Row row = Source;
                for (int left = Depth; left > 0; left--, row = row.From(stride))
                {
                    T y0 = row.At<T>(j);
                    T y1 = row.At<T>(j + T.Count);
                    Accumulate(row[pickA], y0, y1, ref a0, ref a1);
                    Accumulate(row[pickB], y0, y1, ref b0, ref b1);
                    Accumulate(row[pickC], y0, y1, ref c0, ref c1);
                    Accumulate(row[pickD], y0, y1, ref d0, ref d1);
                }

                AddTo(j, a0, a1);
                AddTo(j + SumsStride, b0, b1);
                AddTo(j + 2 * SumsStride, c0, c1);
                AddTo(j + 3 * SumsStride, d0, d1);
            }
        }

        [MethodImpl(Lanes.Inline)]
        private static void Accumulate<T>(T x, T y0, T y1, ref T sum0, ref T sum1)
            where T : unmanaged, ILanes<T>
        {
            sum0 += x * y0;
            sum1 += x * y1;
        }

        [MethodImpl(Lanes.Inline)]
        private readonly void AddTo<T>(int at, T first, T second)
            where T : unmanaged, ILanes<T>
        {
            T factor = Factor;
            Sums.Set(at, Sums.At<T>(at) + factor * first);
            Sums.Set(at + T.Count, Sums.At<T>(at + T.Count) + factor * second);
        }
    }
}
