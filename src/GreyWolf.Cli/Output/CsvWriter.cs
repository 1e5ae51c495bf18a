using System.Buffers;
using System.Globalization;

namespace GreyWolf.Cli;

/// <summary>Writes CSV. Numbers round-trip, one that is not finite is an empty cell, and text never becomes a formula.</summary>
internal static class CsvWriter
{
    private static readonly SearchValues<char> Separators = SearchValues.Create(",;\"\t\r\n");

    public static void WriteRow(TextWriter output, IEnumerable<object?> cells)
    {
        foreach (var (index, cell) in cells.Index())
        {
            if (index > 0)
                output.Write(',');
            output.Write(
                cell switch
                {
                    string text => Quote(text),
                    bool truth => truth ? "true" : "false",
                    double number when !double.IsFinite(number) => "",
                    _ => Convert.ToString(cell, CultureInfo.InvariantCulture),
                }
            );
        }

        output.Write('\n');
    }

    private static string Quote(string text)
    {
        // A spreadsheet takes a leading apostrophe to mean text.
        if (text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..])
            text = "'" + text;
        return text.AsSpan().ContainsAny(Separators)
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;
    }
}
