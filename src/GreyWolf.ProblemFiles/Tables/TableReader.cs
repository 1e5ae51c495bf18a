namespace GreyWolf.ProblemFiles;

/// <summary>Reads a table: delimited text or a workbook, told apart by content and not by name.</summary>
public static class TableReader
{
    internal const int MostMegabytes = 100;
    internal const int MostColumns = 2_000;
    internal const int MostCells = 10_000_000;

    /// <summary>Finds the header and the rows. Cells are checked later, when their column is asked for.</summary>
    /// <exception cref="InputException">The file is missing, too large or holds no table.</exception>
    public static InputTable Read(string path, TableOptions? options = null)
    {
        string? sheet = options?.Sheet;
        ArraySegment<byte> bytes = TextFile.ReadBytes(path, MostMegabytes);
        var notices = new List<string>();
        if (Workbook.IsOne(bytes))
            return TableLayout.Arrange(path, Limited(path, Workbook.Rows(path, bytes, sheet, notices)), false, notices);
        if (sheet is not null)
            throw new InputException($"{path}: This is not a workbook, so it has no sheet '{Names.Shorten(sheet)}'.");

        string text = TextFile.Decode(bytes);
        if (text.Contains('\0'))
            throw new InputException($"{path}: This is neither text nor a workbook. Save it as CSV or xlsx.");
        var delimited = new DelimitedText(path, text);
        return TableLayout.Arrange(path, Limited(path, delimited.Rows()), delimited.ImpliesDecimalPoint, notices);
    }

    private static List<SourceRow> Limited(string path, IEnumerable<SourceRow> rows)
    {
        var kept = new List<SourceRow>();
        long cells = 0;
        foreach (SourceRow row in rows.Where(row => row.Cells.Length > 0))
        {
            if (row.Cells.Length > MostColumns)
                throw new InputException(
                    Names.Invariant($"{path}: Row {row.Number} has more than the limit of {MostColumns:N0} columns.")
                );
            cells += row.Cells.Length;
            if (cells > MostCells)
                throw new InputException(
                    Names.Invariant($"{path}: The table has more than the limit of {MostCells:N0} cells.")
                );
            kept.Add(row);
        }

        return kept;
    }
}
