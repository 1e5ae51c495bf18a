using static GreyWolf.Names;

namespace GreyWolf.Cli;

/// <summary>A point as rows of a name and its values. A long list is wrapped and never cut, since it may be the only copy.</summary>
internal static class PointText
{
    private const int LongestRow = 100;
    private const string Separator = ", ";

    public static string[][] Rows(SearchSpace space, double[] point) =>
        point.Length == 0 ? [] : [.. space.Blocks.SelectMany(block => Rows(block.Variable, [.. block.Of(point)]))];

    public static string Text(Variable variable, double value) =>
        variable.Levels > 0 ? variable.Format(value) : Digits.Text(value);

    private static IEnumerable<string[]> Rows(Variable variable, double[] values)
    {
        string[] texts = [.. values.Select(value => Text(variable, value))];
        int first = 0;
        while (first < texts.Length)
        {
            int fitting = CountFitting(texts.AsSpan(first));
            int equal = CountEqual(texts.AsSpan(first));
            int count = Math.Max(fitting, equal);
            string text = equal > fitting ? $"all {texts[first]}" : string.Join(Separator, texts, first, count);
            yield return [Title(variable, first, count), text];
            first += count;
        }
    }

    private static string Title(Variable variable, int first, int count)
    {
        if (count == variable.Count)
            return variable.Name;
        return count == 1
            ? Invariant($"{variable.Name}[{first + 1}]")
            : Invariant($"{variable.Name}[{first + 1}…{first + count}]");
    }

    private static int CountFitting(ReadOnlySpan<string> texts)
    {
        int length = texts[0].Length;
        for (int count = 1; count < texts.Length; count++)
        {
            length += Separator.Length + texts[count].Length;
            if (length > LongestRow)
                return count;
        }

        return texts.Length;
    }

    private static int CountEqual(ReadOnlySpan<string> texts)
    {
        int other = texts.IndexOfAnyExcept(texts[0]);
        return other < 0 ? texts.Length : other;
    }
}
