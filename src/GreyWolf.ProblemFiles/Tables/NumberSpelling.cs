using System.Globalization;
using System.Text.RegularExpressions;

namespace GreyWolf.ProblemFiles;

/// <summary>Reads numbers with a decimal point or a decimal comma, and with or without groups of thousands.</summary>
internal static partial class NumberSpelling
{
    public static bool IsNumber(object cell) => Read(cell, '.') is not null || Read(cell, ',') is not null;

    public static bool IsMissing(object cell) =>
        cell is string text
        && text.ToUpperInvariant() is "" or "NA" or "N/A" or "NAN" or "NULL" or "NONE" or "-" or "?" or ['#', ..];

    /// <summary>The decimal mark that a cell proves: none for 12, nor for 1,234, which can be read both ways.</summary>
    public static char? ProvenMark(object cell) =>
        (Read(cell, '.'), Read(cell, ',')) switch
        {
            (not null, null) => '.',
            (null, not null) => ',',
            _ => null,
        };

    /// <summary>The finite number in a cell, or null.</summary>
    public static double? Read(object cell, char decimalMark)
    {
        if (cell is not string text)
            return double.IsFinite((double)cell) ? (double)cell : null;
        text = text.Replace('−', '-');
        if (decimalMark == ',')
            text = text.Replace('.', '\0').Replace(',', '.').Replace('\0', ',');
        if (Grouped().Match(text) is { Success: true } match)
            text = text.Replace(match.Groups[1].Value, "", StringComparison.Ordinal);
        return
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number)
            ? number
            : null;
    }

    [GeneratedRegex(@"\A[+-]?[1-9][0-9]{0,2}([, '’\u00A0\u202F\u2009])[0-9]{3}(?:\1[0-9]{3})*(?:\.[0-9]*)?\z")]
    private static partial Regex Grouped();
}
