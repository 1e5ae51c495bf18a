using System.Globalization;
using static GreyWolf.Names;

namespace GreyWolf;

/// <summary>One setting to search over, or a list or an ordering of them. Immutable, and valid once built.</summary>
public sealed partial class Variable
{
    private const double MostSteps = 1e15;
    private const double LargestExactPowerOfTen = 1e22;

    // The share of a step by which rounding may miss the grid.
    private const double GridTolerance = 1e-9;
    private readonly double[] choices = [];
    private readonly string[] labels = [];
    private readonly Dictionary<string, int>? labelIndexes;

    // 10^(decimals of min and step), or 0 when they are not short decimals.
    private readonly double decimalScale;

    private Variable(string name, VariableKind kind, double min, double max, double step = 0)
    {
        if (string.IsNullOrWhiteSpace(name))
            throw new ArgumentException("A variable needs a name.");
        Name = name;
        Kind = kind;
        Min = min;
        Max = max;
        Step = step;
        Require(
            double.IsFinite(min) && double.IsFinite(max),
            $"needs finite bounds, but has min = {min} and max = {max}"
        );
        Require(min <= max, $"has min = {min} above max = {max}");
        Lower = min;
        Upper = max;
        if (kind == VariableKind.Log)
        {
            Require(min > 0, $"is on a log scale, so min must be above 0, but is {min}");
            Lower = Math.Log(min);
            Upper = Math.Log(max);
        }
        else if (kind != VariableKind.Real)
        {
            Require(step > 0 && double.IsFinite(step), $"needs a step above 0, but has {step}");
            Require((max - min) / step <= MostSteps, $"has more than {MostSteps:0e0} steps; make it continuous");
            decimalScale = DecimalScale(min, max, step);
            double steps = Math.Round((max - min) / step);
            bool overshoots = min + steps * step - max > GridTolerance * step && OnGrid(steps) > max;
            Levels = overshoots ? (long)steps : (long)steps + 1;
            Max = Math.Min(max, OnGrid(Levels - 1));

            // Half a step beyond each end makes the ends as likely as the rest.
            Lower = Levels == 1 ? min : min - step / 2;
            Upper = Levels == 1 ? min : Max + step / 2;
            Require(double.IsFinite(Lower) && double.IsFinite(Upper), $"has bounds too large for a step of {step}");
        }
    }

    private Variable(string name, double[] choices, string[] labels)
        : this(name, VariableKind.Choice, 0, choices.Length - 1, 1)
    {
        this.choices = choices;
        this.labels = labels;
        labelIndexes = labels.Index().ToDictionary(label => label.Item, label => label.Index);
        Min = choices[0];
        Max = choices[^1];
    }

    /// <summary>The name in results, journals and messages.</summary>
    public string Name { get; private set; }

    /// <summary>The least value that the objective can receive.</summary>
    public double Min { get; }

    /// <summary>The greatest value that the objective can receive.</summary>
    public double Max { get; }

    /// <summary>The texts of a choice among texts, in the order given; otherwise empty.</summary>
    public IReadOnlyList<string> Labels => labels;

    /// <summary>Which values it takes.</summary>
    public VariableKind Kind { get; }

    /// <summary>The distance between neighbouring levels, in search coordinates; 0 for a continuous variable.</summary>
    public double Step { get; }

    /// <summary>The values of a choice, ascending, which for texts are their indices; otherwise empty.</summary>
    public IReadOnlyList<double> Choices => choices.AsReadOnly();

    /// <summary>How many values a discrete variable has; 0 for a continuous one.</summary>
    public long Levels { get; }

    /// <summary>The bounds of the coordinate that algorithms move.</summary>
    internal double Lower { get; }

    internal double Upper { get; }

    /// <summary>The legal value at the middle of the range, on the scale that is searched.</summary>
    public double Middle => Decode(Lower / 2 + Upper / 2);

    /// <summary>Any number from <paramref name="min"/> to <paramref name="max"/>. Equal bounds pin the variable.</summary>
    public static Variable Real(string name, double min, double max) => new(name, VariableKind.Real, min, max);

    /// <summary>A positive number searched by its logarithm, for ranges that span decades.</summary>
    public static Variable Log(string name, double min, double max) => new(name, VariableKind.Log, min, max);

    /// <summary>A whole number from <paramref name="min"/> to <paramref name="max"/>.</summary>
    [System.Diagnostics.CodeAnalysis.SuppressMessage(
        "Naming",
        "CA1720",
        Justification = "It is the mathematical term."
    )]
    public static Variable Integer(string name, long min, long max) => new(name, VariableKind.Integer, min, max, 1);

