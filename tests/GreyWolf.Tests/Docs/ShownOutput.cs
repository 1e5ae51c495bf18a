using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace GreyWolf.Tests;

/// <summary>
/// Compares what a page shows with what was printed. A line of … stands for any lines. Words must agree, and so must
/// numbers: exactly, within 1 % in a block marked "roughly", and not at all in one marked "varies".
/// </summary>
internal static partial class ShownOutput
{
    private const string Gap = "…";
    private const double Roughly = 0.01;

    // Another system's Math.Exp may differ in the last bit, and a search then takes another path.
    public static bool ChecksNumbers { get; } =
        OperatingSystem.IsLinux() && RuntimeInformation.ProcessArchitecture == Architecture.X64;

    public static bool Matches(string shown, string printed, string manner) =>
        Matches(Lines(shown), Lines(printed), manner);

    private static string[] Lines(string text) =>
        text.TrimEnd().ReplaceLineEndings("\n").Split('\n', StringSplitOptions.TrimEntries);

    private static bool Matches(ReadOnlySpan<string> shown, ReadOnlySpan<string> printed, string manner)
    {
        if (shown.IsEmpty)
            return printed.IsEmpty;
        if (shown[0] != Gap)
            return !printed.IsEmpty && Agree(shown[0], printed[0], manner) && Matches(shown[1..], printed[1..], manner);
        for (int skipped = 0; skipped <= printed.Length; skipped++)
        {
            if (Matches(shown[1..], printed[skipped..], manner))
                return true;
        }

        return false;
    }

    private static bool Agree(string shown, string printed, string manner)
    {
        if (shown.StartsWith("vectors ", StringComparison.Ordinal))
            return printed.StartsWith("vectors ", StringComparison.Ordinal);
        if (Words(shown) != Words(printed))
            return false;
        if (manner == "varies" || !ChecksNumbers || LineThatVaries().IsMatch(shown))
            return true;
        return manner == "roughly"
            ? Numbers(shown)
                .Zip(Numbers(printed))
                .All(pair => Math.Abs(pair.First - pair.Second) <= Roughly * Math.Abs(pair.Second))
            : shown == printed;
    }

    private static string Words(string line) =>
        string.Join(' ', Number().Replace(line, "#").Split(' ', StringSplitOptions.RemoveEmptyEntries));

    private static IEnumerable<double> Numbers(string line) =>
        Number().Matches(line).Select(match => double.Parse(match.Value, CultureInfo.InvariantCulture));

    [GeneratedRegex(@"[-+]?\d+(,\d{3}(?!\d))*(\.\d+)?(e[-+]?\d+)?")]
    private static partial Regex Number();

    [GeneratedRegex("^seconds |^found at |from the journal|^Began the journal")]
    private static partial Regex LineThatVaries();
}
