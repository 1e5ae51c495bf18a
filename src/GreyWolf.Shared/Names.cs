using System.Globalization;

namespace GreyWolf;

/// <summary>Finding things by name, and the wording that error messages share.</summary>
internal static class Names
{
    /// <summary>Formats a message the same in every locale.</summary>
    public static string Invariant(FormattableString message) => message.ToString(CultureInfo.InvariantCulture);

    /// <summary>A sentence that names the nearest known name, or lists them when none is near.</summary>
    public static string Suggest(string name, IEnumerable<string> known, int longestList = 16)
    {
        const int longestName = 100;
        string[] all = [.. known.Distinct()];
        if (all.Length == 0)
            return "";
        if (name.Length <= longestName)
        {
            var (nearest, distance) = all.Select(other => (other, Distance(name, other))).MinBy(pair => pair.Item2);
            if (distance <= Math.Max(1, name.Length / 3) && distance < name.Length)
                return $"Did you mean '{Shorten(nearest, longestName)}'?";
        }

        string listed = string.Join(", ", all.Take(longestList).Select(other => Shorten(other)));
        return all.Length > longestList ? $"Known: {listed}, …" : $"Known: {listed}.";
    }

    /// <summary>The option of a name, in any letter case, or a refusal that suggests one.</summary>
    public static T Pick<T>(string what, string name, IEnumerable<(string Name, T Part)> options)
    {
        foreach (var option in options)
        {
            if (string.Equals(option.Name, name, StringComparison.OrdinalIgnoreCase))
                return option.Part;
        }

        throw new ArgumentException(
            $"There is no {what} '{Shorten(name)}'. {Suggest(name, options.Select(option => option.Name))}"
        );
    }

    /// <summary>A library's refusal, without the name of the C# parameter.</summary>
    public static string Reason(ArgumentException refusal) =>
        refusal.Message.Split($" (Parameter '{refusal.ParamName}')")[0];

    /// <summary>Shortens a user's text to fit one line of a message.</summary>
    public static string Shorten(string text, int length = 60)
    {
        string line = string.Concat(text.Take(length).Select(c => char.IsControl(c) ? ' ' : c));
        return text.Length <= length ? line : line + "…";
    }

    // Edit distance that ignores case and counts a swap of neighbours once.
    private static int Distance(string a, string b)
    {
        a = a.ToUpperInvariant();
        b = b.ToUpperInvariant();
        if (Math.Abs(a.Length - b.Length) > a.Length)
            return int.MaxValue;
        var cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    cost[i, j] = i + j;
                    continue;
                }

                int substitution = cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                int insertionOrDeletion = Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1;
                cost[i, j] = Math.Min(substitution, insertionOrDeletion);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }

        return cost[a.Length, b.Length];
    }
}
