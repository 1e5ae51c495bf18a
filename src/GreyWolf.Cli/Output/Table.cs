using static System.Globalization.CultureInfo;
using static GreyWolf.Names;

namespace GreyWolf.Cli;

/// <summary>A table for people, which a terminal, a web page and LaTeX each show in their own way.</summary>
/// <param name="Header">The columns' titles.</param>
/// <param name="Rows">The cells.</param>
/// <param name="TextColumns">How many columns hold words, on the left, before those that hold numbers.</param>
internal sealed record Table(IReadOnlyList<string> Header, IEnumerable<TableCell[]> Rows, int TextColumns = 1)
{
    public void Print(TextWriter output, string heading) => TextTable.PrintSection(output, heading,
        [[.. Header], .. Rows.Select(row => row.Select(cell => cell.Text + cell.Mark switch { Mark.Best => " *", Mark.Level => " ~", _ => "" }).ToArray())]);
}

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

    /// <summary>A number cut to the digits that a reader needs; a dash for NaN.</summary>
    public static string Format(double number, int digits = 5) => Math.Abs(number) switch
    {
        double.NaN => "–",
        0 => "0",
        double.PositiveInfinity => number > 0 ? "∞" : "-∞",
        >= 1e-3 and < 1e5 => Invariant($"{double.Parse(number.ToString($"g{digits}", InvariantCulture), InvariantCulture)}"),
        _ => Invariant($"{number:0.00e0}"),
    };
}
