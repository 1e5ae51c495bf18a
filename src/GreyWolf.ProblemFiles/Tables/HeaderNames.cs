namespace GreyWolf.ProblemFiles;

/// <summary>Makes the names of columns from a header row.</summary>
internal static class HeaderNames
{
    /// <summary>A name without the differences that people overlook: case and spaces.</summary>
    public static string Key(string name) => string.Concat(name.Where(c => !char.IsWhiteSpace(c))).ToUpperInvariant();

    /// <summary>The first name of a header that is written as a comment, without the sign for that.</summary>
    public static string Uncommented(string name) => name.TrimStart('#', '%', '!', '/').TrimStart();

    /// <summary>The cells of a header, mended where splitting at spaces made more of them than the data has columns.</summary>
    public static string[] Of(GridRow header, int width, bool isSpaced)
    {
        string[] names = header.Texts();
        if (!isSpaced || names.Length <= width)
            return names;

        // A label such as "Data:" or "#" names no column.
        int first = names[0].EndsWith(':') || Uncommented(names[0]) == "" ? 1 : 0;
        string[][] readings =
        [
            names[first..],
            Join(names, first, column => names[column][0] is '(' or '['),
            Join(names, first, header.IsClose),
        ];
        return Array.Find(readings, reading => reading.Length == width) ?? names[first..];
    }

    private static string[] Join(string[] words, int first, Func<int, bool> continuesName)
    {
        List<string> names = [];
        for (int column = first; column < words.Length; column++)
        {
            if (column > first && words[column] != "" && continuesName(column))
                names[^1] += " " + words[column];
            else
                names.Add(words[column]);
        }

        return [.. names];
    }
}
