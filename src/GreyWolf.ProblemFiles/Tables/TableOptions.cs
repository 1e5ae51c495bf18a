namespace GreyWolf.ProblemFiles;

/// <summary>What to tell <see cref="TableReader"/> where a file does not speak for itself.</summary>
public sealed record TableOptions
{
    /// <summary>The sheet of a workbook. The default is the first visible one with numbers.</summary>
    public string? Sheet { get; init; }
}
