using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace GreyWolf.ProblemFiles;

/// <summary>Reads numbers with a decimal point or comma, groups of thousands, Fortran's exponent, or a sign for per cent or money.</summary>
internal static partial class NumberSpelling
{
    // These many digits fit a long, and the power of ten that divides them is exact.
    private const int MostShortDigits = 18;
    private const double Margin = 1e-9;

    // A plain number this short, with two digits of exponent at most, cannot overflow.
    private const int LongestPlain = 100;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18];

    /// <summary>The kind of a number that has only a sign, digits, one mark and an exponent; otherwise null.</summary>
    public static CellKind? PlainKind(ReadOnlySpan<byte> cell)
    {
        if (cell.Length > LongestPlain)
            return null;
        int first = cell[0] is (byte)'-' or (byte)'+' ? 1 : 0;
        int wholeEnd = EndOfDigits(cell, first);
        bool hasMark = wholeEnd < cell.Length && cell[wholeEnd] is (byte)'.' or (byte)',';
        int end = hasMark ? EndOfDigits(cell, wholeEnd + 1) : wholeEnd;
        int decimals = hasMark ? end - wholeEnd - 1 : 0;
        if (wholeEnd - first + decimals == 0 || (end < cell.Length && !IsShortExponent(cell[end..])))
            return null;
        if (!hasMark)
            return CellKind.Whole;
        if (decimals == 3 && end == cell.Length && wholeEnd - first is >= 1 and <= 3 && cell[first] != '0')
            return CellKind.Ambiguous;
        return cell[wholeEnd] == '.' ? CellKind.Point : CellKind.Comma;
    }

    public static CellKind? Kind(string text) =>
        (Read(text, '.'), Read(text, ',')) switch
        {
            (null, null) => null,
            (_, null) => CellKind.Point,
            (null, _) => CellKind.Comma,
            var (point, comma) => point == comma ? CellKind.Whole : CellKind.Ambiguous,
        };

    /// <summary>The finite number in a cell that has no unit sign, if it is spelt plainly; otherwise null.</summary>
    public static double? ReadPlain(ReadOnlySpan<byte> cell, char decimalMark)
    {
        if (ReadShort(cell, decimalMark) is { } exact)
            return exact;
        if (decimalMark == ',')
            return null;
        bool isRead = double.TryParse(cell, NumberStyles.Float, NumberFormatInfo.InvariantInfo, out double number);
        return isRead && double.IsFinite(number) ? number : null;
    }

    public static double? Read(ReadOnlySpan<byte> cell, char decimalMark) =>
        ReadPlain(cell, decimalMark) ?? Read(Encoding.UTF8.GetString(cell), decimalMark);

    /// <summary>The finite number in a cell, or null.</summary>
    public static double? Read(string text, char decimalMark)
    {
        text = text.Replace('−', '-');
        string sign = UnitSign(text);
        if (sign != "")
        {
            // Accountants write a debt in brackets.
            if (sign != "%" && text is ['(', .. var debt, ')'])
                text = "-" + debt;
            Match parts = Signed().Match(text);
            if (!parts.Success || (sign == "%" && !text.EndsWith('%')))
                return null;
            text = parts.Groups["minus"].Value + parts.Groups["digits"].Value;
        }

        if (decimalMark == ',')
            text = text.Replace('.', '\0').Replace(',', '.').Replace('\0', ',');
        if (Grouped().Match(text) is { Success: true } match)
            text = text.Replace(match.Groups[1].Value, "", StringComparison.Ordinal);

        // Moving the point rounds once, so 0.7% is the same number as 0.007.
        text = sign == "%" ? text + "e-2" : WithoutFortranExponent(text);
        bool isRead = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        return isRead && double.IsFinite(number) ? number : null;
    }

    /// <summary>The sign for per cent or a currency in a cell; empty if there is none.</summary>
    public static string UnitSign(string text)
    {
        foreach (char c in text)
        {
            if (c == '%' || char.GetUnicodeCategory(c) == UnicodeCategory.CurrencySymbol)
                return c.ToString();
        }

        return "";
    }

    /// <summary>Writes 0.2D-02 as 0.2E-02. Without a point or a sign, as in 3D2, it is more likely a label.</summary>
    public static string WithoutFortranExponent(string text) =>
        text.AsSpan().ContainsAny('D', 'd') && Fortran().IsMatch(text)
            ? text.Replace('D', 'E').Replace('d', 'E')
            : text;

    private static double? ReadShort(ReadOnlySpan<byte> cell, char decimalMark)
    {
        long digits = 0;
        int count = 0;
        int beforeMark = -1;
        bool isNegative = cell is [(byte)'-', ..];
        foreach (byte c in cell[(isNegative ? 1 : 0)..])
        {
            if (char.IsAsciiDigit((char)c) && ++count <= MostShortDigits)
                digits = 10 * digits + (c - '0');
            else if (c == decimalMark && beforeMark < 0)
                beforeMark = count;
            else
                return null;
        }

        if (count == 0)
            return null;
        double? size = Divide(digits, PowersOfTen[beforeMark < 0 ? 0 : count - beforeMark]);
        return isNegative ? -size : size;
    }

    // The quotient, corrected by its exact remainder; null if it is too near a tie to be sure of its last bit.
    private static double? Divide(long digits, double power)
    {
        double rounded = digits;
        double quotient = rounded / power;
        double remainder = Math.FusedMultiplyAdd(-quotient, power, rounded) + (digits - (long)rounded);
        double correction = remainder / power;
        double result = quotient + correction * (1 + Margin);
        return result == quotient + correction * (1 - Margin) ? result : null;
    }

    private static int EndOfDigits(ReadOnlySpan<byte> cell, int index)
    {
        while (index < cell.Length && char.IsAsciiDigit((char)cell[index]))
            index++;
        return index;
    }

    private static bool IsShortExponent(ReadOnlySpan<byte> rest)
    {
        int first = rest is [_, (byte)'-' or (byte)'+', ..] ? 2 : 1;
        return rest[0] is (byte)'e' or (byte)'E'
            && rest.Length - first is 1 or 2
            && EndOfDigits(rest, first) == rest.Length;
    }

    [GeneratedRegex(@"\A[+-]?[1-9][0-9]{0,2}([, '’\u00A0\u202F\u2009])[0-9]{3}(?:\1[0-9]{3})*(?:\.[0-9]*)?\z")]
    private static partial Regex Grouped();

    [GeneratedRegex(
        @"\A(?<minus>[+-]?)(?:\p{Sc}\s*(?<digits>-?[0-9.,](?:.*[0-9])?)|(?<digits>[0-9.,](?:.*[0-9])?)\s*[%\p{Sc}])\z"
    )]
    private static partial Regex Signed();

    [GeneratedRegex(@"\A[+-]?(?:[0-9]*\.[0-9]*[Dd][+-]?|[0-9]+[Dd][+-])[0-9]+\z")]
    private static partial Regex Fortran();
}
