namespace GreyWolf.ProblemFiles;

public sealed partial class LoadedProblem
{
    /// <summary>What must be measured at a point: the outputs of its [experiment], or those that it needs of its program.</summary>
    public IReadOnlyList<string> Outputs => Measured?.Columns ?? [];

    internal MeasuredOutputs? Measured { get; init; }

    internal ExperimentSection? Experiment { get; init; }

    /// <summary>Refuses a problem whose outputs only people or a scheduler can supply.</summary>
    /// <exception cref="InputException">The file has an [experiment].</exception>
    public void RequireComputable()
    {
        if (Experiment is not null)
            throw Experiment.Refusal();
    }

    /// <summary>Reads a table with a column for each variable and each of the <see cref="Outputs"/>, and applies the formulas to it.</summary>
    /// <param name="path">The file. A row with empty outputs is pending. An output may also be "failed" or "withdrawn".</param>
    /// <param name="options">How to read it, where it does not speak for itself.</param>
    /// <param name="notify">Hears what the user should know about how it was read.</param>
    /// <returns>What to tell an <see cref="GreyWolf.Experiment"/> that has this problem's <see cref="Identity"/>.</returns>
    /// <exception cref="InputException">The file or a column is missing, or a cell is wrong.</exception>
    public IReadOnlyList<Measurement> ReadMeasurements(
        string path,
        TableOptions? options = null,
        Action<string>? notify = null
    )
    {
        SearchSpace space = Problem.Space;
        Variable[] ofTexts =
        [
            .. space.Blocks.Select(block => block.Variable).Where(variable => variable.Labels.Count > 0),
        ];
        options = (options ?? new TableOptions()) with
        {
            ColumnsInUse = [.. space.Variables.Select(variable => variable.Name), .. Outputs],
            IsDataText = text =>
                ResultsTable.IsVerdict(text) || ofTexts.Any(variable => SettingCells.IsWordOf(variable, text)),
        };
        InputTable table = TableReader.Read(path, options);
        try
        {
            return new ResultsTable(table, Problem, Measured, notify).Read();
        }
        finally
        {
            foreach (string notice in table.Notices)
                notify?.Invoke(notice);
        }
    }
}
