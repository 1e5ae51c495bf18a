using System.Globalization;
using static GreyWolf.Names;

namespace GreyWolf.Cli;

/// <summary>Rounds numbers for people. The digits that all of a number's range shares say nothing, and are not counted.</summary>
internal static class Digits
{
    /// <summary>With so many, a double is itself.</summary>
    public const int All = 17;

    private const double SmallestPlain = 1e-5;
    private const double LargestPlain = 1e15;

    /// <summary>A number to so many digits of itself or of the width of its range, whichever is finer.</summary>
    public static string Text(double value, double width, int digits) =>
        Text(Round(value, Needed(value, width, digits)));

    /// <summary>The shortest text that reads back as the number.</summary>
    public static string Text(double value)
    {
        double size = Math.Abs(value);
        string shortest = Invariant($"{value + 0}");
        if (size is >= SmallestPlain and < LargestPlain)
            return Invariant($"{decimal.Parse(shortest, NumberStyles.Float, CultureInfo.InvariantCulture)}");
        return shortest.Replace('E', 'e');
    }

    /// <summary>The significant digits that show so many of a number or of the width of its range.</summary>
    public static int Needed(double value, double width, int digits) =>
        width > 0 && width < Math.Abs(value) && double.IsFinite(value)
            ? Math.Min(All, digits + Exponent(value) - Exponent(width))
            : digits;

    /// <summary>The nearest number with so many significant digits.</summary>
    public static double Round(double value, int digits)
    {
        if (digits >= All || !double.IsFinite(value))
            return value;
        double rounded = double.Parse(Scientific(value, digits), CultureInfo.InvariantCulture);
        return double.IsFinite(rounded) ? rounded : value;
    }

    /// <summary>The power of ten of a finite number's first digit, after rounding to so many digits.</summary>
    public static int Exponent(double value, int digits = 15) =>
        int.Parse(Scientific(value, digits).Split('e')[1], CultureInfo.InvariantCulture);

    private static string Scientific(double value, int digits) =>
        value.ToString(Invariant($"e{digits - 1}"), CultureInfo.InvariantCulture);
}
