using System.Buffers;
using System.Text;

namespace GreyWolf.ProblemFiles;

/// <summary>Tells what kind of thing a cell holds.</summary>
internal static class CellSpelling
{
    /// <summary>Stands for a workbook's formula whose result was not saved.</summary>
    public const string NotCalculated = "#NOT CALCULATED";

    // No number, date or mark for a gap is longer.
    private const int LongestValue = 400;

    private static readonly HashSet<string> GapMarks = new(
        ["NA", "N/A", "N.A.", "NAN", "-NAN", "NULL", "NONE", "<NA>", "-", "--", "---", "–", "—", "?", "."],
        StringComparer.OrdinalIgnoreCase
    );

    private static readonly HashSet<string> Errors = new(
        ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!", "#NV", NotCalculated],
        StringComparer.OrdinalIgnoreCase
    );

    public static bool IsError(string text) => Errors.Contains(text);

    public static CellKind Classify(ReadOnlySpan<byte> cell)
    {
        if (NumberSpelling.PlainKind(cell) is { } plain)
            return plain;
        if (cell.Length > LongestValue)
            return CellKind.Word;
        string text = Encoding.UTF8.GetString(cell);
        if (GapMarks.Contains(text) || Errors.Contains(text))
            return CellKind.Missing;
        if (!cell.ContainsAnyInRange((byte)'0', (byte)'9'))
            return CellKind.Word;
        return TimeSpelling.Kind(text) ?? NumberSpelling.Kind(text) ?? CellKind.Word;
    }

    /// <summary>A cell without the spaces and invisible marks around it.</summary>
    public static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> cell)
    {
        if (cell is [] or [> 32 and < 128] or [> 32 and < 128, .., > 32 and < 128])
            return cell;
        while (Rune.DecodeFromUtf8(cell, out Rune first, out int size) == OperationStatus.Done && IsInvisible(first))
            cell = cell[size..];
        while (Rune.DecodeLastFromUtf8(cell, out Rune last, out int size) == OperationStatus.Done && IsInvisible(last))
            cell = cell[..^size];
        return cell;
    }

    private static bool IsInvisible(Rune rune) =>
        Rune.IsWhiteSpace(rune) || rune.Value is 0xFEFF or 0x200B or 0x200E or 0x200F or 0x1A;
}
