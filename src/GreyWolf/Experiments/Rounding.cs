using System.Globalization;

namespace GreyWolf;

/// <summary>Decimal rounding: doing it to a setting, and seeing that a spreadsheet has done it.</summary>
internal static class Rounding
{
    // A spreadsheet keeps 15 digits.
    private const double LostInSaving = 1e-14;
    private const int MostDigits = 17;
    private const double LeastStepsInRange = 200;
    private const double HalfWithSlack = 0.5 + 1e-9;

    public static bool AreEqual(double number, double other) =>
        number.Equals(other)
        || Math.Abs(number - other) <= LostInSaving * Math.Abs(number)
        || (!double.IsFinite(number) && !double.IsFinite(other));

    /// <summary>Whether rounding a number to some decimal place, the units at most, gives the other.</summary>
    public static bool CouldGive(double number, double rounded) =>
        AreEqual(number, rounded)
        || (double.IsFinite(rounded) && Math.Abs(number - rounded) <= HalfWithSlack * LastPlace(rounded));

    /// <summary>Whether a rounded number is within half a unit of the other's given significant digit.</summary>
    public static bool KeepsDigits(double number, double rounded, int digits) =>
        Math.Abs(number - rounded) <= HalfWithSlack * Math.Pow(10, Magnitude(number) - digits + 1);

    /// <summary>A setting cut to the decimal place that divides its range into 200 to 2,000 steps, or to further digits.</summary>
    /// <param name="variable">Whose setting it is.</param>
    /// <param name="value">The setting.</param>
    /// <param name="furtherDigits">How many more digits to keep.</param>
    /// <param name="bias">From −0.5, which rounds down, to 0.5, which rounds up.</param>
    public static double ToSetting(Variable variable, double value, int furtherDigits, double bias = 0)
    {
        if (variable.Levels > 0 || value == variable.Min || value == variable.Max)
            return value;

        double halfRange = variable.Upper / 2 - variable.Lower / 2;
        double step = halfRange / (LeastStepsInRange / 2) * (variable.Kind == VariableKind.Log ? value : 1);
        if (!double.IsNormal(step))
            return value;
        int place = Magnitude(step) - furtherDigits;
        double steps = Math.Round(value / Math.Pow(10, place) + bias);

        // Through text, which gives the double nearest to the decimal. Adding 0 turns −0 into 0.
        double rounded = double.Parse(Names.Invariant($"{steps:F0}e{place}"), CultureInfo.InvariantCulture) + 0.0;
        return Math.Clamp(rounded, variable.Min, variable.Max);
    }

    private static int Magnitude(double number) => (int)Math.Floor(Math.Log10(Math.Abs(number)) + 1e-12);

    private static double LastPlace(double number)
    {
        if (double.IsInteger(number))
            return 1;
        int digits = 1;
        while (digits < MostDigits && !AreEqual(number, ToDigits(number, digits)))
            digits++;
        return Math.Pow(10, Magnitude(number) - digits + 1);
    }

    private static double ToDigits(double number, int digits) =>
        double.Parse(number.ToString($"e{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
