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

    /// <summary>The named sheet, or else the first visible one whose table has the most names in use.</summary>
    public static Grid ChooseSheet(string path, ArraySegment<byte> bytes, TableOptions options)
    {
        using ZipArchive? archive = IsZip(bytes) ? Guarded(path, () => OpenArchive(path, bytes)) : null;
        using IExcelDataReader reader = Guarded(path, () => ExcelReaderFactory.CreateReader(Stream(bytes)));
        List<string> names = [];
        Grid? best = null;
        (int Match, bool HasHeader) bestRank = (-1, false);
        int fullMatch = options.Columns is null ? options.ColumnsInUse?.Count ?? 0 : 1;
        do
        {
            names.Add(NameOf(reader));
            if (options.Sheet is { } sheet && HeaderNames.Key(NameOf(reader)) == HeaderNames.Key(sheet))
                return ReadSheet(path, reader, archive);
            if (options.Sheet is not null || reader.VisibleState is "hidden" or "veryhidden")
                continue;
            Grid grid = ReadSheet(path, reader, archive);
            if (reader.ResultsCount == 1)
                return grid;
            if (new BlockFinder(grid, options).Blocks().MaxBy(block => block.Rank) is not { Values: > 0 } table)
                continue;
            (int Match, bool HasHeader) rank = (table.Match, table.Header is not null || options.Columns is not null);
            if (rank.CompareTo(bestRank) <= 0)
                continue;
            best = grid;
            bestRank = rank;
            grid.Notices.Add($"Reading the sheet '{Shorten(NameOf(reader))}', one of {reader.ResultsCount}.");
        } while (bestRank.CompareTo((fullMatch, true)) < 0 && Guarded(path, reader.NextResult));
        return best
            ?? throw new InputException(
                options.Sheet is null
                    ? $"{path}: No visible sheet has a number in it."
                    : $"{path}: There is no sheet '{Shorten(options.Sheet)}'. {Suggest(options.Sheet, names)}"
            );
    }

    private static string NameOf(IExcelDataReader reader) => reader.Name ?? "";

    private static bool IsZip(ReadOnlySpan<byte> bytes) => bytes.StartsWith("PK\u0003\u0004"u8);

    private static MemoryStream Stream(ArraySegment<byte> bytes) =>
        new(bytes.Array!, bytes.Offset, bytes.Count, writable: false);

    private static ZipArchive OpenArchive(string path, ArraySegment<byte> bytes)
    {
        var archive = new ZipArchive(Stream(bytes), ZipArchiveMode.Read);
        if (archive.Entries.Sum(entry => (double)entry.Length) > MostUnpackedMegabytes << 20)
            throw new InputException(
                $"{path}: Unpacked, the workbook is larger than the limit of {MostUnpackedMegabytes} MB."
            );
        if (archive.GetEntry("content.xml") is not null)
            throw new InputException(
                $"{path}: This is an OpenDocument (ods) file, which cannot be read. Save it as xlsx or CSV."
            );
        return archive;
    }

    private static Grid ReadSheet(string path, IExcelDataReader reader, ZipArchive? archive)
    {
        // One cell far away makes the library walk all the empty ones before it.
        int rows = reader.RowCount;
        int columns = reader.FieldCount;
        if (rows > ExcelRows || columns > ExcelColumns || (long)rows * columns > MostSpannedCells)
            throw new InputException(
                Invariant(
                    $"{path}: The sheet '{Shorten(NameOf(reader))}' reaches to row {rows:N0} and column {columns:N0}, which is too far. Delete the rows and columns beyond the data, or save it as CSV."
                )
            );

        SheetFormulas formulas = archive is null
            ? new()
            : Guarded(path, () => SheetFormulas.Read(archive, NameOf(reader)));
        var grid = new Grid(path, [])
        {
            Origin = $"from the sheet '{Shorten(NameOf(reader))}'",
            SummaryFormulaRows = formulas.SummaryRows,
        };
        for (int number = 1; Guarded(path, reader.Read); number++)
        {
            // One column past the limit is enough for the refusal.
            for (int column = 0; column < Math.Min(columns, TableReader.MostColumns + 1); column++)
            {
                object? value = reader.GetValue(column);
                string text = formulas.Faults.GetValueOrDefault((number, column)) ?? Spell(value);
                bool isStored = value is int || (value is double real && double.IsFinite(real));
                grid.Add(Encoding.UTF8.GetBytes(text), isStored ? CellKind.Stored : null);
            }

            grid.EndRow(number, number);
        }

        return grid;
    }

    private static string Spell(object? value) =>
        value switch
        {
            TimeSpan { Ticks: < 0 } span => "-" + Spell(-span),

            // A duration is stored in days, which a whole number of seconds seldom fills exactly.
            TimeSpan span when span.Ticks % TimeSpan.TicksPerMillisecond != 0 => Spell(
                TimeSpan.FromMilliseconds((long)Math.Round(span.TotalMilliseconds))
            ),
            TimeSpan span => Invariant($"{(long)span.TotalHours}:{span:mm\\:ss}{Fraction(span)}"),

            // A time of day is stored as a moment of the day before the calendar begins.
            DateTime { Year: < 1900 } time => Spell(time.TimeOfDay),
            DateTime date when date.TimeOfDay == TimeSpan.Zero => Invariant($"{date:yyyy-MM-dd}"),
            DateTime date => Invariant($"{date:yyyy-MM-dd HH:mm:ss}{Fraction(date.TimeOfDay)}"),
            _ => Invariant($"{value}"),
        };

    private static string Fraction(TimeSpan span) =>
        span.Milliseconds == 0 ? "" : Invariant($".{span.Milliseconds:000}");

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
