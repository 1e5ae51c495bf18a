namespace GreyWolf.Cli;

/// <summary>A table for people, which a terminal, a web page and LaTeX each show in their own way.</summary>
/// <param name="Header">The columns' titles.</param>
/// <param name="Rows">The cells.</param>
/// <param name="TextColumns">How many columns hold words, on the left, before those that hold numbers.</param>
internal sealed record ReportTable(IReadOnlyList<string> Header, IEnumerable<TableCell[]> Rows, int TextColumns = 1)
{
    public void Print(TextWriter output, string heading) =>
        AlignedText.PrintSection(
            output,
            heading,
            [
                [.. Header],
                .. Rows.Select(row =>
                    row.Select(cell =>
                            cell.Text
                            + cell.Mark switch
                            {
                                Mark.Best => " *",
                                Mark.Level => " ~",
                                _ => "",
                            }
                        )
                        .ToArray()
                ),
            ]
        );
}
