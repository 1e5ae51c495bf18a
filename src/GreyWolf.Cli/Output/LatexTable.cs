namespace GreyWolf.Cli;

/// <summary>Writes a table as a LaTeX tabular that needs no package: the best in bold, those level with it underlined.</summary>
internal static class LatexTable
{
    public static void Write(TextWriter output, ReportTable table, string comment)
    {
        output.WriteLine($"% {Names.Shorten(comment, int.MaxValue)}");
        output.WriteLine(
            $@"\begin{{tabular}}{{{new string('l', table.TextColumns).PadRight(table.Header.Count, 'r')}}}"
        );
        output.WriteLine(@"\hline");
        WriteRow(table.Header.Select(Escape));
        output.WriteLine(@"\hline");
        foreach (TableCell[] row in table.Rows)
            WriteRow(row.Select(Typeset));
        output.WriteLine(@"\hline");
        output.WriteLine(@"\end{tabular}");

        void WriteRow(IEnumerable<string> cells) => output.WriteLine(string.Join(" & ", cells) + @" \\");
    }

    private static string Typeset(TableCell cell) =>
        cell.Mark switch
        {
            Mark.Best => $@"\textbf{{{Escape(cell.Text)}}}",
            Mark.Level => $@"\underline{{{Escape(cell.Text)}}}",
            _ => Escape(cell.Text),
        };

    private static string Escape(string text) =>
        string.Concat(
            Names
                .Shorten(text, int.MaxValue)
                .Select(c =>
                    c switch
                    {
                        '&' or '%' or '$' or '#' or '_' or '{' or '}' => $@"\{c}",
                        '\\' => @"\textbackslash{}",
                        '~' => @"\textasciitilde{}",
                        '^' => @"\textasciicircum{}",
                        '<' => @"\textless{}",
                        '>' => @"\textgreater{}",
                        '|' => @"\textbar{}",
                        '∞' => @"$\infty$",
                        '–' => "--",

                        // At the start of a row these would be read as part of the \\ before them.
                        '[' or '*' => $"{{{c}}}",
                        _ => c.ToString(),
                    }
                )
        );
}
