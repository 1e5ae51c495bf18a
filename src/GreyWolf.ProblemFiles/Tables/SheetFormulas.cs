using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace GreyWolf.ProblemFiles;

/// <summary>What the formulas of an xlsx sheet tell, which the library that reads the cells does not pass on.</summary>
internal sealed partial class SheetFormulas
{
    /// <summary>The rows with a formula such as SUM over the table's rows above it.</summary>
    public HashSet<int> SummaryRows { get; } = [];

    /// <summary>The cells, by row number and column, that hold an error, or a formula without a saved result.</summary>
    public Dictionary<(int Row, int Column), string> Faults { get; } = [];

    public static SheetFormulas Read(ZipArchive archive, string sheet)
    {
        var formulas = new SheetFormulas();
        if (Entry(archive, sheet) is not { } entry || !MayHaveAny(entry))
            return formulas;
        using Stream stream = entry.Open();
        using var reader = XmlReader.Create(stream);
        List<(int Row, int Column)> summaries = [];
        Dictionary<int, int> lastRows = [];
        reader.MoveToContent();
        while (!reader.EOF)
        {
            if (reader is not { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                reader.Read();
                continue;
            }

            var cell = (XElement)XNode.ReadFrom(reader);
            if (
                Address().Match((string?)cell.Attribute("r") ?? "") is not { Success: true } address
                || !cell.HasElements
            )
                continue;
            string letters = address.Groups[1].Value;
            int column = letters.Aggregate(0, (sum, letter) => 26 * sum + letter - 'A' + 1) - 1;
            int row = int.Parse(address.Groups[2].ValueSpan, CultureInfo.InvariantCulture);
            XElement? formula = Child(cell, "f");
            if (
                formula is not null
                && string.IsNullOrEmpty(Child(cell, "v")?.Value)
                && (string?)cell.Attribute("t") != "str"
            )
                formulas.Faults[(row, column)] = CellSpelling.NotCalculated;
            else if ((string?)cell.Attribute("t") == "e")
                formulas.Faults[(row, column)] = Child(cell, "v")?.Value ?? "";
            if (formula is not null && SumsOwnColumn(formula.Value, letters, row))
                summaries.Add((row, column));
            else
                lastRows[column] = row;
        }

        // A sum with more of its column under it is a subtotal or stands beside the table.
        formulas.SummaryRows.UnionWith(
            summaries.Where(cell => cell.Row > lastRows.GetValueOrDefault(cell.Column)).Select(cell => cell.Row)
        );
        return formulas;
    }

    private static bool SumsOwnColumn(string formula, string letters, int row) =>
        Aggregate().Match(formula) is { Success: true } range
        && range.Groups[1].Value == letters
        && int.Parse(range.Groups[2].ValueSpan, CultureInfo.InvariantCulture) < row;

    // Most sheets have none, and looking for the end of a formula or the start of an error is far quicker than parsing.
    private static bool MayHaveAny(ZipArchiveEntry entry)
    {
        using Stream stream = entry.Open();
        byte[] chunk = new byte[1 << 16];
        while (stream.Read(chunk, 1, chunk.Length - 1) is > 0 and var count)
        {
            ReadOnlySpan<byte> text = chunk.AsSpan(0, count + 1);
            if (text.IndexOf("f>"u8) >= 0 || text.IndexOf(">#"u8) >= 0)
                return true;
            chunk[0] = chunk[count];
        }

        return false;
    }

    private static ZipArchiveEntry? Entry(ZipArchive archive, string sheet)
    {
        string? id = Elements(archive, "xl/workbook.xml", "sheet")
            .Find(element => (string?)element.Attribute("name") == sheet)
            ?.Attributes()
            .FirstOrDefault(attribute => attribute.Name.LocalName == "id")
            ?.Value;
        string? target = Elements(archive, "xl/_rels/workbook.xml.rels", "Relationship")
            .Find(element => (string?)element.Attribute("Id") == id)
            ?.Attribute("Target")
            ?.Value;
        return target is null ? null : archive.GetEntry(target.StartsWith('/') ? target[1..] : "xl/" + target);
    }

    private static List<XElement> Elements(ZipArchive archive, string entry, string name)
    {
        using Stream? stream = archive.GetEntry(entry)?.Open();
        if (stream is null)
            return [];
        using var reader = XmlReader.Create(stream);
        return [.. XDocument.Load(reader).Descendants().Where(element => element.Name.LocalName == name)];
    }

    private static XElement? Child(XElement cell, string name) => cell.Element(cell.Name.Namespace + name);

    [GeneratedRegex(@"\A([A-Z]{1,3})([0-9]{1,7})\z")]
    private static partial Regex Address();

    [GeneratedRegex(
        @"\b(?:SUM|AVERAGE|MEDIAN|MIN|MAX|COUNTA?|STDEV[.A-Z]*|VAR[.A-Z]*|SUBTOTAL)\((?:[0-9]+,)?\$?([A-Z]+)\$?[0-9]+:\$?\1\$?([0-9]{1,7})\)"
    )]
    private static partial Regex Aggregate();
}
