namespace GreyWolf.ProblemFiles;

/// <summary>A row as the file has it, without the empty cells at its end. A cell is trimmed text or a workbook's number.</summary>
internal readonly struct SourceRow(int number, object[] cells)
{
    /// <summary>The line or row that an editor or a spreadsheet shows.</summary>
    public int Number { get; } = number;

    public object[] Cells { get; } = cells[..(Array.FindLastIndex(cells, cell => cell is not "") + 1)];

    public int Filled => Cells.Count(cell => cell is not "");

    public bool HasNumber => Cells.Any(NumberSpelling.IsNumber);

    public object this[int column] => column < Cells.Length ? Cells[column] : "";

    public string Text(int column) => Names.Invariant($"{this[column]}");

    /// <summary>Text without the spaces and invisible marks around it.</summary>
    public static string Clean(string text) =>
        text.Trim().Trim('\uFEFF', '\u200B', '\u200E', '\u200F', '\u001A').Trim();
}
