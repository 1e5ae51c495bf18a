using static GreyWolf.Names;

namespace GreyWolf.ProblemFiles;

// Sums, and the lists and columns that they run over or that an index reads.
internal sealed partial class Binder
{
    private readonly Dictionary<string, Extent> definitionExtents = [];
    private readonly HashSet<string> definitionsThatMayVary = [];

    // The sum or definition that is being bound; null outside one.
    private RowLoop? loop;

    /// <summary>A definition may vary by row, and can then be used only within a sum.</summary>
    public Term Definition(string name, Formula formula)
    {
        int unknownBefore = unknownCount;
        var (term, rows) = WithRows(() => Value(formula));
        if (unknownCount > unknownBefore)
            return new UnknownTerm();
        if (rows.Extent is { } extent)
            definitionExtents[name] = extent with { Name = name };
        if (rows.MayHaveList)
            definitionsThatMayVary.Add(name);
        return term;
    }

    private (Term Term, RowLoop Rows) WithRows(Func<Term> bind)
    {
        RowLoop? outer = loop;
        var inner = new RowLoop();
        loop = inner;
        Term term = OrUnknown(bind);
        loop = outer;
        return (term, inner);
    }

    private Term Sum(CallSyntax call, FormulaText source)
    {
        var (body, rows) = WithRows(() => Arguments(call, source, 1)[0]);
        int count = rows.Extent?.Count
            ?? scope.Data?.Table.RowCount
            ?? (rows.MayHaveList || mistakes.HidesNames ? 1 : (int?)null)
            ?? throw source.Error(
                call.Offset,
                $"{call.Function}(…) runs over a list or the rows of a table, but it names no list and the problem has no [data] section."
            );
        var sum = new SumTerm(body, count);
        return call.Function == Operations.Sum
            ? sum
            : Term.Apply(Operations.Symbols["/"], sum, new ConstantTerm(count));
    }

    /// <summary>Makes the enclosing sum run over what a name stands for, which must be as long as all else in it.</summary>
    private void RunOver(NameSyntax name, Term term, FormulaText source)
    {
        Extent extent = term switch
        {
            ListTerm list => new Extent(name.Name, list.Count, IsColumn: false),
            ColumnTerm column => new Extent(name.Name, column.Count, IsColumn: true),
            _ => definitionExtents[name.Name],
        };
        if (loop is null)
        {
            if (formulasThatLackASum.Add(source))
                throw source.Error(name.Offset, ExplainOutsideSum(term, extent));
            return;
        }

        loop.Extent ??= extent;
        if (loop.Extent.Count != extent.Count && loop.OtherCounts.Add(extent.Count))
            throw source.Error(
                name.Offset,
                $"{extent}, but {loop.Extent}. Lists and columns in one sum must have one length."
            );
    }

    private string ExplainOutsideSum(Term term, Extent extent)
    {
        string name = Shorten(extent.Name);
        const string onlyInSums = "so it has a value only inside sum(…) or mean(…).";
        string reason = term switch
        {
            ListTerm { Variable.IsOrdering: true } =>
                $"'{name}' is an ordering, not a number. Its first item is {name}[1].",
            ListTerm => $"'{name}' is a list, {onlyInSums} Its first element is {name}[1].",
            ColumnTerm => $"'{name}' is a column, {onlyInSums}",
            _ => $"'{name}' depends on a {(extent.IsColumn ? "column" : "list")}, {onlyInSums}",
        };
        return isInCondition ? $"{reason} To ask for a <= b in every place, write sum(max(a - b, 0)) <= 0." : reason;
    }

    private Term Element(IndexSyntax syntax, FormulaText source)
    {
        if (OrUnknown(() => scope.Resolve(syntax.Name, source)) is UnknownTerm)
        {
            Bind(syntax.Index, source);
            return Unknown();
        }

        if (scope.MayBeList(syntax.Name.Name))
        {
            Term standIn = scope.Resolve(syntax.Name, source);
            return Term.If(Bind(syntax.Index, source), standIn, standIn);
        }

        SequenceTerm sequence = Sequence(syntax.Name, source);
        Term index = Bind(syntax.Index, source);
        foreach (double place in TellingValues(index))
        {
            if (double.IsInteger(place) && place >= 1 && place <= sequence.Count)
                continue;
            string verb = index is ConstantTerm ? "is" : "can be";
            throw source.Error(
                syntax.Index.Offset,
                Invariant(
                    $"An index of '{Shorten(syntax.Name.Name)}' must be a whole number from 1 to {sequence.Count}, but this {verb} {place}."
                )
            );
        }

        return (sequence, index) switch
        {
            (ListTerm list, ConstantTerm place) => new InputTerm(list.First + (int)place.Value - 1),
            (ColumnTerm column, ConstantTerm place) => new ConstantTerm(
                scope.Data!.Numbers(column.Index)[(int)place.Value - 1]
            ),
            _ => new ElementTerm(sequence, index),
        };
    }

    /// <summary>Values that an index can take, with a wrong one if it has any. None are known of a calculation.</summary>
    private IEnumerable<double> TellingValues(Term index) =>
        (index, scope.VariableOf(index)) switch
        {
            (ConstantTerm constant, _) => [constant.Value],
            (ColumnTerm column, _) => scope.Data!.Numbers(column.Index),
            (_, { Kind: VariableKind.Choice } choice) => choice.Choices,
            (_, { Levels: 0 } real) => [real.Min, real.Max, Math.Min(real.Min + 0.5, real.Max)],
            (_, { } stepped) => [stepped.Min, stepped.Max, Math.Min(stepped.Min + stepped.Step, stepped.Max)],
            _ => [],
        };

    /// <summary>place(w), next(w) or previous(w).</summary>
    private Term Neighbour(CallSyntax call, int shift, FormulaText source)
    {
        if (call.Arguments is not [NameSyntax name])
            throw source.Error(
                call.Offset,
                $"{call.Function} takes the name of one list or column, as in x[{call.Function}(route)]."
            );
        if (scope.Resolve(name, source) is UnknownTerm || scope.MayBeList(name.Name))
            return Resolve(name, source);
        SequenceTerm sequence = Sequence(name, source);
        RunOver(name, sequence, source);
        var place = new PlaceTerm(shift, sequence.Count);
        return shift == 0 ? place : new ElementTerm(sequence, place);
    }

    private SequenceTerm Sequence(NameSyntax name, FormulaText source) =>
        scope.Resolve(name, source) as SequenceTerm
        ?? throw source.Error(
            name.Offset,
            $"'{Shorten(name.Name)}' is not a list of [variables] or a column of [data], so it has no elements to pick."
        );

    /// <summary>How many rows a name has.</summary>
    private sealed record Extent(string Name, int Count, bool IsColumn)
    {
        public override string ToString() =>
            Invariant($"'{Shorten(Name)}' has {Count:N0} {(IsColumn ? "row" : "element")}{(Count == 1 ? "" : "s")}");
    }

    private sealed class RowLoop
    {
        public Extent? Extent { get; set; }

        /// <summary>The lengths that do not fit it, each of which is one mistake.</summary>
        public HashSet<int> OtherCounts { get; } = [];

        /// <summary>Whether it names an output whose length only the program can tell.</summary>
        public bool MayHaveList { get; set; }
    }
}
