using System.CommandLine;

namespace GreyWolf.Cli;

/// <summary>The argument and option that name a table.</summary>
internal sealed class TableOptions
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

    /// <summary>Adds them to a command.</summary>
    public TableOptions(Command command)
    {
        command.Add(data);
        command.Add(sheet);
    }

    public InputTable Read(ParseResult parsed, Terminal terminal)
    {
        InputTable table = TableReader.Read(parsed.GetRequiredValue(data), parsed.GetValue(sheet));
        foreach (string notice in table.Notices)
            terminal.Error.WriteLine(notice);
        return table;
    }
}
