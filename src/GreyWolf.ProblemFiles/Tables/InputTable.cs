using static GreyWolf.Names;

namespace GreyWolf.ProblemFiles;

/// <summary>A user's table. Cells are checked when a column is asked for, so a fault in an unused column does no harm.</summary>
public sealed class InputTable
{
    private readonly List<SourceRow> rows;
    private readonly bool impliesDecimalPoint;
    private readonly Lazy<char[]> marks;
    private readonly ILookup<string, int> columnsByKey;

    internal InputTable(
        string path,
        SourceRow header,
        List<SourceRow> rows,
        bool impliesDecimalPoint,
        IReadOnlyList<string> notices
    )
    {
        this.rows = rows;
        this.impliesDecimalPoint = impliesDecimalPoint;
        Path = path;
        Header = [.. header.Cells.Select((_, column) => header.Text(column))];
        Notices = notices;
        marks = new(() => ProvenMarks(rows.SelectMany(row => row.Cells)));
        columnsByKey = Header
            .Index()
            .Where(name => name.Item != "")
            .ToLookup(name => Key(name.Item), name => name.Index);
    }

    /// <summary>The file that it was read from.</summary>
    public string Path { get; }

    /// <summary>The columns' names; empty where the header has none. Rows and columns are counted from 0.</summary>
    public IReadOnlyList<string> Header { get; }

    /// <summary>The number of rows of data.</summary>
    public int RowCount => rows.Count;

    /// <summary>What the user should know about how the file was read.</summary>
    public IReadOnlyList<string> Notices { get; }

    /// <summary>A name without the differences that people overlook: case and spaces.</summary>
    internal static string Key(string name) => string.Concat(name.Where(c => !char.IsWhiteSpace(c))).ToUpperInvariant();

    /// <summary>The row's number as an editor or a spreadsheet shows it.</summary>
    public int RowNumber(int row) => rows[row].Number;

    /// <summary>A cell as text, without the spaces around it.</summary>
    public string Text(int row, int column) => rows[row].Text(InRange(column));

    /// <summary>The column of a name, or null. An exact match wins over one that differs in case or spaces.</summary>
    public int? Find(string name)
    {
        int[] alike = [.. columnsByKey[Key(name)]];
        int[] found = Array.FindAll(alike, column => Header[column] == name) is { Length: > 0 } exact ? exact : alike;
        return found switch
        {
            [] => null,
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
            $"{Path}: There is no column '{Shorten(name)}'. {Suggest(name, Header.Where(other => other != "").Select(other => Shorten(other)))}"
        );

    /// <summary>Whether a column is meant to hold numbers: at least half of its cells that are not missing do.</summary>
    public bool IsNumeric(int column)
    {
        InRange(column);
        int numbers = rows.Count(row => NumberSpelling.IsNumber(row[column]));
        return numbers > 0 && 2 * numbers >= rows.Count(row => !NumberSpelling.IsMissing(row[column]));
    }

    /// <summary>The numbers of the column of a name.</summary>
    /// <exception cref="InputException">There is no such column, or a cell is empty, not a number or ambiguous.</exception>
    public double[] Numbers(string name) => Numbers(Column(name));

    /// <summary>A column's numbers.</summary>
    /// <exception cref="InputException">A cell is empty, not a number or ambiguous.</exception>
    public double[] Numbers(int column)
    {
        char? mark = DecimalMark(InRange(column));
        double[] numbers = new double[RowCount];
        for (int row = 0; row < RowCount; row++)
            numbers[row] = Read(rows[row][column], mark) ?? throw NotANumber(row, column, mark);
        return numbers;
    }

    /// <summary>A column for copying to another file: a number where a cell plainly holds one, and otherwise its text.</summary>
    public object[] Values(int column)
    {
        char? mark = DecimalMark(InRange(column));
        return [.. rows.Select(row => Value(row[column], mark))];
    }

    // A code such as 007, or one with more digits than a double keeps, is copied as it stands.
    private static object Value(object cell, char? mark) =>
        cell is string text && text.All(char.IsAsciiDigit) ? text : Read(cell, mark) ?? cell;

    private static char[] ProvenMarks(IEnumerable<object> cells) =>
        [.. cells.Select(NumberSpelling.ProvenMark).OfType<char>().Distinct()];

    // With no mark known, a cell must read the same both ways.
    private static double? Read(object cell, char? mark)
    {
        if (mark is { } known)
            return NumberSpelling.Read(cell, known);
        double? number = NumberSpelling.Read(cell, '.');
        return number == NumberSpelling.Read(cell, ',') ? number : null;
    }

    private static string Fault(string text, char? mark)
    {
        if (text == "")
            return "is empty, but a number is needed. Fill it in or remove the row.";
        if (!NumberSpelling.IsNumber(text))
            return $"holds '{text}', but a number is needed.";
        if (mark is not null)
            return $"holds '{text}', but most of the column has the decimal mark '{mark}'.";
        return $"holds '{text}', where the mark may set off decimals or thousands. Remove the thousands marks, or add a decimal 0 to one such number.";
    }

    private InputException NotANumber(int row, int column, char? mark)
    {
        string fault = Fault(Shorten(Text(row, column)), mark);
        return new InputException($"{Path}: Row {RowNumber(row)}, column '{Shorten(Header[column])}' {fault}");
    }

    private int InRange(int column)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(column);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(column, Header.Count);
        return column;
    }

    // The column's own cells decide, then the rest of the table, then the kind of file.
    private char? DecimalMark(int column)
    {
        var proofs = rows.Select(row => NumberSpelling.ProvenMark(row[column]))
            .OfType<char>()
            .CountBy(mark => mark)
            .ToArray();
        if (proofs.Length > 0)
            return proofs.MaxBy(count => count.Value).Key;
        if (!rows.Any(row => row[column] is string text && text.AsSpan().ContainsAny('.', ',')))
            return '.';
        if (marks.Value is [var only])
            return only;
        return impliesDecimalPoint && !rows.Any(row => row.Text(column).Contains(',')) ? '.' : null;
    }
}
