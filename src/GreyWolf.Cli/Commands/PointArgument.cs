using static GreyWolf.Names;

namespace GreyWolf.Cli;

/// <summary>Reads the point of <c>--at</c>: values between commas, where a list may be written as the JSON output has it.</summary>
internal static class PointArgument
{
    public static double[] Read(string text, SearchSpace space)
    {
        string[] words = text.Split(',', StringSplitOptions.TrimEntries);
        if (words.Length != space.Dimension)
        {
            string names = Shorten(string.Join(", ", space.Blocks.Select(block => Title(block.Variable))));
            throw new InputException(
                $"--at needs one value for each variable ({names}): {space.Dimension} in all, but found {words.Length}."
            );
        }

        foreach (VariableBlock list in space.Blocks.Where(block => block.Variable.IsList))
            Unwrap(list.Variable, words.AsSpan(list.First, list.Count));
        double[] point = [.. space.Variables.Zip(words, ReadValue)];
        if (space.Blocks.FirstOrDefault(block => block.Variable.IsOrdering && !block.IsLegal(point)) is { } ordering)
            throw OptionFactory.Needs(
                "--at",
                $"each item of the ordering '{ordering.Variable.Name}' once",
                string.Join(',', words, ordering.First, ordering.Count)
            );
        return point;
    }

    private static string Title(Variable variable) =>
        variable.IsList ? $"{variable.Count} of {variable.Name}" : variable.Name;

    // A label may have brackets or quotes of its own.
    private static void Unwrap(Variable list, Span<string> words)
    {
        if (words[0].StartsWith('[') && words[^1].EndsWith(']') && list.IndexOf(words[0]) < 0)
        {
            words[0] = words[0][1..].Trim();
            words[^1] = words[^1][..^1].Trim();
        }

        foreach (ref string word in words)
        {
            if (word is ['"', .. var quoted, '"'] && list.IndexOf(word) < 0)
                word = quoted;
        }
    }

    private static double ReadValue(Variable variable, string word)
    {
        double? value = variable.Labels.Count > 0 ? variable.IndexOf(word) : OptionFactory.ReadNumber(word);
        return variable.AsLegal(value ?? double.NaN)
            ?? throw OptionFactory.Needs(
                "--at",
                $"a value of '{variable.Name}' that is {Shorten(variable.Describe(), 200)}",
                word
            );
    }
}
