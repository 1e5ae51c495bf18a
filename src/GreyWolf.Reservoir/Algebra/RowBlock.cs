using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GreyWolf.Numerics;

namespace GreyWolf.Reservoir;

/// <summary>
/// Some rows of a matrix X, packed in panels of columns that fit the first cache, and the kernel that adds their XᵀX to
/// a matrix. Each element is summed in the order of the rows, so every vector width gives the same bits.
/// </summary>
internal sealed class RowBlock(int columns)
{
    public const int PanelWidth = 24;
    public const int Capacity = 128;
    private const int TileRows = 4;
    private const int TileVectors = 3;
    private readonly Matrix panels = new(Pad(columns) / PanelWidth, Capacity * PanelWidth);

    public int Count { get; private set; }

    /// <summary>The size of a matrix that whole panels cover.</summary>
    public static int Pad(int columns) => (columns + PanelWidth - 1) / PanelWidth * PanelWidth;

    /// <summary>Takes one more row, which is padded to whole panels.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Add(ReadOnlySpan<double> row)
    {
        for (int panel = 0; panel < panels.Rows; panel++)
            row.Slice(panel * PanelWidth, PanelWidth).CopyTo(panels[panel][(Count * PanelWidth)..]);
        Count++;
    }

    /// <summary>
    /// Adds XᵀX to the upper triangle of <paramref name="sums"/> from a panel's first column on, and empties the block.
    /// Some elements below the diagonal change too.
    /// </summary>
    public void MoveProductsTo(Matrix sums, int from = 0)
    {
        if (Vector512.IsHardwareAccelerated)
            MoveProductsTo<Fused512, Vector512<double>>(sums, from);
        else
            MoveProductsTo<FusedVector, Vector<double>>(sums, from);
    }

    [MethodImpl(Lanes.Hot)]
    public void MoveProductsTo<T, TVector>(Matrix sums, int from)
        where T : struct, IFusedLanes<TVector>
        where TVector : struct
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(Math.Min(sums.Rows, sums.Columns), Pad(columns));
        int width = TileVectors * T.Count;
        for (int j = from; j < columns; j += width)
        {
            ref double right = ref panels[j / PanelWidth, j % PanelWidth];
            for (int i = from; i < Math.Min(j + width, columns); i += TileRows)
                AddTile<T, TVector>(
                    ref panels[i / PanelWidth, i % PanelWidth],
                    ref right,
                    Count,
                    ref sums[i, j],
                    sums.Stride
                );
        }

        Count = 0;
    }

    // Twelve sums, three operands and one broadcast fill the sixteen registers of AVX2.
    [MethodImpl(Lanes.Hot)]
    private static void AddTile<T, TVector>(ref double left, ref double right, int depth, ref double tile, int stride)
        where T : struct, IFusedLanes<TVector>
        where TVector : struct
    {
        ref double row1 = ref Unsafe.Add(ref tile, stride);
        ref double row2 = ref Unsafe.Add(ref row1, stride);
        ref double row3 = ref Unsafe.Add(ref row2, stride);
        TVector a0 = T.Load(ref tile, 0);
        TVector a1 = T.Load(ref tile, T.Count);
        TVector a2 = T.Load(ref tile, 2 * T.Count);
        TVector b0 = T.Load(ref row1, 0);
        TVector b1 = T.Load(ref row1, T.Count);
        TVector b2 = T.Load(ref row1, 2 * T.Count);
        TVector c0 = T.Load(ref row2, 0);
        TVector c1 = T.Load(ref row2, T.Count);
        TVector c2 = T.Load(ref row2, 2 * T.Count);
        TVector d0 = T.Load(ref row3, 0);
        TVector d1 = T.Load(ref row3, T.Count);
        TVector d2 = T.Load(ref row3, 2 * T.Count);
        for (; depth > 0; depth--)
        {
            TVector y0 = T.Load(ref right, 0);
            TVector y1 = T.Load(ref right, T.Count);
            TVector y2 = T.Load(ref right, 2 * T.Count);
            TVector x = T.Broadcast(left);
            a0 = T.MultiplyAdd(x, y0, a0);
            a1 = T.MultiplyAdd(x, y1, a1);
            a2 = T.MultiplyAdd(x, y2, a2);
            x = T.Broadcast(Unsafe.Add(ref left, 1));
            b0 = T.MultiplyAdd(x, y0, b0);
            b1 = T.MultiplyAdd(x, y1, b1);
            b2 = T.MultiplyAdd(x, y2, b2);
            x = T.Broadcast(Unsafe.Add(ref left, 2));
            c0 = T.MultiplyAdd(x, y0, c0);
            c1 = T.MultiplyAdd(x, y1, c1);
            c2 = T.MultiplyAdd(x, y2, c2);
            x = T.Broadcast(Unsafe.Add(ref left, 3));
            d0 = T.MultiplyAdd(x, y0, d0);
            d1 = T.MultiplyAdd(x, y1, d1);
            d2 = T.MultiplyAdd(x, y2, d2);
            if (depth == 1)
                break;
            left = ref Unsafe.Add(ref left, PanelWidth);
            right = ref Unsafe.Add(ref right, PanelWidth);
        }

        Store(ref tile, a0, a1, a2);
        Store(ref row1, b0, b1, b2);
        Store(ref row2, c0, c1, c2);
        Store(ref row3, d0, d1, d2);

        [MethodImpl(Lanes.Inline)]
        static void Store(ref double row, TVector first, TVector second, TVector third)
        {
            T.Store(first, ref row, 0);
            T.Store(second, ref row, T.Count);
            T.Store(third, ref row, 2 * T.Count);
        }
    }
}
