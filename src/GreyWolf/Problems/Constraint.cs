namespace GreyWolf;

/// <summary>
/// A condition that an answer must meet. Its value is an excess: an inequality holds where that is at most 0,
/// an equality where it is near 0 for the size of its sides, or within a stated <see cref="SearchSpace.Tolerance"/>.
/// A value that is not finite breaks it.
/// </summary>
public sealed class Constraint
{
    private Constraint(string name, bool isEquality, Func<ReadOnlySpan<double>, double>? function)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        Name = name;
        IsEquality = isEquality;
        Function = function;
    }

    /// <summary>The name in results and messages.</summary>
    public string Name { get; }

    /// <summary>Whether the value must be 0, rather than at most 0.</summary>
    public bool IsEquality { get; }

    /// <summary>Whether a search never calls the objective at a point that breaks it.</summary>
    internal bool IsPrecondition => Check is not null;

    internal Func<ReadOnlySpan<double>, double>? Function { get; }

    /// <summary>A precondition's excess, from the point alone.</summary>
    internal Func<ReadOnlySpan<double>, double>? Check { get; private init; }

    /// <summary>The size that was stated for an equality.</summary>
    internal Func<ReadOnlySpan<double>, double>? Size { get; private init; }

    /// <summary>The size that an equality's own value implies; NaN if it implies none.</summary>
    internal double ImpliedSize { get; private init; } = double.NaN;

    /// <summary>function(x) ≤ limit.</summary>
    public static Constraint AtMost(string name, Func<ReadOnlySpan<double>, double> function, double limit) =>
        new(name, false, Excess(function, 1, limit));

    /// <summary>function(x) ≥ limit.</summary>
    public static Constraint AtLeast(string name, Func<ReadOnlySpan<double>, double> function, double limit) =>
        new(name, false, Excess(function, -1, limit));

    /// <summary>function(x) = value. Its size is that of the value; for 0, see <see cref="WithSize(double)"/>.</summary>
    public static Constraint EqualTo(string name, Func<ReadOnlySpan<double>, double> function, double value) =>
        new(name, true, Excess(function, 1, value)) { ImpliedSize = value == 0 ? double.NaN : Math.Abs(value) };

    /// <summary>An inequality whose excess is reported with the objective's value, as a simulation does.</summary>
    public static Constraint ReportedInequality(string name) => new(name, false, null);

    /// <summary>An equality whose excess is reported with the objective's value, as a simulation does.</summary>
    public static Constraint ReportedEquality(string name) => new(name, true, null);

    /// <summary>This equality, judged as one whose sides are about <paramref name="size"/>.</summary>
    public Constraint WithSize(double size) =>
        size > 0 && double.IsFinite(size)
            ? WithSize(_ => size)
            : throw new ArgumentOutOfRangeException(
                nameof(size),
                size,
                "The size of an equality must be above 0 and finite."
            );

    /// <summary>This equality, judged by a size that depends on the point, such as one of its sides.</summary>
    public Constraint WithSize(Func<ReadOnlySpan<double>, double> size)
    {
        ArgumentNullException.ThrowIfNull(size);
        return IsEquality
            ? new(Name, true, Function) { Size = size }
            : throw new InvalidOperationException(
                $"'{Name}' is an inequality, which has no tolerance and so needs no size."
            );
    }

    /// <summary>This inequality, checked before each call. A point that breaks it is not evaluated and costs no budget.</summary>
    public Constraint AsPrecondition() =>
        AsPrecondition(
            Function
                ?? throw new InvalidOperationException(
                    $"'{Name}' is reported by the objective, so it needs a function to be checked before a call."
                )
        );

    /// <summary>This reported inequality, checked before each call by a function that gives the same excess.</summary>
    public Constraint AsPrecondition(Func<ReadOnlySpan<double>, double> excess)
    {
        ArgumentNullException.ThrowIfNull(excess);
        return IsEquality
            ? throw new InvalidOperationException(
                $"'{Name}' is an equality, which almost every point breaks, so it cannot be a precondition."
            )
            : new(Name, false, Function) { Check = excess };
    }

    internal double Violation(double excess, double tolerance)
    {
        if (!double.IsFinite(excess))
            return double.PositiveInfinity;
        return Math.Max(0, IsEquality ? Math.Abs(excess) - tolerance : excess);
    }

    private static Func<ReadOnlySpan<double>, double> Excess(
        Func<ReadOnlySpan<double>, double> function,
        int sign,
        double limit
    )
    {
        ArgumentNullException.ThrowIfNull(function);
        return double.IsFinite(limit)
            ? x => sign * (function(x) - limit)
            : throw new ArgumentOutOfRangeException(nameof(limit), "A constraint needs a finite limit.");
    }
}
