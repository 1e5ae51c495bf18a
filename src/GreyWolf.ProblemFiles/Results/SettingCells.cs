using System.Globalization;

namespace GreyWolf.ProblemFiles;

/// <summary>Finds the value of a variable in a cell that has been through a spreadsheet.</summary>
internal static class SettingCells
{
    // A spreadsheet keeps 15 digits, so a bound or a choice with more comes back a little off.
    private const double LostInSaving = 1e-14;

    /// <summary>Null if it is none of the variable's values.</summary>
    public static double? OfNumber(Variable variable, double number) =>
        variable.AsLegal(number)
        ?? variable
            .Choices.Append(variable.Min)
            .Append(variable.Max)
            .Where(legal => Math.Abs(legal - number) <= LostInSaving * Math.Abs(legal))
            .Select(legal => (double?)legal)
            .FirstOrDefault();

    /// <summary>The one label that a text can be, even in another case, or turned into a number as 007 is. Null for none.</summary>
    public static double? OfText(Variable variable, string text)
    {
        // The apostrophe that keeps a spreadsheet from taking the text for a formula.
        string bare = text.StartsWith('\'') ? text[1..].Trim() : text;
        Func<string, bool>[] likenesses =
        [
            label => label.Trim() == text,
            label => label.Trim() == bare,
            label => string.Equals(label.Trim().Normalize(), bare.Normalize(), StringComparison.OrdinalIgnoreCase),
            label => AsNumber(label) is { } number && number == AsNumber(bare.Replace(',', '.')),
        ];
        string[]? alike = likenesses
            .Select(isLike => variable.Labels.Where(isLike).ToArray())
            .FirstOrDefault(labels => labels.Length > 0);
        return alike is [var only] ? variable.IndexOf(only) : null;
    }

    public static bool IsWordOf(Variable variable, string text) =>
        text != "" && AsNumber(text) is null && OfText(variable, text) is not null;

    private static double? AsNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null;
}
