using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using static GreyWolf.Names;

namespace GreyWolf.ProblemFiles;

/// <summary>Reads a program's result: a JSON object of numbers and lists, or one number that is named value.</summary>
internal static partial class ResultLine
{
    private const string NumberName = "value";

    /// <summary>Whether a line is meant as a result. Broken JSON counts, since waiting for a better line would hang.</summary>
    public static bool IsOne(string line) => line is ['{', .., '}'] || ReadNumber(line) is not null;

    /// <summary>Fills in the value of each output, or says what is wrong with the line.</summary>
    public static string? Read(string? line, IReadOnlyList<OutsideName> outputs, Span<ProgramOutput> values)
    {
        if (line is null)
            return "The program printed no result.";
        var found = ReadNumber(line) is { } number
            ? new() { [NumberName] = new(ProgramOutput.Of(number)) }
            : ReadObject(line);
        if (found is null)
        {
            string advice = line switch
            {
                ['[', .., ']'] => " A list needs a name, as in {\"residuals\": […]}.",
                "}" => " Print the object on one line.",
                _ => "",
            };
            return $"The program's last line is neither a number nor a JSON object: '{Shorten(line, 100)}'.{advice}";
        }

        for (int i = 0; i < outputs.Count; i++)
        {
            var (name, fallback) = outputs[i];
            if (found.TryGetValue(name, out Reading given))
            {
                if (given.Fault is not null)
                    return $"The program's output '{Shorten(name)}' {given.Fault}.";
                values[i] = given.Output;
            }
            else if (fallback is { } value)
                values[i] = ProgramOutput.Of(value);
            else if (line[0] != '{')
                return $"The program gave no '{Shorten(name)}': it printed one number, which is named '{NumberName}'.";
            else
                return $"The program gave no '{Shorten(name)}'. {Suggest(name, found.Keys.Select(key => Shorten(key)))}".TrimEnd();
        }

        return null;
    }

    private static double? ReadNumber(string text) =>
        double.TryParse(
            NumberSpelling.WithoutFortranExponent(text),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out double number
        )
            ? number
            : text.ToUpperInvariant() switch
            {
                "INF" or "+INF" => double.PositiveInfinity,
                "-INF" => double.NegativeInfinity,
                _ => null,
            };

    private static Dictionary<string, Reading>? ReadObject(string line)
    {
        if (line[0] != '{')
            return null;
        if (line.Contains("NaN", StringComparison.Ordinal) || line.Contains("Infinity", StringComparison.Ordinal))
            line = TextOrNotFinite().Replace(line, match => match.Value[0] == '"' ? match.Value : $"\"{match.Value}\"");
        try
        {
            using var json = JsonDocument.Parse(line);
            Dictionary<string, Reading> found = [];
            foreach (JsonProperty key in json.RootElement.EnumerateObject())
                found[key.Name] = ReadOutput(key.Value);
            return found;
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    private static Reading ReadOutput(JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.Array)
            return ReadList(value);
        return ReadNumber(value) is { } number
            ? new(ProgramOutput.Of(number))
            : new(default, $"is {Shorten(value.GetRawText())}, but a number is needed");
    }

    private static Reading ReadList(JsonElement list)
    {
        var numbers = new double[list.GetArrayLength()];
        if (numbers.Length == 0)
            return new(default, "is an empty list");
        int count = 0;
        foreach (JsonElement cell in list.EnumerateArray())
        {
            if (ReadNumber(cell) is not { } number)
                return new(
                    default,
                    Invariant($"has {Shorten(cell.GetRawText())} in place {count + 1:N0}, but a number is needed")
                );
            numbers[count++] = number;
        }

        return new(new ProgramOutput(numbers, IsList: true));
    }

    private static double? ReadNumber(JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out double number))
            return number;
        string written = value.GetRawText();
        bool isNotFinite = written is "\"NaN\"" or "\"Infinity\"" or "\"-Infinity\"";
        return ReadNumber(isNotFinite ? written[1..^1] : written);
    }

    // Python writes these words bare, which JSON does not allow. Strings are matched only to pass over them.
    [GeneratedRegex("""(?>"(?:[^"\\]+|\\.)*"?)|NaN|-?Infinity""")]
    private static partial Regex TextOrNotFinite();

    private readonly record struct Reading(ProgramOutput Output, string? Fault = null);
}
