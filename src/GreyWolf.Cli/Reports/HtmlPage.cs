using OxyPlot;

namespace GreyWolf.Cli;

/// <summary>
/// Streams a web page that needs no other file and runs no script. All text is escaped. Tables and figures are
/// numbered, and each figure is also saved as an SVG file.
/// </summary>
internal sealed class HtmlPage
{
    public const string FileName = "report.html",
        FigureFolder = "figures";

    private readonly TextWriter output;
    private readonly Lazy<OutputFolder> figureFolder;
    private readonly HashSet<string> figureNames = [];
    private int tables,
        figures;

    private HtmlPage(TextWriter output, OutputFolder folder) =>
        (this.output, figureFolder) = (output, new(() => folder.Subfolder(FigureFolder)));

    public static void Announce(OutputFolder folder, TextWriter notices) =>
        notices.WriteLine($"The report is {Path.Join(folder.Location, FileName)}");

    /// <summary>Checks, before the work, that a page and its figures can be written.</summary>
    public static void Prepare(OutputFolder folder)
    {
        folder.Subfolder("", FileName);
        folder.Subfolder(FigureFolder, "figure.svg");
    }

    public static void Write(OutputFolder folder, string title, Action<HtmlPage> writeBody) =>
        folder.Write(FileName, output =>
        {
            using var style = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream("report.css")!);
            output.WriteLine(
                $"""
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <title>{Escape(title)}</title>
                <style>
                {style.ReadToEnd()}</style>
                </head>
                <body>
                <h1>{Escape(title)}</h1>
                """
            );
            writeBody(new HtmlPage(output, folder));
            output.WriteLine("</body>\n</html>");
        });

    public void Heading(string text, int level = 2) => output.WriteLine($"<h{level}>{Escape(text)}</h{level}>");

    public void Paragraph(string text) => output.WriteLine($"<p>{Escape(text)}</p>");

    public void Finding(string text) => output.WriteLine($"<p class=\"finding\">{Escape(text)}</p>");

    public void Warning(string text) => output.WriteLine($"<p class=\"warning\">{Escape(text)}</p>");

    public void Link(string text, string target) =>
        output.WriteLine($"<p><a href=\"{Escape(target)}\">{Escape(text)}</a></p>");

    public void Table(string caption, ReportTable table)
    {
        output.WriteLine(
            $"<p class=\"caption\"><b>Table {++tables}.</b> {Escape(caption)}</p>\n<div class=\"table\" tabindex=\"0\"><table>\n<thead>"
        );
        WriteRow("th", table.Header.Select(title => new TableCell(title)));
        output.WriteLine("</thead>\n<tbody>");
        foreach (TableCell[] row in table.Rows)
            WriteRow("td", row);
        output.WriteLine("</tbody>\n</table></div>");

        void WriteRow(string tag, IEnumerable<TableCell> cells) =>
            output.WriteLine(
                $"<tr>{string.Concat(cells.Select((cell, column) => Cell(tag, cell, column < table.TextColumns)))}</tr>"
            );
    }

    /// <summary>A long table that opens on a click, so that it does not bury what follows.</summary>
    public void FoldedTable(string summary, string caption, ReportTable table)
    {
        output.WriteLine($"<details><summary>{Escape(summary)}</summary>");
        Table(caption, table);
        output.WriteLine("</details>");
    }

    /// <summary>One numbered figure. Its panels stand side by side, unless there is only one.</summary>
    public void Figure(string caption, params IEnumerable<Panel> panels)
    {
        output.WriteLine("<figure><div>");
        foreach (Panel panel in panels)
        {
            // Within one page the ids of clipping paths must differ, and only a view box lets a picture scale.
            string svg = Save(panel),
                prefix = $"p{figureNames.Count}-";
            output.WriteLine(
                svg[svg.IndexOf("<svg", StringComparison.Ordinal)..]
                    .Replace(
                        "<svg",
                        $"<svg{(panel.IsWide ? " class=\"wide\"" : "")} role=\"img\" aria-label=\"{Escape(panel.Name)}\" viewBox=\"0 0 {panel.Width} {panel.Height}\"",
                        StringComparison.Ordinal
                    )
                    .Replace("<clipPath id=\"", $"<clipPath id=\"{prefix}", StringComparison.Ordinal)
                    .Replace(" clip-path=\"url(#", $" clip-path=\"url(#{prefix}", StringComparison.Ordinal)
            );
        }

        output.WriteLine($"</div><figcaption><b>Figure {++figures}.</b> {Escape(caption)}</figcaption></figure>");
    }

    /// <summary>Writes a panel's SVG file, under a name that is safe and not yet taken, and gives its text.</summary>
    public string Save(Panel panel)
    {
        const int longestName = 80;
        string[] words = string.Concat(
                panel.Name.Take(longestName).Select(c => char.IsAsciiLetterOrDigit(c) ? char.ToLowerInvariant(c) : ' ')
            )
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string stem = string.Join('-', words),
            name = stem,
            svg = FigureTheme.ToSvg(panel.Plot, panel.Width, panel.Height);
        for (int copy = 2; !figureNames.Add(name); copy++)
            name = $"{stem}-{copy}";
        figureFolder.Value.Write(name + ".svg", file => file.Write(svg));
        return svg;
    }

    private static string Cell(string tag, TableCell cell, bool isText)
    {
        const int longestUnwrapped = 20;
        List<string> styles = isText ? ["text"] : [];
        if (isText && cell.Text.Length > longestUnwrapped)
            styles.Add("long");
        if (cell.Mark != Mark.None)
            styles.Add(cell.Mark.ToString().ToLowerInvariant());
        string attribute = styles.Count > 0 ? $" class=\"{string.Join(' ', styles)}\"" : "";
        return $"<{tag}{attribute}>{Escape(cell.Text)}</{tag}>";
    }

    private static string Escape(string text) => System.Net.WebUtility.HtmlEncode(Names.Shorten(text, int.MaxValue));
}

/// <summary>One picture of a figure, with the name of its file.</summary>
internal sealed record Panel(string Name, PlotModel Plot, int Width = 520, int Height = 380)
{
    private const int WideWidth = 760;

    /// <summary>Whether it would be illegible at a phone's width, and scrolls sideways instead.</summary>
    public bool IsWide => Width > 600;

    public static Panel Wide(string name, PlotModel plot) => new(name, plot, WideWidth);
}
