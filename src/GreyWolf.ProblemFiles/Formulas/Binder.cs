using static GreyWolf.Names;

namespace GreyWolf.ProblemFiles;

/// <summary>Turns syntax into terms: resolves names and functions, and keeps text out of arithmetic.</summary>
internal sealed class Binder(Scope scope)
{
    private readonly Dictionary<string, Dictionary<string, int>> labelIndexes = [];
    private int termCount;
    private bool allowsRows;

    public Term Value(Formula formula) => Bind(formula.Root, formula.Source);

    /// <summary>A definition may vary by row, and can then be used only within a sum.</summary>
    public Term Definition(Formula formula) => WithRows(() => Value(formula));

    /// <summary>A constraint with its excess, which is above 0 where an inequality is broken.</summary>
    public (Constraint Constraint, Term Excess) Condition(Formula formula)
    {
        FormulaText source = formula.Source;
        if (formula.Root is not ComparisonSyntax comparison)
            throw source.Error(0, $"A constraint needs <=, >= or ==, but '{Shorten(source.Text)}' has none.");
        if (comparison.Symbol is not ("<=" or ">=" or "=="))
            throw source.Error(comparison.Offset, $"A constraint needs <=, >= or ==, but found '{comparison.Symbol}'.");
        var (left, right) = Sides(comparison, source);
        if (comparison.Symbol == ">=")
            (left, right) = (right, left);
        string name = string.Join(' ', source.Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return (
            comparison.Symbol == "==" ? Constraint.ReportedEquality(name) : Constraint.ReportedInequality(name),
            Term.Apply(Operations.Symbols["-"], left, right)
        );
    }

    private Term WithRows(Func<Term> bind)
    {
        bool before = allowsRows;
        allowsRows = true;
        Term term = bind();
        allowsRows = before;
        return term;
    }

    private Term Bind(Syntax syntax, FormulaText source)
    {
        if (++termCount > FormulaLimits.Terms)
            throw source.Error(
                syntax.Offset,
                Invariant($"The formulas of a problem may have at most {FormulaLimits.Terms:N0} terms in all.")
            );
        return syntax switch
        {
            NumberSyntax number => new ConstantTerm(number.Value),
            NameSyntax name => Number(name, source),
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

    private Term Number(NameSyntax name, FormulaText source)
    {
        Term term = scope.Resolve(name, source);
        if (term.VariesByRow && !allowsRows)
            throw source.Error(
                name.Offset,
                $"'{Shorten(name.Name)}' {(term is ColumnTerm ? "is" : "depends on")} a column, so it has a value only inside sum(…) or mean(…)."
            );
        return scope.Labels(term) is not [var label, ..]
            ? term
            : throw source.Error(
                name.Offset,
                $"'{name.Name}' is a choice of texts, not a number. Test it, as in if({name.Name} == '{Shorten(label)}', 1, 2)."
            );
    }

    private Term Compare(ComparisonSyntax comparison, FormulaText source)
    {
        var (left, right) = Sides(comparison, source);
        return Term.Apply(Operations.Symbols[comparison.Symbol], left, right);
    }

    private (Term Left, Term Right) Sides(ComparisonSyntax comparison, FormulaText source) =>
        comparison switch
        {
            { Symbol: "==" or "!=", Left: NameSyntax name, Right: TextSyntax text } => ChoiceAndLabel(
                name,
                text,
                source
            ),
            { Symbol: "==" or "!=", Left: TextSyntax text, Right: NameSyntax name } => ChoiceAndLabel(
                name,
                text,
                source
            ),
            _ => (Bind(comparison.Left, source), Bind(comparison.Right, source)),
        };

    private (Term, Term) ChoiceAndLabel(NameSyntax name, TextSyntax text, FormulaText source)
    {
        Term choice = scope.Resolve(name, source);
        IReadOnlyList<string> labels = scope.Labels(choice);
        if (labels.Count == 0)
            throw source.Error(text.Offset, $"'{name.Name}' is a number, so it cannot be compared with text.");
        if (!labelIndexes.TryGetValue(name.Name, out var indexes))
        {
            indexes = labels.Index().ToDictionary(label => label.Item, label => label.Index);
            labelIndexes[name.Name] = indexes;
        }

        return indexes.TryGetValue(text.Text, out int index)
            ? (choice, new ConstantTerm(index))
            : throw source.Error(
                text.Offset,
                $"'{name.Name}' has no choice '{Shorten(text.Text)}'. {Suggest(text.Text, labels)}"
            );
    }

    private Term Call(CallSyntax call, FormulaText source)
    {
        if (call.Function == Operations.If)
        {
            Term[] parts = Arguments(3);
            return Term.If(parts[0], parts[1], parts[2]);
        }

        if (call.Function is Operations.Sum or Operations.Mean)
        {
            if (scope.Data is not { } data)
                throw source.Error(
                    call.Offset,
                    $"{call.Function}(…) runs over the rows of a table, but the problem has no [data] section."
                );
            var sum = new SumTerm(WithRows(() => Arguments(1)[0]));
            return call.Function == Operations.Sum
                ? sum
                : Term.Apply(Operations.Symbols["/"], sum, new ConstantTerm(data.Table.RowCount));
        }

        if (Operations.OfOne.TryGetValue(call.Function, out UnaryOperation? unary))
            return Term.Apply(unary, Arguments(1)[0]);
        if (!Operations.OfTwo.TryGetValue(call.Function, out BinaryOperation? binary))
            throw source.Error(call.Offset, ExplainUnknown(call.Function));

        Term[] operands = Arguments(2, orMore: binary.Repeats);
        return call.Function == "pow"
            ? Term.Power(operands[0], operands[1])
            : Term.Chain(operands[0], operands.Skip(1).Select(operand => (binary, operand)));

        Term[] Arguments(int count, bool orMore = false) =>
            call.Arguments.Count == count || (orMore && call.Arguments.Count > count)
                ? [.. call.Arguments.Select(argument => Bind(argument, source))]
                : throw source.Error(
                    call.Offset,
                    $"{call.Function} takes {count}{(orMore ? " or more" : "")} argument{(count == 1 ? "" : "s")}, but has {call.Arguments.Count}."
                );
    }

    private string ExplainUnknown(string function)
    {
        string advice = scope.Has(function)
            ? $"A product needs its *, as in {function} * (…)."
            : Suggest(function, Operations.FunctionNames);
        return $"There is no function '{Shorten(function)}'. {advice}";
    }
}
