using System.Buffers;

namespace GreyWolf.ProblemFiles;

/// <summary>One row of a <see cref="Grid"/>. Cells past its end are empty.</summary>
internal readonly struct GridRow(Grid grid, int index, int firstCell, int width)
{
    private static readonly SearchValues<byte> RuleSigns = SearchValues.Create("-=_*+: "u8);

    public int Index => index;

    /// <summary>The cells up to the last that is not empty.</summary>
    public int Width => width;

    public int Number => grid.Number(index);

    public bool FollowsBlankRow => grid.BlankRowsBefore(index) > 0;

    public ReadOnlySpan<CellKind> Kinds => grid.Kinds(firstCell, width);

    public int Filled => width - Kinds.Count(CellKind.Empty);

    public int Values
    {
        get
        {
            int count = 0;
            foreach (CellKind kind in Kinds)
                count += kind >= CellKind.Date ? 1 : 0;
            return count;
        }
    }

    public int FirstFilled
    {
        get
        {
            int column = 0;
            while (Kind(column) == CellKind.Empty)
                column++;
            return column;
        }
    }

    public bool BeginsWithWord => IsWord(FirstFilled);

    /// <summary>Whether it begins with a sign that makes a line a comment.</summary>
    public bool HasCommentMark =>
        IsWord(0) && Bytes(0) is [(byte)'#' or (byte)'%' or (byte)'!', ..] or [(byte)'/', (byte)'/', ..];

    /// <summary>Whether it is a line drawn with dashes or the like.</summary>
    public bool IsRule
    {
        get
        {
            const int shortestRule = 3;
            for (int column = 0; column < width; column++)
            {
                if (Bytes(column).ContainsAnyExcept(RuleSigns))
                    return false;
            }

            return Bytes(FirstFilled).Length >= shortestRule;
        }
    }

    public CellKind Kind(int column) => column < width ? grid.Kind(firstCell + column) : CellKind.Empty;

    public bool IsValue(int column) => Kind(column) >= CellKind.Date;

    public bool IsWord(int column) => Kind(column) == CellKind.Word;

    public bool IsClose(int column) => grid.IsClose(firstCell + column);

    public ReadOnlySpan<byte> Bytes(int column) => column < width ? grid.Bytes(firstCell + column) : [];

    public string Text(int column) => column < width ? grid.Text(firstCell + column) : "";

    public string[] Texts() => [.. Enumerable.Range(0, width).Select(Text)];

    public bool HasSameText(GridRow other)
    {
        for (int column = 0; column < width; column++)
        {
            if (!Bytes(column).SequenceEqual(other.Bytes(column)))
                return false;
        }

        return width == other.Width;
    }

    /// <summary>How many of its words stand where the other row has a value.</summary>
    public int WordsOver(GridRow other)
    {
        int count = 0;
        for (int column = 0; column < width; column++)
            count += IsWord(column) && other.IsValue(column) ? 1 : 0;
        return count;
    }

    /// <summary>Whether both have values in the same columns, gaps aside.</summary>
    public bool IsShapedLike(GridRow other) => WordsOver(other) == 0 && other.WordsOver(this) == 0;

    /// <summary>Its beginning, for a message.</summary>
    public string Quote() => Names.Shorten(string.Join(grid.IsSpaced ? " " : ", ", Texts().Where(text => text != "")));
}
