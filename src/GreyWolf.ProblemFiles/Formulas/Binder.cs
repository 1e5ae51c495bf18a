using static GreyWolf.Names;

namespace GreyWolf.ProblemFiles;

/// <summary>Turns syntax into terms: resolves names and functions, and keeps text out of arithmetic.</summary>
internal sealed partial class Binder(Scope scope, Mistakes mistakes)
{
    private int termCount;
    private bool isInCondition;

    public Term Value(Formula formula) => Bind(formula.Root, formula.Source);

    /// <summary>A constraint with its excess, which is above 0 where an inequality is broken.</summary>
    public (Constraint Constraint, Term Excess) Condition(Formula formula)
    {
        string name = formula.Source.OneLine;
        isInCondition = true;
        Term excess = OrUnknown(() => Excess(formula));
        isInCondition = false;
        bool isEquality = formula.Root is ComparisonSyntax { Symbol: "==" };
        return (isEquality ? Constraint.ReportedEquality(name) : Constraint.ReportedInequality(name), excess);
    }

    private Term Excess(Formula formula)
    {
        FormulaText source = formula.Source;
        if (formula.Root is not ComparisonSyntax { Symbol: "<=" or ">=" or "==" } comparison)
        {
            Value(formula);
            throw formula.Root is ComparisonSyntax other
                ? source.Error(other.Offset, $"A constraint needs <=, >= or ==, but found '{other.Symbol}'.")
                : source.Error(0, $"A constraint needs <=, >= or ==, but '{Shorten(source.Text)}' has none.");
        }

        var (left, right) = Sides(comparison, source);
        if (comparison.Symbol == ">=")
            (left, right) = (right, left);
        return Term.Apply(Operations.Symbols["-"], left, right);
    }

    private Term Bind(Syntax syntax, FormulaText source) =>
        OrUnknown(() => RequireNumber(Translate(syntax, source), syntax, source));

    private Term NumberOrChoice(Syntax syntax, FormulaText source) => OrUnknown(() => Translate(syntax, source));

    private Term Translate(Syntax syntax, FormulaText source)
    {
        if (++termCount > FormulaLimits.Terms)
            throw source.Error(
                syntax.Offset,
                Invariant($"The formulas of a problem may have at most {FormulaLimits.Terms:N0} terms in all.")
            );
        return syntax switch
        {
            NumberSyntax number => new ConstantTerm(number.Value),
            NameSyntax name => Resolve(name, source),
            IndexSyntax element => Element(element, source),
            NegationSyntax negation => Term.Apply(Operations.Negate, Bind(negation.Operand, source)),
            PowerSyntax power => Term.Power(Bind(power.Base, source), Bind(power.Exponent, source)),
            ChainSyntax chain => Term.Chain(
                Bind(chain.First, source),
                chain.Steps.Select(step => (Operations.Symbols[step.Symbol], Bind(step.Operand, source)))
            ),
            ComparisonSyntax comparison => Compare(comparison, source),
            CallSyntax call => Call(call, source),
            _ => throw source.Error(
                syntax.Offset,
                "Text can only be compared, by == or !=, with a variable that has text choices."
            ),
        };
    }

    private Term Resolve(NameSyntax name, FormulaText source)
    {
        Term term = scope.Resolve(name, source);
        if (term is UnknownTerm)
            return Unknown();
        if (term.VariesByRow)
            RunOver(name, term, source);
        else if (scope.MayBeList(name.Name) || definitionsThatMayVary.Contains(name.Name))
            loop?.MayHaveList = true;
        return term;
    }

    private Term RequireNumber(Term term, Syntax syntax, FormulaText source)
    {
        if (scope.VariableOf(term) is not { Labels: [var label, ..] } choice)
            return term;
        string example = choice.IsList && syntax is IndexSyntax ? $"{choice.Name}[1]" : choice.Name;
        string kind = choice.IsOrdering ? "an ordering" : "a choice";
        throw source.Error(
            syntax.Offset,
            $"'{choice.Name}' is {kind} of texts, not a number. Test it, as in if({example} == '{Shorten(label)}', 1, 2)."
        );
    }

