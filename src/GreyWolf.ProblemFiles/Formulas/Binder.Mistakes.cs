namespace GreyWolf.ProblemFiles;

// Going on after a mistake: a wrong part becomes an UnknownTerm, which passes for a number, a text or a list.
internal sealed partial class Binder
{
    private readonly HashSet<FormulaText> formulasThatLackASum = [];
    private int unknownCount;

    private Term OrUnknown(Func<Term> bind)
    {
        try
        {
            return bind();
        }
        catch (InputException mistake) when (CanGoOn)
        {
            mistakes.Add(mistake);
            return Unknown();
        }
    }

    private bool CanGoOn => termCount <= FormulaLimits.Terms && !mistakes.IsFull;

    private UnknownTerm Unknown()
    {
        unknownCount++;
        loop?.MayHaveList = true;
        return new UnknownTerm();
    }

    /// <summary>Looks for mistakes in the arguments of an unknown function, which may have been meant as a sum.</summary>
    private void CheckArguments(CallSyntax call, FormulaText source)
    {
        foreach (Syntax argument in call.Arguments.Where(argument => argument is not TextSyntax))
            WithRows(() => NumberOrChoice(argument, source));
    }
}
