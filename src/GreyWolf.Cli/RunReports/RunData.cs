using static GreyWolf.Names;

namespace GreyWolf.Cli;

/// <summary>The CSV files of a run's report. Their numbers are exact.</summary>
internal static class RunData
{
    public const string EvaluationsFile = "evaluations.csv";
    public const string FrontFile = "front.csv";
    public const string ResidualsFile = "residuals.csv";

    public static void WriteEvaluations(
        TextWriter output,
        SearchSpace space,
        IEnumerable<RecordedEvaluation> evaluations
    )
    {
        CsvWriter.WriteRow(output, Header(space, ["evaluation"], ["feasible", "failure"]));
        foreach (RecordedEvaluation evaluation in evaluations)
            CsvWriter.WriteRow(
                output,
                [evaluation.Number, .. Cells(evaluation), evaluation.IsFeasible, evaluation.Failure]
            );
    }

    public static void WriteFront(TextWriter output, Result result)
    {
        CsvWriter.WriteRow(output, Header(result.Space, [], ["balanced"]));
        foreach (Solution point in result.Front)
            CsvWriter.WriteRow(output, [.. Cells(point), point.Point.SequenceEqual(result.Point)]);
    }

    /// <summary>A row for each residual at the answer; none for a problem that fits nothing.</summary>
    public static IEnumerable<object?[]> Residuals(LoadedProblem file, Result result)
    {
        IReadOnlyList<FittedRows> squares = file.RowsOf(result);
        if (squares.Count > 0)
            return squares.SelectMany((rows, term) => rows.Residuals.Select((_, i) => Row(term + 1, rows, i)));
        if (file.Curve is not { } curve || !result.HasValue)
            return [];

        Func<double, double> model = curve.At(result.Point);
        return curve
            .Inputs.Select(model)
            .Select(
                (predicted, i) =>
                    new object?[] { 1, i + 1, curve.Measured[i], predicted, curve.Measured[i] - predicted }
            );

        static object?[] Row(int term, FittedRows rows, int i) =>
            rows.Measured.Count > 0
                ? [term, rows.Indices[i] + 1, rows.Measured[i], rows.Predicted[i], rows.Residuals[i]]
                : [term, rows.Indices[i] + 1, null, null, rows.Residuals[i]];
    }

    public static void WriteResiduals(TextWriter output, IEnumerable<object?[]> rows)
    {
        CsvWriter.WriteRow(output, ["term", "row", "measured", "predicted", "residual"]);
        foreach (object?[] row in rows)
            CsvWriter.WriteRow(output, row);
    }

    public static IEnumerable<string> ValueNames(SearchSpace space) =>
        space.Objectives.Select(objective => objective.Name).DefaultIfEmpty("value");

    // A variable keeps its name, and any other column that would share it is numbered.
    private static string[] Header(SearchSpace space, string[] before, string[] after)
    {
        string[] variables = [.. space.Variables.Select(variable => variable.Name)];
        HashSet<string> taken = [.. variables];
        return
        [
            .. before.Concat(ValueNames(space)).Select(Unique),
            .. variables,
            .. space.Constraints.Select(constraint => $"excess of {constraint.Name}").Concat(after).Select(Unique),
        ];

        string Unique(string name)
        {
            string unique = name;
            for (int copy = 2; !taken.Add(unique); copy++)
                unique = Invariant($"{name} ({copy})");
            return unique;
        }
    }

    private static IEnumerable<object?> Cells(Solution point)
    {
        SearchSpace space = point.Space;
        foreach (double value in ValueText.Values(point))
            yield return value;
        for (int i = 0; i < space.Dimension; i++)
            yield return space.Variables[i].Labels.Count > 0
                ? space.Variables[i].Format(point.Point[i])
                : point.Point[i];
        for (int j = 0; j < space.Constraints.Count; j++)
            yield return point.HasValue ? point.Constraints[j] : null;
    }
}