    private Term Compare(ComparisonSyntax comparison, FormulaText source)
    {
        var (left, right) = Sides(comparison, source);
        return Term.Apply(Operations.Symbols[comparison.Symbol], left, right);
    }

    private (Term Left, Term Right) Sides(ComparisonSyntax comparison, FormulaText source)
    {
        if (comparison.Symbol is not ("==" or "!="))
            return (Bind(comparison.Left, source), Bind(comparison.Right, source));
        if (comparison.Right is TextSyntax rightText)
            return ChoiceAndLabel(comparison.Left, rightText, source);
        if (comparison.Left is TextSyntax leftText)
            return ChoiceAndLabel(comparison.Right, leftText, source);

        // Texts are compared by their indices, which mean the same only among the same choices.
        Term left = NumberOrChoice(comparison.Left, source);
        Term right = NumberOrChoice(comparison.Right, source);
        return left is UnknownTerm || right is UnknownTerm || scope.Labels(left).SequenceEqual(scope.Labels(right))
            ? (left, right)
            : (RequireNumber(left, comparison.Left, source), RequireNumber(right, comparison.Right, source));
    }

    private (Term, Term) ChoiceAndLabel(Syntax other, TextSyntax text, FormulaText source)
    {
        Term term = NumberOrChoice(other, source);
        if (term is UnknownTerm)
            return (term, term);
        if (scope.VariableOf(term) is not { Labels.Count: > 0 } choice)
        {
            string subject = other is NameSyntax name ? $"'{name.Name}'" : "The other side";
            throw source.Error(text.Offset, $"{subject} is a number, so it cannot be compared with text.");
        }

        int index = choice.IndexOf(text.Text);
        return index >= 0
            ? (term, new ConstantTerm(index))
            : throw source.Error(
                text.Offset,
                $"'{choice.Name}' has no choice '{Shorten(text.Text)}'. {Suggest(text.Text, choice.Labels)}"
            );
    }

    private Term Call(CallSyntax call, FormulaText source)
    {
        if (call.Function == Operations.If)
        {
            Term[] parts = Arguments(call, source, 3);
            return Term.If(parts[0], parts[1], parts[2]);
        }

        if (call.Function is Operations.Sum or Operations.Mean)
            return Sum(call, source);
        if (Operations.Shifts.TryGetValue(call.Function, out int shift))
            return Neighbour(call, shift, source);
        if (Operations.OfOne.TryGetValue(call.Function, out UnaryOperation? unary))
        {
            if (unary.CanBeHidden && scope.IsUsersOwn(call.Function))
                throw source.Error(
                    call.Offset,
                    $"Your own '{call.Function}' hides the function of that name. Rename it, or write a product as {call.Function} * (…)."
                );
            return Term.Apply(unary, Arguments(call, source, 1)[0]);
        }

        if (!Operations.OfTwo.TryGetValue(call.Function, out BinaryOperation? binary))
        {
            CheckArguments(call, source);
            throw source.Error(call.Offset, ExplainUnknown(call.Function));
        }

        Term[] operands = Arguments(call, source, 2, orMore: binary.Repeats);
        return call.Function == "pow"
            ? Term.Power(operands[0], operands[1])
            : Term.Chain(operands[0], operands.Skip(1).Select(operand => (binary, operand)));
    }

    private Term[] Arguments(CallSyntax call, FormulaText source, int count, bool orMore = false) =>
        call.Arguments.Count == count || (orMore && call.Arguments.Count > count)
            ? [.. call.Arguments.Select(argument => Bind(argument, source))]
            : throw source.Error(
                call.Offset,
                $"{call.Function} takes {count}{(orMore ? " or more" : "")} argument{(count == 1 ? "" : "s")}, but has {call.Arguments.Count}."
            );

    private string ExplainUnknown(string function)
    {
        string advice = scope.Has(function)
            ? $"A product needs its *, as in {function} * (…)."
            : Suggest(function, Operations.FunctionNames, longestList: int.MaxValue);
        return $"There is no function '{Shorten(function)}'. {advice}";
    }
}