    /// <summary>One of min, min + step, min + 2·step, … up to <paramref name="max"/>.</summary>
    public static Variable Stepped(string name, double min, double max, double step) =>
        new(name, VariableKind.Stepped, min, max, step);

    /// <summary>One of the given numbers. The objective receives the number.</summary>
    public static Variable Choice(string name, params IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        RequireChoices(name, sorted);
        return sorted.All(double.IsFinite)
            ? new(name, sorted, [])
            : throw new ArgumentException($"Variable '{name}' has a choice that is not a finite number.");
    }

    /// <summary>One of the given texts. The objective receives its index in <see cref="Labels"/>.</summary>
    public static Variable Choice(string name, params IEnumerable<string> labels)
    {
        string[] texts = [.. labels];
        RequireChoices(name, texts);
        return new(name, [.. texts.Select((_, index) => (double)index)], texts);
    }

    /// <summary>A value of this variable as text: its label, or the number with every digit.</summary>
    public string Format(double value) =>
        labels.Length > 0 ? labels[(int)value] : value.ToString(CultureInfo.InvariantCulture);

    /// <summary>The value that stands for a label; −1 for none.</summary>
    public int IndexOf(string? label) => label is null ? -1 : labelIndexes?.GetValueOrDefault(label, -1) ?? -1;

    /// <summary>The kind and range in words. Journals and workers compare problems by it, so it must not change.</summary>
    public string Describe() => IsList ? DescribeList() : DescribeValue();

    /// <summary>The kind and range of one value in words, which for a list or an ordering is one element.</summary>
    public string DescribeValue() =>
        Kind switch
        {
            VariableKind.Choice => $"one of {string.Join(", ", choices.Select(Format))}",
            VariableKind.Integer => Invariant($"a whole number from {Min} to {Max}"),
            VariableKind.Stepped => Invariant($"from {Min} to {Max} in steps of {Step}"),
            VariableKind.Log => Invariant($"from {Min} to {Max} on a log scale"),
            _ => Invariant($"from {Min} to {Max}"),
        };

    /// <summary>The legal value at a coordinate in [Lower, Upper].</summary>
    internal double Decode(double coordinate) =>
        Kind switch
        {
            VariableKind.Real => coordinate,
            VariableKind.Log when coordinate <= Lower => Min,
            VariableKind.Log when coordinate >= Upper => Max,
            VariableKind.Log => Math.Clamp(Math.Exp(coordinate), Min, Max),
            VariableKind.Choice => choices[(int)NearestLevel(coordinate)],
            _ => Math.Min(Max, OnGrid(NearestLevel((coordinate - Min) / Step))),
        };

    internal double Encode(double value) =>
        Kind switch
        {
            VariableKind.Log => Math.Log(value),
            VariableKind.Choice => Math.Max(0, Array.BinarySearch(choices, value)),
            _ => value,
        };

    /// <summary>The legal value that <paramref name="value"/> means, forgiving rounding in a step; null if none.</summary>
    public double? AsLegal(double value)
    {
        if (Levels == 0)
            return value >= Min && value <= Max ? value : null;
        if (Kind == VariableKind.Choice)
            return Array.BinarySearch(choices, value) >= 0 ? value : null;
        return double.IsFinite(value) && Math.Abs(Decode(value) - value) <= GridTolerance * Step ? Decode(value) : null;
    }

    private static void RequireChoices<T>(string name, T[] values)
    {
        if (values.Length == 0)
            throw new ArgumentException($"Variable '{name}' needs at least one choice.");
        if (values.Distinct().Count() < values.Length)
            throw new ArgumentException($"Variable '{name}' has the same choice twice.");
    }

    private static double DecimalScale(double min, double max, double step)
    {
        double largest = Math.Max(Math.Abs(min), Math.Abs(max));
        for (double scale = 1; scale <= LargestExactPowerOfTen && largest * scale < MostSteps; scale *= 10)
        {
            if (Math.Round(min * scale) / scale == min && Math.Round(step * scale) / scale == step)
                return scale;
        }

        return 0;
    }

    private double NearestLevel(double steps) => Math.Clamp(Math.Floor(steps + 0.5), 0, Levels - 1);

    // Whole numbers over a power of ten, so that 0.1 × 3 is 0.3.
    private double OnGrid(double index) =>
        decimalScale == 0
            ? Min + index * Step
            : (Math.Round(Min * decimalScale) + index * Math.Round(Step * decimalScale)) / decimalScale;

    private void Require(bool condition, FormattableString fault)
    {
        if (!condition)
            throw new ArgumentException($"Variable '{Name}' {Invariant(fault)}.");
    }
}
