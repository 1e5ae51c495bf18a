namespace GreyWolf.ProblemFiles;

/// <summary>What to tell <see cref="TableReader"/> where a file does not speak for itself.</summary>
public sealed record TableOptions
{
    /// <summary>The sheet of a workbook. The default is the first visible one with a table that has the <see cref="ColumnsInUse"/>.</summary>
    public string? Sheet { get; init; }

    /// <summary>Names for a file that has none, or in place of its own.</summary>
    public IReadOnlyList<string>? Columns
    {
        get;
        init =>
            field =
                value is null || (value.Count > 0 && !value.Contains(null))
                    ? value
                    : throw new ArgumentException("Give a name for each column, and at least one.", nameof(Columns));
    }

    /// <summary>The row where the table begins, with its header or its data, as an editor or a spreadsheet numbers it.</summary>
    public int? FirstRow
    {
        get;
        init => field = RowNumber(value, nameof(FirstRow));
    }

    /// <summary>The last row of data. No row up to it is taken for a footer.</summary>
    public int? LastRow
    {
        get;
        init => field = RowNumber(value, nameof(LastRow));
    }

    /// <summary>The names that will be asked for, which tell the table from others in the file. Names that it lacks do no harm.</summary>
    public IReadOnlyCollection<string>? ColumnsInUse { get; init; }

    /// <summary>Leaves out the rows with a gap in one of the <see cref="ColumnsInUse"/>, or without those in any column of numbers.</summary>
    public bool SkipMissing { get; init; }

    /// <summary>The name of a text file's encoding, such as windows-1251. A byte-order mark overrules it.</summary>
    public string? Encoding
    {
        get;
        init =>
            field =
                value is null || TextFile.FindEncoding(value) is not null
                    ? value
                    : throw new ArgumentException(
                        $"There is no encoding '{Names.Shorten(value)}'. Use a name such as utf-8, windows-1251 or shift_jis.",
                        nameof(Encoding)
                    );
    }

    /// <summary>The decimal mark, a point or a comma. By default the cells show it.</summary>
    public char? DecimalMark
    {
        get;
        init =>
            field = value is null or '.' or ','
                ? value
                : throw new ArgumentException("The decimal mark is a point or a comma.", nameof(DecimalMark));
    }

    /// <summary>Texts that are known to be data. A row that begins with one is no summary or note, even if it says "mean".</summary>
    internal Func<string, bool>? IsDataText { get; init; }

    private static int? RowNumber(int? value, string name) =>
        value is null or >= 1 ? value : throw new ArgumentException("Rows are numbered from 1.", name);
}
