using static GreyWolf.Names;

namespace GreyWolf.ProblemFiles;

/// <summary>Reads the rows of a table as measurements. The first bad cell refuses the whole of it.</summary>
internal sealed class ResultsTable(InputTable table, Problem problem, MeasuredOutputs? measured, Action<string>? notify)
{
    private const string Failed = "failed";
    private const string Withdrawn = "withdrawn";

    private readonly SearchSpace space = problem.Space;
    private readonly Dictionary<int, string> namesOfColumns = [];

    public Measurement[] Read()
    {
        double[][] settings = [.. space.Variables.Select(ReadSettings)];
        OutputColumn[] outputs = [.. (measured?.Readable ?? []).Select(ReadOutput).OfType<OutputColumn>()];
        if (outputs.Length == 0)
            notify?.Invoke("The problem has no outputs, so the values come from its formulas, and not from the table.");
        return
        [
            .. Enumerable
                .Range(0, table.RowCount)
                .Select(row => ReadRow(row, [.. settings.Select(values => values[row])], outputs)),
        ];
    }

    public static bool IsVerdict(string text) => Is(text, Failed) || Is(text, Withdrawn);

    private static bool Is(string text, string word) => string.Equals(text, word, StringComparison.OrdinalIgnoreCase);

    // Names that differ only in case must not both be read from the one column that is there.
    private int Claim(string name)
    {
        int column = table.Column(name);
        return namesOfColumns.TryAdd(column, name)
            ? column
            : throw new InputException(
                $"{table.Path}: '{Shorten(name)}' and '{Shorten(namesOfColumns[column])}' each need a column, spelt exactly so."
            );
    }

    private double[] ReadSettings(Variable variable)
    {
        int column = Claim(variable.Name);
        int[] rows = [.. Enumerable.Range(0, table.RowCount)];
        if (variable.Labels.Count > 0)
            return Array.ConvertAll(rows, row =>
                SettingCells.OfText(variable, table.Text(row, column)) ?? throw Illegal(row)
            );

        if (Array.FindIndex(rows, row => table.Kind(row, column) < CellKind.Whole) is >= 0 and var odd)
            throw Illegal(odd);
        double[] numbers = table.Numbers(column);
        return Array.ConvertAll(rows, row => SettingCells.OfNumber(variable, numbers[row]) ?? throw Illegal(row));

        InputException Illegal(int row) =>
            Refuse(row, column, $"the variable is {Shorten(variable.DescribeValue(), 200)}");
    }

    private OutputColumn? ReadOutput(string name)
    {
        bool isNeeded = measured!.Needs(name);
        if (!isNeeded && (table.Find(name) is not { } found || namesOfColumns.ContainsKey(found)))
            return null;

        int column = Claim(name);
        int[] filled = [.. Enumerable.Range(0, table.RowCount).Where(row => HoldsReading(row, column, isNeeded))];
        double[] numbers = filled.Length == 0 ? [] : table.Numbers(column, filled);
        return new(name, column, isNeeded, filled.Zip(numbers).ToDictionary());
    }

    private bool HoldsReading(int row, int column, bool isNeeded)
    {
        CellKind kind = table.Kind(row, column);
        string text = table.Text(row, column);
        if (kind >= CellKind.Duration)
            return true;
        if (kind == CellKind.Empty || IsVerdict(text) || (kind == CellKind.Missing && !isNeeded))
            return false;
        throw Refuse(row, column, $"a number is needed. Leave it empty while the trial is pending, or write {Failed}");
    }

    private Measurement ReadRow(int row, double[] point, OutputColumn[] columns)
    {
        string source = Invariant($"{table.Path}: Row {table.RowNumber(row)}");
        if (space.Blocks.FirstOrDefault(block => !block.IsLegal(point)) is { } ordering)
            throw new InputException(
                $"{source} has an item of the ordering '{Shorten(ordering.Variable.Name)}' twice."
            );
        if (Says(Withdrawn))
            return new(point) { IsWithdrawn = true, Source = source };
        if (Says(Failed))
            return new(point) { Failure = "It was told as failed.", Source = source };

        var outputs = columns
            .Where(column => column.Numbers.ContainsKey(row))
            .ToDictionary(column => column.Name, column => column.Numbers[row]);
        if (Array.Find(columns, column => column.IsNeeded && !outputs.ContainsKey(column.Name)) is not { } lacking)
            return Evaluate(point, outputs, source);
        if (outputs.Count > 0)
            notify?.Invoke(
                $"{source} has no '{Shorten(lacking.Name)}' yet, so it is not recorded. Tell it again when it is complete."
            );
        return new(point) { Source = source };

        bool Says(string word) => columns.Any(column => Is(table.Text(row, column.Index), word));
    }

    private Measurement Evaluate(double[] point, Dictionary<string, double> outputs, string source)
    {
        var objectives = new double[space.Objectives.Count];
        var excesses = new double[space.ReportedCount];
        var sizes = new double[space.ReportedSizeCount];
        var evaluation = new Evaluation(point, excesses, number: 1, runSeed: 0, worker: 0, CancellationToken.None)
        {
            Objectives = objectives,
            Sizes = sizes,
        };
        double value;
        try
        {
            value = measured is null ? problem.Objective(evaluation) : measured.Evaluate(outputs, evaluation);
        }
        catch (EvaluationFailedException misfit)
        {
            throw new InputException(
                $"{source} cannot be used, since a table holds one number for each output. {misfit.Message}"
            );
        }

        double[] values = objectives.Length > 0 ? objectives : [value];
        bool hasValue = values.All(double.IsFinite);
        if (!hasValue)
            notify?.Invoke($"{source} counts as a failed trial, since the formulas give no finite value for it.");
        return new(point, values)
        {
            Constraints = excesses,
            Sizes = sizes,
            Outputs = outputs,
            Failure = hasValue ? null : "The formulas give no finite value.",
            Source = source,
        };
    }

    private InputException Refuse(int row, int column, string reason)
    {
        string text = table.Text(row, column);
        string found = text == "" ? "is empty" : $"holds '{Shorten(text)}'";
        return new(
            Invariant(
                $"{table.Path}: Row {table.RowNumber(row)}, column '{Shorten(table.Header[column])}' {found}, but {reason}."
            )
        );
    }

    private sealed record OutputColumn(string Name, int Index, bool IsNeeded, Dictionary<int, double> Numbers);
}
