namespace GreyWolf.ProblemFiles;

/// <summary>A problem's outputs as columns of a table, and the formulas that read them.</summary>
/// <param name="used">The names that the formulas take from outside.</param>
/// <param name="listed">The outputs of an experiment; null for a program.</param>
/// <param name="formulas">The formulas.</param>
internal sealed class MeasuredOutputs(
    IReadOnlyList<OutsideName> used,
    IReadOnlyList<string>? listed,
    ProgramFormulas formulas
)
{
    public IReadOnlyList<string> Columns { get; } =
        listed ?? [.. used.Where(name => name.Fallback is null).Select(name => name.Name)];

    /// <summary>The columns, and for a program the constants that an output of the same name would hide.</summary>
    public IEnumerable<string> Readable => listed ?? used.Select(name => name.Name);

    /// <summary>Whether a trial is incomplete without this output.</summary>
    public bool Needs(string output) => Columns.Contains(output) && used.Any(name => name.Name == output);

    public double Evaluate(IReadOnlyDictionary<string, double> outputs, Evaluation evaluation) =>
        formulas.Evaluate(
            [
                .. used.Select(name =>
                    ProgramOutput.Of(outputs.TryGetValue(name.Name, out double value) ? value : name.Fallback!.Value)
                ),
            ],
            evaluation
        );
}
