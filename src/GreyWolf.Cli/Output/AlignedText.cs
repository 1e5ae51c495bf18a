using System.Text;

namespace GreyWolf.Cli;

/// <summary>Prints rows of text in aligned columns.</summary>
internal static class AlignedText
{
    private const int Gap = 2;

    public static void Print(TextWriter output, IEnumerable<string[]> rows, string indent = "")
    {
        // A line break or an escape code in a user's name would break the layout.
        string[][] cells = [.. rows.Select(row => row.Select(cell => Names.Shorten(cell, int.MaxValue)).ToArray())];
        var widths = new int[cells.Select(row => row.Length).DefaultIfEmpty().Max()];
        foreach (string[] row in cells)
        {
            for (int i = 0; i < row.Length; i++)
                widths[i] = Math.Max(widths[i], row[i].Length);
        }

        var text = new StringBuilder();
        foreach (string[] row in cells)
            text.Append(indent)
                .AppendLine(string.Concat(row.Select((cell, i) => cell.PadRight(widths[i] + Gap))).TrimEnd());
        output.Write(text.ToString());
    }

    /// <summary>Prints a blank line, a heading and the rows under it; nothing when there are none.</summary>
    public static void PrintSection(TextWriter output, string heading, IReadOnlyList<string[]> rows)
    {
        if (rows.Count == 0)
            return;
        output.WriteLine();
        output.WriteLine(heading);
        Print(output, rows, "  ");
    }
}
