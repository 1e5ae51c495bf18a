using System.Runtime.CompilerServices;

namespace GreyWolf;

/// <summary>How one coordinate of the unit cube maps to a search coordinate: linearly, or by orders of magnitude.</summary>
internal readonly record struct Axis
{
    private const double ShallowShare = 0.08;

    // Of asinh(x / Unit) where the axis goes by orders of magnitude, and else of x.
    private readonly double first;
    private readonly double last;

    private Axis(double lower, double upper, double unit, long levels)
    {
        Lower = lower;
        Upper = upper;
        Unit = unit;
        Levels = levels;
        first = unit == 0 ? lower : Math.Asinh(lower / unit);
        last = unit == 0 ? upper : Math.Asinh(upper / unit);
    }

    public double Lower { get; }

    public double Upper { get; }

    /// <summary>How many values the axis holds, in cells of equal width; 0 where it is continuous.</summary>
    public long Levels { get; }

    /// <summary>The size below which a logarithmic axis turns linear, so that it can pass through 0; 0 on a linear axis.</summary>
    public double Unit { get; }

    /// <summary>Half of the range, which unlike the whole cannot overflow.</summary>
    public double HalfRange => Upper / 2 - Lower / 2;

    public static Axis Linear(double lower, double upper, long levels = 0) => new(lower, upper, 0, levels);

    /// <summary>x = unit·sinh t, with t linear in the position.</summary>
    public static Axis Logarithmic(double lower, double upper, double unit) => new(lower, upper, unit, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CoordinateAt(double position)
    {
        double linear = first * (1 - position) + last * position;
        if (Unit == 0)
            return linear;

        return position switch
        {
            <= 0 => Lower,
            >= 1 => Upper,
            _ => Unit * Math.Sinh(linear),
        };
    }

    /// <summary>Whether a value is so near 0 that a logarithmic axis is about to turn linear, and a deeper one would suit it.</summary>
    public bool IsTooShallowFor(double coordinate) =>
        Unit > 0 && coordinate != 0 && Math.Abs(PositionOf(coordinate) - PositionOf(0)) < ShallowShare;

    public double PositionOf(double coordinate)
    {
        double linear = Unit == 0 ? coordinate : Math.Asinh(coordinate / Unit);
        return Math.Clamp((linear / 2 - first / 2) / (last / 2 - first / 2), 0, 1);
    }
}
