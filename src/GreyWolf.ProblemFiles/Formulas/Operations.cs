using System.Reflection.Emit;

namespace GreyWolf.ProblemFiles;

/// <summary>An operation as a static method, and as one instruction where there is one.</summary>
internal sealed record UnaryOperation(Func<double, double> Apply, OpCode? Instruction = null)
{
    /// <summary>Whether a user's name hides it, since gamma(1 - x) beside a variable gamma is likely a product.</summary>
    public bool CanBeHidden { get; init; }
}

/// <inheritdoc cref="UnaryOperation"/>
internal sealed record BinaryOperation(Func<double, double, double> Apply, OpCode? Instruction = null)
{
    /// <summary>Whether it takes further arguments, as min(a, b, c) does.</summary>
    public bool Repeats { get; init; }
}

/// <summary>Everything that a formula can compute. It can reach nothing that is not listed here.</summary>
internal static class Operations
{
    public const string If = "if";
    public const string Sum = "sum";
    public const string Mean = "mean";

    public static UnaryOperation Negate { get; } = new(x => -x, OpCodes.Neg);

    public static Dictionary<string, BinaryOperation> Symbols { get; } =
        new()
        {
            ["+"] = new((a, b) => a + b, OpCodes.Add),
            ["-"] = new((a, b) => a - b, OpCodes.Sub),
            ["*"] = new((a, b) => a * b, OpCodes.Mul),
            ["/"] = new((a, b) => a / b, OpCodes.Div),
            ["<"] = new(Less),
            ["<="] = new(AtMost),
            [">"] = new(Greater),
            [">="] = new(AtLeast),
            ["=="] = new(Equal),
            ["!="] = new(Unequal),
        };

    public static Dictionary<string, UnaryOperation> OfOne { get; } =
        new()
        {
            ["abs"] = new(Math.Abs),
            ["sqrt"] = new(Math.Sqrt),
            ["cbrt"] = new(Math.Cbrt),
            ["exp"] = new(Math.Exp),
            ["log"] = new(Math.Log),
            ["ln"] = new(Math.Log),
            ["log10"] = new(Math.Log10),
            ["log2"] = new(Math.Log2),
            ["sin"] = new(Math.Sin),
            ["cos"] = new(Math.Cos),
            ["tan"] = new(Math.Tan),
            ["asin"] = new(Math.Asin),
            ["acos"] = new(Math.Acos),
            ["atan"] = new(Math.Atan),
            ["sinh"] = new(Math.Sinh),
            ["cosh"] = new(Math.Cosh),
            ["tanh"] = new(Math.Tanh),
            ["floor"] = new(Math.Floor),
            ["ceil"] = new(Math.Ceiling),
            ["round"] = new(Round),
            ["sign"] = new(Sign),
            ["log1p"] = new(SpecialFunctions.Log1p) { CanBeHidden = true },
            ["expm1"] = new(SpecialFunctions.Expm1) { CanBeHidden = true },
            ["gamma"] = new(SpecialFunctions.Gamma) { CanBeHidden = true },
            ["lgamma"] = new(SpecialFunctions.LogGamma) { CanBeHidden = true },
            ["erf"] = new(SpecialFunctions.Erf) { CanBeHidden = true },
            ["erfc"] = new(SpecialFunctions.Erfc) { CanBeHidden = true },
        };

    public static Dictionary<string, BinaryOperation> OfTwo { get; } =
        new()
        {
            ["atan2"] = new(Math.Atan2),
            ["pow"] = new(Math.Pow),
            ["mod"] = new(Modulo),
            ["min"] = new(Math.Min) { Repeats = true },
            ["max"] = new(Math.Max) { Repeats = true },
            ["hypot"] = new(double.Hypot) { Repeats = true },
        };

    /// <summary>The functions of a list's name, and how far from the current row each looks.</summary>
    public static Dictionary<string, int> Shifts { get; } =
        new()
        {
            ["place"] = 0,
            ["next"] = 1,
            ["previous"] = -1,
        };

    public static IEnumerable<string> FunctionNames => [If, Sum, Mean, .. Shifts.Keys, .. OfOne.Keys, .. OfTwo.Keys];

    private static double Round(double x) => Math.Round(x, MidpointRounding.AwayFromZero);

    // Math.Sign throws on NaN.
    private static double Sign(double x) =>
        x switch
        {
            > 0 => 1,
            < 0 => -1,
            _ => x,
        };

    // The result has the divisor's sign, so that angles wrap.
    private static double Modulo(double a, double b)
    {
        double rest = a % b;
        return rest != 0 && (rest < 0) != (b < 0) ? rest + b : rest;
    }

    // With a NaN neither a test nor its opposite holds, and the result is NaN.
    private static double Less(double a, double b) =>
        a < b ? 1
        : a >= b ? 0
        : double.NaN;

    private static double AtMost(double a, double b) =>
        a <= b ? 1
        : a > b ? 0
        : double.NaN;

    private static double Greater(double a, double b) => Less(b, a);

    private static double AtLeast(double a, double b) => AtMost(b, a);

    private static double Equal(double a, double b) =>
        a == b ? 1
        : a < b || a > b ? 0
        : double.NaN;

    private static double Unequal(double a, double b) => 1 - Equal(a, b);
}
