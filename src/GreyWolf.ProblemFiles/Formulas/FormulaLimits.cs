namespace GreyWolf.ProblemFiles;

/// <summary>Sizes past which formulas are refused, before they exhaust the stack or the compiler.</summary>
internal static class FormulaLimits
{
    public const int Characters = 500_000;
    public const int Nesting = 100;
    public const int Definitions = 20_000;

    /// <summary>Numbers, names and operations in all the formulas of a problem.</summary>
    public const int Terms = 100_000;

    /// <summary>The terms computed in each row, over all sums. A definition counts in every sum that uses it.</summary>
    public const int RowTerms = 10_000;
}
