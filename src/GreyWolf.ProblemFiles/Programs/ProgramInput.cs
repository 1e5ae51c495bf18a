using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace GreyWolf.ProblemFiles;

/// <summary>Spells a point for a program: as a line of JSON, and in place of each {name} in its command.</summary>
internal sealed partial class ProgramInput(IReadOnlyList<Variable> variables)
{
    private const double LargestWhole = 9e15;
    private readonly Dictionary<string, int> indices = variables
        .Index()
        .ToDictionary(entry => entry.Item.Name, entry => entry.Index);
    private readonly string[] keys = [.. variables.Select(variable => Quote(variable.Name))];

    public bool HasPlaceholder(string argument) =>
        Placeholder().Matches(argument).Any(match => indices.ContainsKey(match.Groups[1].Value));

    /// <summary>One pass, so that a choice such as {other} stays as it is. Braces around anything else are left alone.</summary>
    public string Fill(string argument, double[] point) =>
        Placeholder()
            .Replace(argument, match =>
                indices.TryGetValue(match.Groups[1].Value, out int i) ? Spell(i, point[i]) : match.Value
            );

    public string Line(ReadOnlySpan<double> point)
    {
        var line = new StringBuilder("{");
        for (int i = 0; i < keys.Length; i++)
        {
            string value = Spell(i, point[i]);
            line.Append(i == 0 ? "" : ",")
                .Append(keys[i])
                .Append(':')
                .Append(variables[i].Labels.Count > 0 ? Quote(value) : value);
        }

        return line.Append('}').ToString();
    }

    public static string Quote(string text) =>
        $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    // A large whole number would otherwise get an exponent, which no parser of integers reads.
    private string Spell(int index, double value) =>
        variables[index].Labels.Count == 0 && double.IsInteger(value) && Math.Abs(value) <= LargestWhole
            ? ((long)value).ToString(CultureInfo.InvariantCulture)
            : variables[index].Format(value);

    [GeneratedRegex(@"\{([^{}]+)\}")]
    private static partial Regex Placeholder();
}
