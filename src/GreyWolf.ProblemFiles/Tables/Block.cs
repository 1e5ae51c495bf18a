using System.Runtime.InteropServices;

namespace GreyWolf.ProblemFiles;

/// <summary>A header, if there is one, and the rows from there to the next header: a table with whatever trails it.</summary>
internal sealed class Block(Grid grid, GridRow? header, int start)
{
    private readonly Dictionary<int, int> rowsByWidth = [];

    public Grid Grid => grid;

    public GridRow? Header => header;

    /// <summary>The first row under the header.</summary>
    public int Start { get; set; } = start;

    public int End { get; set; }

    public string[] Names { get; set; } = [];

    /// <summary>How well it answers to what the user asked for: the names in use, or the number of columns.</summary>
    public int Match { get; set; }

    public long Values { get; private set; }

    /// <summary>The usual width of its rows of values.</summary>
    public int Width =>
        rowsByWidth.Count == 0 ? Names.Length : rowsByWidth.MaxBy(count => (count.Value, count.Key)).Key;

    public (int Match, long Values) Rank => (Match, Values);

    public int FirstNumber => header?.Number ?? grid.Number(Start);

    public void Count(GridRow row, int values)
    {
        Values += values;
        CollectionsMarshal.GetValueRefOrAddDefault(rowsByWidth, row.Width, out _)++;
    }

    public int CountFittingRows()
    {
        int width = header is null ? Width : Names.Length;
        bool mayBeShort = header is not null && !grid.IsSpaced;
        return rowsByWidth
            .Where(count => count.Key == width || (mayBeShort && count.Key < width))
            .Sum(count => count.Value);
    }
}
