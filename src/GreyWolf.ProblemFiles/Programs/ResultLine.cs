using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using static GreyWolf.Names;

namespace GreyWolf.ProblemFiles;

/// <summary>Reads a program's result: a JSON object, or one number that is named value.</summary>
internal static partial class ResultLine
{
    private const string NumberName = "value";

    /// <summary>Whether a line is meant as a result. Broken JSON counts, since waiting for a better line would hang.</summary>
    public static bool IsOne(string line) => line is ['{', .., '}'] || ReadNumber(line) is not null;

    /// <summary>Fills in the value of each output, or says what is wrong with the line.</summary>
    public static string? Read(string? line, IReadOnlyList<OutsideName> outputs, Span<double> values)
    {
        if (line is null)
            return "The program printed no result.";
        var found = ReadNumber(line) is { } number ? new() { [NumberName] = (number, "") } : ReadObject(line);
        if (found is null)
            return $"The program's last line is neither a number nor a JSON object: '{Shorten(line, 100)}'.";
        for (int i = 0; i < outputs.Count; i++)
        {
            var (name, fallback) = outputs[i];
            bool isGiven = found.TryGetValue(name, out var given);
            if ((isGiven ? given.Number : fallback) is { } value)
                values[i] = value;
            else if (isGiven)
                return $"The program's output '{Shorten(name)}' is {Shorten(given.Written)}, but a number is needed.";
            else if (line[0] != '{')
                return $"The program gave no '{Shorten(name)}': it printed one number, which is named '{NumberName}'.";
            else
                return $"The program gave no '{Shorten(name)}'. {Suggest(name, found.Keys.Select(key => Shorten(key)))}".TrimEnd();
        }

        return null;
    }

    private static double? ReadNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? number
            : text.ToUpperInvariant() switch
            {
                "INF" or "+INF" => double.PositiveInfinity,
                "-INF" => double.NegativeInfinity,
                _ => null,
            };

    private static Dictionary<string, (double? Number, string Written)>? ReadObject(string line)
    {
        if (line[0] != '{')
            return null;
        if (line.Contains("NaN", StringComparison.Ordinal) || line.Contains("Infinity", StringComparison.Ordinal))
            line = TextOrNotFinite().Replace(line, match => match.Value[0] == '"' ? match.Value : $"\"{match.Value}\"");
        try
        {
            using var json = JsonDocument.Parse(line);
            Dictionary<string, (double?, string)> found = [];
            foreach (JsonProperty key in json.RootElement.EnumerateObject())
            {
                string written = key.Value.GetRawText();
                bool isNotFinite = written is "\"NaN\"" or "\"Infinity\"" or "\"-Infinity\"";
                double? number = ReadNumber(isNotFinite ? written[1..^1] : written);
                found[key.Name] = (number, written);
            }

            return found;
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    // Python writes these words bare, which JSON does not allow. Strings are matched only to pass over them.
    [GeneratedRegex("""(?>"(?:[^"\\]+|\\.)*"?)|NaN|-?Infinity""")]
    private static partial Regex TextOrNotFinite();
}
