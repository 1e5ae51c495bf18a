using static System.Globalization.CultureInfo;
using static GreyWolf.Names;

namespace GreyWolf.Cli;

/// <summary>What sets a cell apart.</summary>
internal enum Mark
{
    None,
    Best,

    /// <summary>Not significantly worse than the best.</summary>
    Level,
    Good,
    Bad,
}

internal readonly record struct TableCell(string Text, Mark Mark = Mark.None)
{
    public static implicit operator TableCell(string text) => new(text);

    public static implicit operator TableCell(long count) => new(Invariant($"{count:N0}"));

    public static implicit operator TableCell(double number) => new(Format(number));

    public static TableCell[] Row(IEnumerable<string> texts) => [.. texts.Select(text => new TableCell(text))];

    /// <summary>A number cut to the digits that a reader needs; a dash for NaN.</summary>
    public static string Format(double number, int digits = 5) =>
        Math.Abs(number) switch
        {
            double.NaN => "–",
            0 => "0",
            double.PositiveInfinity => number > 0 ? "∞" : "-∞",
            >= 1e-3 and < 1e5 => Invariant(
                $"{double.Parse(number.ToString($"g{digits}", InvariantCulture), InvariantCulture)}"
            ),
            _ => Invariant($"{number:0.00e0}"),
        };
}
