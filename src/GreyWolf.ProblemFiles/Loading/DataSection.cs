namespace GreyWolf.ProblemFiles;

/// <summary>Reads [data] and the table that it names.</summary>
internal static class DataSection
{
    /// <param name="section">The section.</param>
    /// <param name="problemPath">The problem file, beside which the table is looked for.</param>
    /// <param name="namesInUse">The names in the formulas that are neither variables nor definitions.</param>
    public static InputTable Read(TomlValue section, string problemPath, string[] namesInUse)
    {
        TomlSection keys = section.AsSection("a section, [data]");
        keys.AllowOnly("[data]", "file", "sheet", "columns", "first_row", "last_row", "missing", "encoding", "decimal");
        TomlValue file = keys["file"]
            ?? throw new InputException(section.KeyPlace, "[data] needs a file, as in file = \"measurements.csv\".");
        if (string.IsNullOrWhiteSpace(file.AsText()))
            throw file.Needs("the name of a file");
        string path = Path.Combine(Path.GetDirectoryName(problemPath) ?? "", SourceSections.Text(file));
        bool skipsGaps = keys["missing"] is { } missing && OneOf(missing, "skip", "refuse") == "skip";

        var options = new TableOptions
        {
            Sheet = keys["sheet"]?.AsText(),
            FirstRow = RowNumber(keys["first_row"]),
            LastRow = RowNumber(keys["last_row"]),
            DecimalMark = keys["decimal"] is { } mark ? OneOf(mark, ".", ",")[0] : null,
            ColumnsInUse = [.. namesInUse.Where(name => !Scope.IsConstant(name))],
        };
        if (keys["columns"] is { } columns)
            options = columns.Checked(() =>
                options with
                {
                    Columns = [.. columns.AsList().Select(name => name.AsText())],
                }
            );
        if (keys["encoding"] is { } encoding)
            options = encoding.Checked(() => options with { Encoding = encoding.AsText() });

        InputTable table = TableReader.Read(path, options);
        if (!skipsGaps)
            return table;

        // Only a column that is spelt exactly so hides a constant.
        var names = namesInUse.Where(name => !Scope.IsConstant(name) || table.Header.Contains(name));
        return table.WithoutGaps(names.Select(table.Find).OfType<int>());
    }

    private static string OneOf(TomlValue value, string first, string second) =>
        value.IsText && (value.AsText() == first || value.AsText() == second)
            ? value.AsText()
            : throw value.Needs($"\"{first}\" or \"{second}\"");

    private static int? RowNumber(TomlValue? value)
    {
        if (value is null)
            return null;
        double number = value.AsNumber();
        return double.IsInteger(number) && number is >= 1 and <= int.MaxValue
            ? (int)number
            : throw value.Needs("the number of a row, from 1");
    }
}
