using System.CommandLine;
using System.Globalization;

namespace GreyWolf.Cli;

/// <summary>Options with commas between their values.</summary>
internal static class ListOptionFactory
{
    private const int MostNumbers = 10_000;

    public static Option<T[]> Required<T>(string name, string description, Func<string, T> read)
    {
        Option<T[]> option = OptionFactory.Parsed<T[]>(name, "A,B,…", description, text =>
            [.. Split(name, text).Select(read)]
        );
        option.Required = true;
        return option;
    }

    private static string[] Split(string option, string text) =>
        text.Split(',', StringSplitOptions.TrimEntries) is var words && !words.Contains("")
            ? words
            : throw OptionFactory.Needs(option, "a list with one comma between its values", text);

    /// <summary>Whole numbers from 1, and ranges of them.</summary>
    public static Option<int[]> Numbers(string name, string description) =>
        OptionFactory.Parsed<int[]>(name, "N,N-M,…", description, text => ReadNumbers(name, text));

    private static int[] ReadNumbers(string option, string text)
    {
        IEnumerable<int> listed = Split(option, text).SelectMany(word => ReadRange(option, word));
        int[] numbers = [.. listed.Distinct().Take(MostNumbers + 1)];
        if (numbers.Length > MostNumbers)
            throw OptionFactory.Needs(option, Names.Invariant($"at most {MostNumbers:N0} numbers"), text);
        return numbers;
    }

    private static IEnumerable<int> ReadRange(string option, string word) =>
        word.Split('-').Select(ReadCount).ToArray() switch
        {
            [> 0 and var one] => [one],
            [> 0 and var first, var last] when first <= last => Enumerable.Range(first, last - first + 1),
            _ => throw OptionFactory.Needs(option, "whole numbers from 1 or rising ranges such as 2-5", word),
        };

    private static int ReadCount(string text) =>
        int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int count) ? count : 0;
}
