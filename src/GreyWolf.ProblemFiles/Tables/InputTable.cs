using static GreyWolf.Names;

namespace GreyWolf.ProblemFiles;

/// <summary>A user's table. Cells are checked when a column is asked for, so a fault in an unused column does no harm.</summary>
public sealed class InputTable
{
    private readonly Grid grid;
    private readonly List<int> rows;
    private readonly string[] written;
    private readonly ILookup<string, int> columnsByKey;
    private readonly Lock noticesLock = new();

    internal InputTable(Grid grid, string[] names, List<int> rows, string reading, IReadOnlyList<string> notices)
    {
        this.grid = grid;
        this.rows = rows;
        written = names;
        Reading = reading;
        Notices = notices;

        // numpy writes its header as a comment. The first column answers to its name with and without the sign.
        string first = HeaderNames.Uncommented(names[0]);
        bool isCommented =
            names[0].StartsWith("# ", StringComparison.Ordinal) && !first.Contains(' ') && !names.Contains(first);
        Header = [isCommented ? first : names[0], .. names[1..]];
        columnsByKey = names
            .Index()
            .Where(name => name.Item != "")
            .ToLookup(name => HeaderNames.Key(name.Item), name => name.Index);
    }

    /// <summary>The file that it was read from.</summary>
    public string Path => grid.Path;

    /// <summary>The columns' names; empty where the header has none. Rows and columns are counted from 0.</summary>
    public IReadOnlyList<string> Header { get; }

    /// <summary>The number of rows of data.</summary>
    public int RowCount => rows.Count;

    /// <summary>What the user should know about how the file was read. Reading a column, of dates for one, may add to it.</summary>
    public IReadOnlyList<string> Notices { get; private set; }

    /// <summary>The sheet or separator and the header's row, in a sentence for when a name is not found.</summary>
    public string Reading { get; }

    /// <summary>The row's number as an editor or a spreadsheet shows it.</summary>
    public int RowNumber(int row) => grid.Number(rows[row]);

    /// <summary>A cell as text, without the spaces around it.</summary>
    public string Text(int row, int column) => grid[rows[row]].Text(InRange(column));

    /// <summary>The column of a name, or null. An exact match wins over one that differs in case or spaces.</summary>
    public int? Find(string name)
    {
        string key = HeaderNames.Key(name);
        int[] alike = [.. columnsByKey[key]];
        int[] found = Array.FindAll(alike, column => written[column] == name) is { Length: > 0 } exact ? exact : alike;
        return found switch
        {
            [] => key != "" && key == HeaderNames.Key(HeaderNames.Uncommented(written[0])) ? 0 : null,
            [var only] => only,
            _ => throw new InputException(
                $"{Path}: Columns {found[0] + 1} and {found[1] + 1} are both named '{Shorten(name)}'. Rename one."
            ),
        };
    }

    /// <summary>The column of a name, or a refusal with the nearest name.</summary>
    public int Column(string name) =>
        Find(name)
        ?? throw new InputException(
            $"{Path}: There is no column '{Shorten(name)}'. {Suggest(name, Header.Where(other => other != "").Select(other => Shorten(other)))} {Reading}"
        );

    /// <summary>Whether a column is meant to hold numbers: at least half of its cells that are not missing do.</summary>
    public bool IsNumeric(int column)
    {
        ColumnReader reader = Reader(column);
        return reader.NumberCount > 0 && 2 * reader.NumberCount >= RowCount - reader.GapCount;
    }

    /// <summary>The numbers of the column of a name.</summary>
    /// <exception cref="InputException">There is no such column, or a cell is empty, not a number or ambiguous.</exception>
    public double[] Numbers(string name) => Numbers(Column(name));

    /// <summary>A column's numbers. A date gives the days since the first date, and a duration or time of day its seconds.</summary>
    /// <exception cref="InputException">A cell is empty, not a number or ambiguous.</exception>
    public double[] Numbers(int column) => Numbers(Reader(column));

    /// <summary>A column for copying to another file: a number where a cell plainly holds one, and otherwise its text.</summary>
    public object[] Values(int column) => Reader(column).Values();

    internal CellKind Kind(int row, int column) => grid[rows[row]].Kind(column);

    /// <summary>A column's numbers in some of the rows.</summary>
    internal double[] Numbers(int column, IEnumerable<int> some) =>
        Numbers(new ColumnReader(grid, Header, [.. some.Select(row => rows[row])], column));

    /// <summary>The table without the rows that have a gap in one of these columns.</summary>
    internal InputTable WithoutGaps(IEnumerable<int> columns)
    {
        int[] used = [.. columns.Distinct().Order()];
        var skipped = new RowNotices();
        List<int> kept = new(rows.Count);
        string reason =
            $"a gap in {string.Join(" or ", used.Where(column => Reader(column).GapCount > 0).Select(column => $"'{Shorten(Header[column])}'"))}";
        foreach (int index in rows)
        {
            if (HasGap(grid[index], used))
                skipped.LeftOut(grid.Number(index), grid.Number(index), reason);
            else
                kept.Add(index);
        }

        return kept.Count > 0
            ? new InputTable(grid, written, kept, Reading, [.. Notices, .. skipped.Sentences()])
            : throw new InputException($"{Path}: No row is left, since each has {reason}.");
    }

    // A formula without its result is no gap: the number exists, and calculating the workbook gives it.
    private static bool HasGap(GridRow row, int[] columns)
    {
        foreach (int column in columns)
        {
            if (row.Kind(column) <= CellKind.Missing && row.Text(column) != CellSpelling.NotCalculated)
                return true;
        }

        return false;
    }

    private double[] Numbers(ColumnReader reader)
    {
        double[] numbers = reader.Numbers();
        lock (noticesLock)
            Notices = [.. Notices.Union(reader.Notices)];
        return numbers;
    }

    private ColumnReader Reader(int column) => new(grid, Header, rows, InRange(column));

    private int InRange(int column)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(column);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(column, Header.Count);
        return column;
    }
}
