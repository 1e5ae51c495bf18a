using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using static GreyWolf.Names;

namespace GreyWolf.ProblemFiles;

/// <summary>Reads the cells of one sheet of an xlsx or xls file.</summary>
internal static class Workbook
{
    private const int MostUnpackedMegabytes = 500;
    private const int MostSpannedCells = 100_000_000;
    private const int ExcelRows = 1 << 20;
    private const int ExcelColumns = 1 << 14;

    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static bool IsOne(ReadOnlySpan<byte> bytes) => IsZip(bytes) || bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>The rows of the named sheet, or else of the first visible sheet that has a number in it.</summary>
    public static IEnumerable<SourceRow> Rows(
        string path,
        ArraySegment<byte> bytes,
        string? sheet,
        List<string> notices
    )
    {
        using IExcelDataReader reader = Guarded(path, () => Open(path, bytes));
        var names = new List<string>();
        do
        {
            names.Add(reader.Name);
            bool isHidden = reader.VisibleState is "hidden" or "veryhidden";
            bool isCandidate = sheet is null ? !isHidden : InputTable.Key(reader.Name) == InputTable.Key(sheet);
            if (!isCandidate)
                continue;
            if (sheet is null && !SheetRows(path, reader).Any(row => row.HasNumber))
                continue;
            if (sheet is null && reader.ResultsCount > 1)
                notices.Add($"Reading the sheet '{Shorten(reader.Name)}', one of {reader.ResultsCount}.");

            // The search for a number has used up some rows.
            reader.Reset();
            for (int i = 1; i < names.Count; i++)
                reader.NextResult();
            foreach (SourceRow row in SheetRows(path, reader))
                yield return row;
            yield break;
        } while (Guarded(path, reader.NextResult));
        throw new InputException(
            sheet is null
                ? $"{path}: No visible sheet has a number in it."
                : $"{path}: There is no sheet '{Shorten(sheet)}'. {Suggest(sheet, names)}"
        );
    }

    private static bool IsZip(ReadOnlySpan<byte> bytes) => bytes.StartsWith("PK\u0003\u0004"u8);

    private static IExcelDataReader Open(string path, ArraySegment<byte> bytes)
    {
        var stream = new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count, writable: false);
        if (IsZip(bytes))
        {
            using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            if (archive.Entries.Sum(entry => (double)entry.Length) > MostUnpackedMegabytes << 20)
                throw new InputException(
                    $"{path}: Unpacked, the workbook is larger than the limit of {MostUnpackedMegabytes} MB."
                );
        }

        stream.Position = 0;
        return ExcelReaderFactory.CreateReader(stream);
    }

    private static IEnumerable<SourceRow> SheetRows(string path, IExcelDataReader reader)
    {
        // One cell far away makes the library walk all the empty ones before it.
        int rows = reader.RowCount;
        int columns = reader.FieldCount;
        if (rows > ExcelRows || columns > ExcelColumns || (long)rows * columns > MostSpannedCells)
            throw new InputException(
                Invariant(
                    $"{path}: The sheet '{Shorten(reader.Name)}' reaches to row {rows:N0} and column {columns:N0}, which is too far. Delete the rows and columns beyond the data, or save it as CSV."
                )
            );

        // One column past the limit is enough for the refusal.
        var cells = new object[Math.Min(reader.FieldCount, TableReader.MostColumns + 1)];
        for (int number = 1; Guarded(path, reader.Read); number++)
        {
            for (int i = 0; i < cells.Length; i++)
                cells[i] = ToCell(reader.GetValue(i));
            yield return new SourceRow(number, cells);
        }
    }

    private static object ToCell(object? value) =>
        value switch
        {
            null => "",
            double number => number,
            int whole => (double)whole,
            DateTime date when date.TimeOfDay == TimeSpan.Zero => Invariant($"{date:yyyy-MM-dd}"),
            DateTime date => Invariant($"{date:yyyy-MM-dd HH:mm:ss}"),
            _ => SourceRow.Clean(Invariant($"{value}")),
        };

    // A damaged file can make the library throw anything.
    private static T Guarded<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is not InputException)
        {
            throw new InputException($"{path}: The workbook is damaged, has a password or is not xlsx or xls.");
        }
    }
}
