using System.IO.Compression;

namespace GreyWolf.Tests.Robustness;

/// <summary>The smallest xlsx files that hold given rows.</summary>
internal static class Workbooks
{
    /// <summary>A column named a that holds 2.</summary>
    public const string TwoRows =
        """<row r="1"><c r="A1" t="inlineStr"><is><t>a</t></is></c></row><row r="2"><c r="A2"><v>2</v></c></row>""";

    private const string Schemas = "http://schemas.openxmlformats.org";

    public static byte[] Of(string rows, int spareMegabytes = 0)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            Add(
                "xl/workbook.xml",
                $"""<workbook xmlns="{Schemas}/spreadsheetml/2006/main" xmlns:r="{Schemas}/officeDocument/2006/relationships"><sheets><sheet name="S" sheetId="1" r:id="r1"/></sheets></workbook>"""
            );
            Add(
                "xl/_rels/workbook.xml.rels",
                $"""<Relationships xmlns="{Schemas}/package/2006/relationships"><Relationship Id="r1" Type="{Schemas}/officeDocument/2006/relationships/worksheet" Target="worksheets/sheet1.xml"/></Relationships>"""
            );
            Add(
                "xl/worksheets/sheet1.xml",
                $"""<worksheet xmlns="{Schemas}/spreadsheetml/2006/main"><sheetData>{rows}</sheetData></worksheet>"""
            );
            using Stream spare = Open("spare");
            var megabyte = new byte[1 << 20];
            for (int i = 0; i < spareMegabytes; i++)
                spare.Write(megabyte);

            Stream Open(string name)
            {
                ZipArchiveEntry entry = archive.CreateEntry(name, CompressionLevel.Fastest);
                entry.LastWriteTime = new DateTime(2000, 1, 1);
                return entry.Open();
            }

            void Add(string name, string text)
            {
                using var writer = new StreamWriter(Open(name));
                writer.Write(text);
            }
        }

        return bytes.ToArray();
    }
}
