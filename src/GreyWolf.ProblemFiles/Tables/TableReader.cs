namespace GreyWolf.ProblemFiles;

/// <summary>Reads a table: delimited text or a workbook, told apart by content and not by name.</summary>
public static class TableReader
{
    internal const int MostMegabytes = 100;
    internal const int MostColumns = 2_000;
    internal const int MostCells = 10_000_000;
    internal const int LongestRow = 1 << 20;

    /// <summary>Finds the header and the rows. Cells are checked later, when their column is asked for.</summary>
    /// <exception cref="InputException">The file is missing, too large or holds no table.</exception>
    public static InputTable Read(string path, TableOptions? options = null)
    {
        options ??= new TableOptions();
        ArraySegment<byte> bytes = TextFile.ReadBytes(path, MostMegabytes);
        InputTable table = Workbook.IsOne(bytes)
            ? TableLayout.Arrange(Workbook.ChooseSheet(path, bytes, options), options)
            : ReadText(path, bytes, options);
        if (!options.SkipMissing)
            return table;
        return table.WithoutGaps(
            options.ColumnsInUse?.Select(table.Find).OfType<int>()
                ?? Enumerable
                    .Range(0, table.Header.Count)
                    .Where(column => table.Header[column] != "" && table.IsNumeric(column))
        );
    }

    private static InputTable ReadText(string path, ArraySegment<byte> bytes, TableOptions options)
    {
        if (options.Sheet is { } sheet)
            throw new InputException($"{path}: This is not a workbook, so it has no sheet '{Names.Shorten(sheet)}'.");
        ArraySegment<byte> text = TextFile.ToUtf8(bytes, options.Encoding, out bool isGuessed);
        if (text.AsSpan().Contains((byte)0))
            throw new InputException($"{path}: This is neither text nor a workbook. Save it as CSV or xlsx.");
        string advice = isGuessed
            ? " It is not UTF-8, and was taken for Windows-1252. If names are garbled, set its encoding, as in encoding = \"windows-1251\"."
            : "";
        return TableLayout.Arrange(DelimitedText.Split(path, text, options), options, advice);
    }
}
