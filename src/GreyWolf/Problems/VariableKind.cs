using System.Diagnostics.CodeAnalysis;

namespace GreyWolf;

/// <summary>Which values a variable takes, and so what its search coordinate means.</summary>
public enum VariableKind
{
    /// <summary>Any number in a range. The coordinate is the value.</summary>
    Real,

    /// <summary>Any number in a positive range. The coordinate is its natural logarithm.</summary>
    Log,

    /// <summary>A whole number. The coordinate is rounded to the nearest.</summary>
    [SuppressMessage("Naming", "CA1720", Justification = "It is the mathematical term.")]
    Integer,

    /// <summary>A number on an even grid. The coordinate is rounded to the nearest step.</summary>
    Stepped,

    /// <summary>One of some numbers or texts. The coordinate is rounded to an index of the choices.</summary>
    Choice,
}
