using System.Text.RegularExpressions;

namespace GreyWolf.ProblemFiles;

/// <summary>Recognises the row of units that may stand under a header.</summary>
internal static partial class UnitSpelling
{
    /// <summary>Whether at least half of the words over the values of a row are plainly units.</summary>
    public static bool AreUnits(GridRow row, GridRow data)
    {
        int units = row.Texts().Where((text, column) => data.IsValue(column) && Unit().IsMatch(text)).Count();
        return units > 0 && 2 * units >= row.WordsOver(data);
    }

    // In brackets, with a sign that only units have, or a common symbol with its prefix.
    [GeneratedRegex(
        @"\A(?:[(\[].*[)\]]|\p{L}+(?<![Nn])/\p{L}.*|°.?|%|[pnuµμmckMG]?(?:m|s|g|A|V|W|N|J|K|Pa|Hz|L|l|Ω|[Oo]hm|mol|bar|eV|rad)|sec|min|h|deg.?|rpm|ppm|dBm?|psi|a\.u\.|[Ss]econds?|[Vv]olts?)\z"
    )]
    private static partial Regex Unit();
}
