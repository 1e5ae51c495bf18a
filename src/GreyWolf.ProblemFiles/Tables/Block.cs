using System.Runtime.InteropServices;

namespace GreyWolf.ProblemFiles;

/// <summary>A header, if there is one, and the rows from there to the next header: a table with whatever trails it.</summary>
internal sealed class Block(Grid grid, GridRow? header, int start)
{
    private readonly Dictionary<int, (int Rows, int Values)> byWidth = [];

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
    public int Width => byWidth.Count == 0 ? Names.Length : byWidth.MaxBy(count => (count.Value.Rows, count.Key)).Key;

    public int FittingRows => Fitting().Sum(count => count.Rows);

    public (int Match, int Values) Rank => (Match, Fitting().Sum(count => count.Values));

    public int FirstNumber => header?.Number ?? grid.Number(Start);

    public void Count(GridRow row, int values)
    {
        Values += values;
        ref var count = ref CollectionsMarshal.GetValueRefOrAddDefault(byWidth, row.Width, out _);
        count.Rows++;
        count.Values += values;
    }

    // Prose with numbers in it has rows of every width. Between spaces, only a row as wide as the header fits it.
    private IEnumerable<(int Rows, int Values)> Fitting()
    {
        int width = header is null ? Width : Names.Length;
        bool mayBeShort = header is not null && !grid.IsSpaced;
        int widest = grid.Separator is null ? int.MaxValue : width;
        return byWidth
            .Where(count => count.Key <= widest && (mayBeShort || count.Key >= width))
            .Select(count => count.Value);
    }
}
