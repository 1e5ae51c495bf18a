using static GreyWolf.Names;

namespace GreyWolf.ProblemFiles;

/// <summary>A user's table. Cells are checked when a column is asked for, so a fault in an unused column does no harm.</summary>
internal sealed class InputTable(
    string path,
    SourceRow header,
    List<SourceRow> rows,
    bool impliesDecimalPoint,
    IReadOnlyList<string> notices
)
{
    private readonly Lazy<char[]> marks = new(() => ProvenMarks(rows.SelectMany(row => row.Cells)));
    private readonly ILookup<string, int> columnsByKey = Enumerable
        .Range(0, header.Cells.Length)
        .Where(column => header.Text(column) != "")
        .ToLookup(column => Key(header.Text(column)));

    public string Path { get; } = path;

    /// <summary>The columns' names; empty where the header has none.</summary>
    public IReadOnlyList<string> Header { get; } = [.. header.Cells.Select((_, column) => header.Text(column))];

    public int RowCount => rows.Count;

    /// <summary>What the user should know about how the file was read.</summary>
    public IReadOnlyList<string> Notices { get; } = notices;

    /// <summary>A name without the differences that people overlook: case and spaces.</summary>
    public static string Key(string name) => string.Concat(name.Where(c => !char.IsWhiteSpace(c))).ToUpperInvariant();

    /// <summary>The row's number as an editor or a spreadsheet shows it.</summary>
    public int RowNumber(int row) => rows[row].Number;

    public string Text(int row, int column) => rows[row].Text(column);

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
        int numbers = rows.Count(row => NumberSpelling.IsNumber(row[column]));
        return numbers > 0 && 2 * numbers >= rows.Count(row => !NumberSpelling.IsMissing(row[column]));
    }

    /// <summary>A column's numbers, or a refusal that names the first cell that is empty, not a number or ambiguous.</summary>
    public double[] Numbers(int column)
    {
        char? mark = DecimalMark(column);
        return
        [
            .. rows.Select(
                (row, index) =>
                    Read(row[column], mark)
                    ?? throw new InputException(
                        $"{Path}: Row {row.Number}, column '{Shorten(Header[column])}' {Fault(Shorten(Text(index, column)), mark)}"
                    )
            ),
        ];
    }

    /// <summary>A column for copying to another file: a number where a cell plainly holds one, and otherwise its text.</summary>
    public object[] Values(int column)
    {
        char? mark = DecimalMark(column);

        // A code such as 007, or one with more digits than a double keeps, is copied as it stands.
        return
        [
            .. rows.Select(row =>
                row[column] is string text && text.All(char.IsAsciiDigit)
                    ? text
                    : Read(row[column], mark) ?? row[column]
            ),
        ];
    }

    private static char[] ProvenMarks(IEnumerable<object> cells) =>
        [.. cells.Select(NumberSpelling.ProvenMark).OfType<char>().Distinct()];

    private static double? Read(object cell, char? mark) =>
        mark is { } known ? NumberSpelling.Read(cell, known)
        : NumberSpelling.Read(cell, '.') is { } number && number == NumberSpelling.Read(cell, ',') ? number
        : null;

    private static string Fault(string text, char? mark) =>
        text == "" ? "is empty, but a number is needed. Fill it in or remove the row."
        : !NumberSpelling.IsNumber(text) ? $"holds '{text}', but a number is needed."
        : mark is not null ? $"holds '{text}', but most of the column has the decimal mark '{mark}'."
        : $"holds '{text}', where the mark may set off decimals or thousands. Remove the thousands marks, or add a decimal 0 to one such number.";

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
