using OxyPlot.Axes;
using static GreyWolf.Names;

namespace GreyWolf.Cli;

/// <summary>
/// The vertical scale for a set of values: logarithmic when they span decades and none is negative.
/// Zero has no logarithm, so it gets a tick of its own below the least decade.
/// </summary>
internal sealed class ValueScale
{
    private const double LeastDecades = 2,
        MostTicks = 8;

    // Beyond this the length of a linear axis overflows.
    private const double LargestDrawn = 1e300;
    private const int LeastExponent = -323;
    private const int GreatestExponent = 308;
    private const int LeastPlainExponent = -3;
    private const int GreatestPlainExponent = 5;
    private readonly double bottom,
        top,
        step;
    private readonly bool hasZero;

    public ValueScale(IReadOnlyCollection<double> values, bool mayBeLogarithmic = true)
    {
        double[] exponents = [.. values.Where(value => value > 0).Select(Math.Log10)];
        IsLogarithmic =
            mayBeLogarithmic
            && exponents.Length > 0
            && !values.Any(value => value < 0)
            && exponents.Max() - exponents.Min() >= LeastDecades;
        if (!IsLogarithmic)
        {
            // A flat line needs a range too, and one that its labels can resolve.
            double least = Height(values.DefaultIfEmpty().Min()),
                most = Height(values.DefaultIfEmpty().Max());
            double margin = least == most ? Math.Abs(most) / 10 : Math.Max((most - least) / 20, Math.Abs(most) * 1e-8);
            if (margin < 1 / LargestDrawn)
                margin = 1;
            (bottom, top) = (least - margin, most + margin);
            return;
        }

        hasZero = values.Contains(0);
        step = Math.Ceiling((exponents.Max() - exponents.Min()) / MostTicks);
        bottom = step * (Math.Floor(exponents.Min() / step) - (hasZero ? 1 : 0));
        top = Math.Ceiling(exponents.Max());
    }

    public bool IsLogarithmic { get; }

    // One axis has one style: 0.1, 1, 10 where all its labels are short, and else 1e-9.
    private bool IsPlain => bottom >= LeastPlainExponent && top <= GreatestPlainExponent;

    /// <summary>Where a value lies along <see cref="Axis"/>.</summary>
    public double Height(double value) =>
        !IsLogarithmic ? Math.Clamp(value, -LargestDrawn, LargestDrawn)
        : value > 0 ? Math.Log10(value)
        : bottom;

    public LinearAxis Axis(string title)
    {
        LinearAxis axis = FigureTheme.Axis(AxisPosition.Left, IsLogarithmic ? $"{title} (log scale)" : title);
        (axis.Minimum, axis.Maximum, axis.IntervalLength, axis.StringFormat) = (bottom, top, 40, "g10");
        if (Math.Max(-bottom, top) is >= 1e4 and < 1e12)
            axis.StringFormat = "#,0.######";
        if (!IsLogarithmic)
            return axis;
        (axis.Minimum, axis.MajorStep, axis.MinorStep) = (bottom - step / 5, step, step);
        axis.LabelFormatter = Label;
        return axis;
    }

    private string Label(double height)
    {
        if (hasZero && height < bottom + step / 2)
            return "0";

        // The axis may reach past the powers of ten that a number can be.
        int exponent = (int)Math.Round(height);
        if (IsPlain)
            return Invariant($"{Math.Pow(10, exponent):#,0.####}");
        return exponent is >= LeastExponent and <= GreatestExponent ? Invariant($"1e{exponent}") : "";
    }
}
