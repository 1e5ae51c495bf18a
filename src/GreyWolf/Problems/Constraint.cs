namespace GreyWolf;

/// <summary>
/// A condition that an answer must meet. Its value is an excess: an inequality holds where that is at most 0,
/// an equality where it is within <see cref="SearchSpace.Tolerance"/> of 0. A value that is not finite breaks it.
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

    internal Func<ReadOnlySpan<double>, double>? Function { get; }

    /// <summary>function(x) ≤ limit.</summary>
    public static Constraint AtMost(string name, Func<ReadOnlySpan<double>, double> function, double limit) =>
        new(name, false, Excess(function, 1, limit));

    /// <summary>function(x) ≥ limit.</summary>
    public static Constraint AtLeast(string name, Func<ReadOnlySpan<double>, double> function, double limit) =>
        new(name, false, Excess(function, -1, limit));

    /// <summary>function(x) = value, within the tolerance.</summary>
    public static Constraint EqualTo(string name, Func<ReadOnlySpan<double>, double> function, double value) =>
        new(name, true, Excess(function, 1, value));

    /// <summary>An inequality whose excess is reported with the objective's value, as a simulation does.</summary>
    public static Constraint ReportedInequality(string name) => new(name, false, null);

    /// <summary>An equality whose excess is reported with the objective's value, as a simulation does.</summary>
    public static Constraint ReportedEquality(string name) => new(name, true, null);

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
