using System.Runtime.InteropServices;
using System.Text;
using static GreyWolf.Names;

namespace GreyWolf.ProblemFiles;

/// <summary>The cells of a file or sheet, end to end in one array of UTF-8. Empty rows and empty cells that end a row are not kept.</summary>
/// <param name="path">Names the file in errors.</param>
/// <param name="text">Where cells are written. It may be the array that they are read from, as writing never overtakes reading.</param>
internal sealed class Grid(string path, byte[] text)
{
    private readonly List<int> cellEnds = [0];
    private readonly List<CellKind> kinds = [];
    private readonly List<int> rowEnds = [0];
    private readonly List<int> rowNumbers = [];
    private readonly Dictionary<int, int> lastLines = [];
    private readonly HashSet<int> closeWords = [];
    private int length;
    private int waitingEmptyCells;

    public string Path => path;

    public int Count => rowNumbers.Count;

    /// <summary>How the text was split; null for a sheet.</summary>
    public Separator? Separator { get; init; }

    /// <summary>The decimal mark, if the user gave it.</summary>
    public char? DecimalMark { get; set; }

    public bool IsSpaced => Separator == ProblemFiles.Separator.Spaces;

    /// <summary>The sheet or the separator, for messages.</summary>
    public string Origin { get; init; } = "";

    /// <summary>What splitting the text found doubtful.</summary>
    public List<string> Notices { get; } = [];

    /// <summary>The numbers of a sheet's rows that hold a formula such as SUM over the cells above.</summary>
    public IReadOnlySet<int> SummaryFormulaRows { get; init; } = new HashSet<int>();

    public GridRow this[int row] => new(this, row, rowEnds[row], rowEnds[row + 1] - rowEnds[row]);

    public void Reserve(int rows, int cells)
    {
        cellEnds.Capacity = cells + 1;
        kinds.Capacity = cells;
        rowEnds.Capacity = rows + 1;
        rowNumbers.Capacity = rows;
    }

    /// <summary>Adds a cell to the open row, and tells its kind.</summary>
    public CellKind Add(ReadOnlySpan<byte> cell, CellKind? knownKind = null)
    {
        cell = CellSpelling.Trim(cell);
        if (cell.IsEmpty)
        {
            waitingEmptyCells++;
            return CellKind.Empty;
        }

        if (kinds.Count + waitingEmptyCells - rowEnds[^1] >= TableReader.MostColumns)
            throw new InputException(
                Invariant($"{path}: A row has more than the limit of {TableReader.MostColumns:N0} columns.")
            );
        for (; waitingEmptyCells > 0; waitingEmptyCells--)
        {
            cellEnds.Add(length);
            kinds.Add(CellKind.Empty);
        }

        CellKind kind = knownKind ?? CellSpelling.Classify(cell);
        if (length + cell.Length > text.Length)
            Array.Resize(ref text, (int)Math.Min(Array.MaxLength, 2L * (length + cell.Length)));
        cell.CopyTo(text.AsSpan(length));
        length += cell.Length;
        cellEnds.Add(length);
        kinds.Add(kind);
        return kind;
    }

    /// <summary>Notes that only one space stands before the last cell, so that it may continue a name.</summary>
    public void MarkClose() => closeWords.Add(kinds.Count - 1);

    public void EndRow(int number, int lastLine)
    {
        waitingEmptyCells = 0;
        if (kinds.Count == rowEnds[^1])
            return;
        if (kinds.Count > TableReader.MostCells)
            throw new InputException(
                Invariant($"{path}: The table has more than the limit of {TableReader.MostCells:N0} cells.")
            );
        if (lastLine != number)
            lastLines[Count] = lastLine;
        rowEnds.Add(kinds.Count);
        rowNumbers.Add(number);
    }

    /// <summary>The line or row that an editor or a spreadsheet shows.</summary>
    public int Number(int row) => rowNumbers[row];

    public int BlankRowsBefore(int row)
    {
        if (row == 0 || rowNumbers[row] == rowNumbers[row - 1] + 1)
            return 0;
        return rowNumbers[row] - lastLines.GetValueOrDefault(row - 1, rowNumbers[row - 1]) - 1;
    }

    /// <summary>The first row whose number is at least the given one, or <see cref="Count"/>.</summary>
    public int RowFrom(int number)
    {
        int found = rowNumbers.BinarySearch(number);
        return found >= 0 ? found : ~found;
    }

    public ReadOnlySpan<CellKind> Kinds(int firstCell, int count) =>
        CollectionsMarshal.AsSpan(kinds).Slice(firstCell, count);

    public CellKind Kind(int cell) => kinds[cell];

    public ReadOnlySpan<byte> Bytes(int cell) => text.AsSpan(cellEnds[cell], cellEnds[cell + 1] - cellEnds[cell]);

    public string Text(int cell) => Encoding.UTF8.GetString(Bytes(cell));

    public bool IsClose(int cell) => closeWords.Contains(cell);
}
