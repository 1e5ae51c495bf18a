using System.CommandLine;

namespace GreyWolf.Cli;

/// <summary>The argument and option that name a table.</summary>
internal sealed class TableArguments
{
    private readonly Argument<string> data = new("DATA")
    {
        Description = "A table with a header: CSV, TSV or a workbook.",
    };
    private readonly Option<string?> sheet = OptionFactory.Text(
        "--sheet",
        "NAME",
        "The sheet of a workbook. The default is the first visible one with numbers."
    );

    public void AddTo(Command command)
    {
        command.Add(data);
        command.Add(sheet);
    }

    public InputTable Read(ParseResult parsed, Terminal terminal)
    {
        var options = new TableOptions { Sheet = parsed.GetValue(sheet) };
        InputTable table = TableReader.Read(parsed.GetRequiredValue(data), options);
        foreach (string notice in table.Notices)
            terminal.Error.WriteLine(notice);
        return table;
    }
}
