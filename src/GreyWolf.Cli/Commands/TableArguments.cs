using System.CommandLine;
using System.Text.RegularExpressions;

namespace GreyWolf.Cli;

/// <summary>The argument that names a table, and the options that stand for the keys of [data].</summary>
internal sealed partial class TableArguments(string argumentName = "DATA")
{
    private readonly Argument<string> data = new(argumentName)
    {
        Description = "A table: CSV, other text or a workbook.",
    };
    private readonly Option<string?> sheet = OptionFactory.Text(
        "--sheet",
        "NAME",
        "The sheet of a workbook. The default is the first visible one with the columns in use."
    );
    private readonly Option<string?> columns = OptionFactory.Text(
        "--columns",
        "A,B",
        "Names for a table that has none, or in place of its own."
    );
    private readonly Option<int?> firstRow = OptionFactory.Count("--first-row", "The row where the table begins.");
    private readonly Option<int?> lastRow = OptionFactory.Count("--last-row", "The last row of data.");
    private readonly Option<string?> missing = OneOf(
        "--missing",
        "skip",
        "refuse",
        "What to do with a row that has a gap in a column in use. The default is refuse."
    );
    private readonly Option<string?> encoding = OptionFactory.Text(
        "--encoding",
        "NAME",
        "The encoding of a text file, such as windows-1251."
    );
    private readonly Option<string?> decimalMark = OneOf(
        "--decimal",
        ".",
        ",",
        "The decimal mark, where the numbers do not show it."
    );

    public void AddTo(Command command)
    {
        command.Add(data);
        command.AddAll(sheet, columns, firstRow, lastRow, missing, encoding, decimalMark);
    }

    public bool SkipsGaps(ParseResult parsed) => parsed.GetValue(missing) == "skip";

    /// <summary>Reads the table and takes from it what is needed. Only then are its notices complete.</summary>
    public (InputTable Table, T Taken) Read<T>(
        ParseResult parsed,
        Terminal terminal,
        IReadOnlyCollection<string>? namesInUse,
        Func<InputTable, T> take
    )
    {
        InputTable? table = null;
        try
        {
            table = TableReader.Read(parsed.GetRequiredValue(data), Options(parsed) with { ColumnsInUse = namesInUse });
            return (table, take(table));
        }
        catch (InputException refusal)
        {
            throw new InputException(InOptions(refusal.Message));
        }
        finally
        {
            foreach (string notice in table is null ? [] : Notices(table))
                terminal.Error.WriteLine(notice);
        }
    }

    /// <summary>Reads the table as a problem's measurements.</summary>
    public IReadOnlyList<Measurement> ReadMeasurements(ParseResult parsed, LoadedProblem problem, Action<string> notify)
    {
        try
        {
            return problem.ReadMeasurements(parsed.GetRequiredValue(data), Options(parsed), notice =>
                notify(InOptions(notice))
            );
        }
        catch (InputException refusal)
        {
            throw new InputException(InOptions(refusal.Message));
        }
    }

    public static IEnumerable<string> Notices(InputTable table) => table.Notices.Select(InOptions);

    // The reader's advice names the keys of [data].
    private static string InOptions(string message) =>
        Key()
            .Replace(message, key =>
            {
                string option = "--" + key.Groups["key"].Value.Replace('_', '-');
                return key.Groups["value"].Success
                    ? $"{option} {string.Concat(key.Groups["value"].Value.Split('"', '[', ']', ' '))}"
                    : option;
            });

    private static Option<string?> OneOf(string name, string first, string second, string description) =>
        OptionFactory.Parsed<string?>(name, $"{first}|{second}", description, text =>
            text == first || text == second ? text : throw OptionFactory.Needs(name, $"'{first}' or '{second}'", text)
        );

    private TableOptions Options(ParseResult parsed)
    {
        var options = new TableOptions
        {
            Sheet = parsed.GetValue(sheet),
            Columns = parsed.GetValue(columns)?.Split(','),
            FirstRow = parsed.GetValue(firstRow),
            LastRow = parsed.GetValue(lastRow),
            SkipMissing = SkipsGaps(parsed),
            DecimalMark = parsed.GetValue(decimalMark)?[0],
        };
        return Refusals.AsBadInput(() => options with { Encoding = parsed.GetValue(encoding) }, encoding.Name);
    }

    [GeneratedRegex(
        """(?<= )(?:(?<key>first_row|columns|missing|encoding|decimal) = (?<value>\[.*?\]|"[^"]*"|[0-9]+)|(?<key>first_row|last_row)\b|(?<key>columns|decimal)(?= can change)|'(?<key>columns)')"""
    )]
    private static partial Regex Key();
}
