namespace GreyWolf.ProblemFiles;

/// <summary>A formula as written, with the way from an offset in it to a place in its file.</summary>
internal sealed record FormulaText(string Text, Func<int, Place> Locate)
{
    /// <summary>The text with single spaces, by which a constraint or an objective is named.</summary>
    public string OneLine => string.Join(' ', Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    public InputException Error(int offset, string message) => new(Locate(offset), message);
}
