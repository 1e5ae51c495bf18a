using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace GreyWolf.ProblemFiles;

/// <summary>Spells a point for a program: as a line of JSON, and in place of each {name} in its command.</summary>
/// <param name="space">The variables.</param>
/// <param name="isAsciiOnly">Whether JSON has \u escapes for all other text. Python on Windows reads a pipe in the ANSI code page.</param>
internal sealed partial class ProgramInput(SearchSpace space, bool isAsciiOnly = false)
{
    private const double LargestWhole = 9e15;
    private readonly Dictionary<string, (Variable Variable, int First)> byName = space
        .Blocks.Where(block => block.Variable.IsList)
        .Select(list => (list.Variable, list.First))
        .Concat(space.Variables.Select((variable, index) => (variable, index)))
        .ToDictionary(entry => entry.Item1.Name);
    private readonly string[] keys = [.. space.Blocks.Select(block => Quote(block.Variable.Name, isAsciiOnly))];

    public bool HasPlaceholder(string argument) =>
        Placeholder().Matches(argument).Any(match => byName.ContainsKey(match.Groups[1].Value));

    /// <summary>One pass, so that a choice such as {other} stays as it is. Braces around anything else are left alone.</summary>
    public string Fill(string argument, double[] point)
    {
        return Placeholder().Replace(argument, Value);

        string Value(Match match)
        {
            if (!byName.TryGetValue(match.Groups[1].Value, out var named))
                return match.Value;
            var (variable, first) = named;
            return variable.IsList
                ? Json(variable, point.AsSpan(first, variable.Count))
                : Spell(variable, point[first]);
        }
    }

    public string Line(ReadOnlySpan<double> point)
    {
        var line = new StringBuilder("{");
        for (int i = 0; i < keys.Length; i++)
        {
            VariableBlock block = space.Blocks[i];
            line.Append(i == 0 ? "" : ",").Append(keys[i]).Append(':').Append(Json(block.Variable, block.Of(point)));
        }

        return line.Append('}').ToString();
    }

    private static string Quote(string text, bool isAsciiOnly)
    {
        string quoted = $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";
        if (!isAsciiOnly || Ascii.IsValid(quoted))
            return quoted;
        return string.Concat(quoted.Select(unit => char.IsAscii(unit) ? unit.ToString() : $"\\u{(int)unit:X4}"));
    }

    private string Json(Variable variable, ReadOnlySpan<double> values) =>
        variable.IsList
            ? $"[{string.Join(',', values.ToArray().Select(value => Json(variable, value)))}]"
            : Json(variable, values[0]);

    private string Json(Variable variable, double value) =>
        variable.Labels.Count > 0 ? Quote(variable.Format(value), isAsciiOnly) : Spell(variable, value);

    // A large whole number would otherwise get an exponent, which no parser of integers reads.
    private static string Spell(Variable variable, double value) =>
        variable.Labels.Count == 0 && double.IsInteger(value) && Math.Abs(value) <= LargestWhole
            ? ((long)value).ToString(CultureInfo.InvariantCulture)
            : variable.Format(value);

    [GeneratedRegex(@"\{([^{}]+)\}")]
    private static partial Regex Placeholder();
}
