namespace GreyWolf.ProblemFiles;

/// <summary>A part of a formula with its names resolved. The factory methods fold what is constant.</summary>
internal abstract record Term(bool VariesByRow = false)
{
    private const int LargestWholePower = 16;

    public virtual IEnumerable<Term> Operands => [];

    public static Term Apply(UnaryOperation operation, Term operand) =>
        operand is ConstantTerm constant
            ? new ConstantTerm(operation.Apply(constant.Value))
            : new UnaryTerm(operation, operand);

    public static Term Apply(BinaryOperation operation, Term left, Term right) => Chain(left, [(operation, right)]);

    /// <summary>Only leading constants fold, since another order of operations would round differently.</summary>
    public static Term Chain(Term first, IEnumerable<(BinaryOperation Operation, Term Operand)> steps)
    {
        List<(BinaryOperation, Term)> rest = [];
        foreach (var (operation, operand) in steps)
        {
            if (rest.Count == 0 && first is ConstantTerm left && operand is ConstantTerm right)
                first = new ConstantTerm(operation.Apply(left.Value, right.Value));
            else
                rest.Add((operation, operand));
        }

        return rest.Count == 0 ? first : new ChainTerm(first, rest);
    }

    public static Term Power(Term operand, Term exponent)
    {
        if (
            operand is ConstantTerm
            || exponent is not ConstantTerm { Value: var power }
            || !double.IsInteger(power)
            || Math.Abs(power) is 0 or > LargestWholePower
        )
        {
            return Apply(Operations.OfTwo["pow"], operand, exponent);
        }

        var product = new WholePowerTerm(operand, (int)Math.Abs(power));
        return power > 0 ? product : Apply(Operations.Symbols["/"], new ConstantTerm(1), product);
    }

    public static Term If(Term test, Term whenTrue, Term whenFalse) =>
        test switch
        {
            ConstantTerm { Value: double.NaN } => test,
            ConstantTerm constant => constant.Value != 0 ? whenTrue : whenFalse,
            _ => new ConditionalTerm(test, whenTrue, whenFalse),
        };

    /// <summary>This term and all within it, outermost first, entering each definition once.</summary>
    /// <param name="definition">The term that a name stands for.</param>
    /// <param name="withinRow">Whether to leave out what does not vary by row, such as an inner sum.</param>
    public IEnumerable<Term> Parts(Func<string, Term> definition, bool withinRow)
    {
        HashSet<string> entered = [];
        Queue<Term> waiting = new([this]);
        while (waiting.TryDequeue(out Term? term))
        {
            if (withinRow && !term.VariesByRow)
                continue;
            yield return term;
            if (term is DefinedTerm defined && entered.Add(defined.Name))
                waiting.Enqueue(definition(defined.Name));
            foreach (Term operand in term.Operands)
                waiting.Enqueue(operand);
        }
    }
}

internal sealed record ConstantTerm(double Value) : Term;

/// <summary>What stands for a part with a mistake. It is never compiled.</summary>
internal sealed record UnknownTerm : Term;

/// <summary>One of the numbers that the compiled function is given.</summary>
internal sealed record InputTerm(int Index) : Term;

/// <summary>The value of a definition, which is computed once, or once in each row.</summary>
internal sealed record DefinedTerm(string Name, bool HasRows = false) : Term(HasRows);

/// <summary>A column or a list, which stands for its element in the current row.</summary>
internal abstract record SequenceTerm(int Count) : Term(VariesByRow: true);

/// <summary>A column of the table.</summary>
internal sealed record ColumnTerm(int Index, int Count) : SequenceTerm(Count);

/// <summary>Neighbouring inputs of the compiled function, and the variable that they are, if any.</summary>
internal sealed record ListTerm(int First, int Count, Variable? Variable) : SequenceTerm(Count);

/// <summary>The current row's place, from 1, shifted round the ends.</summary>
internal sealed record PlaceTerm(int Shift, int Count) : Term(VariesByRow: true);

/// <summary>The element of a list or a column at a computed place; NaN where there is none.</summary>
internal sealed record ElementTerm(SequenceTerm Sequence, Term Place) : Term(Place.VariesByRow)
{
    public override IEnumerable<Term> Operands => [Place];
}

/// <summary>The sum of a term over some rows.</summary>
internal sealed record SumTerm(Term Body, int Count) : Term
{
    public override IEnumerable<Term> Operands => [Body];
}

/// <summary>A term's value in an imagined row, in which every column holds <paramref name="Column"/>.</summary>
internal sealed record ProbeTerm(Term Body, InputTerm Column) : Term;

internal sealed record UnaryTerm(UnaryOperation Operation, Term Operand) : Term(Operand.VariesByRow)
{
    public override IEnumerable<Term> Operands => [Operand];
}

internal sealed record ChainTerm(Term First, IReadOnlyList<(BinaryOperation Operation, Term Operand)> Steps)
    : Term(First.VariesByRow || Steps.Any(step => step.Operand.VariesByRow))
{
    public override IEnumerable<Term> Operands => Steps.Select(step => step.Operand).Prepend(First);
}

internal sealed record WholePowerTerm(Term Operand, int Exponent) : Term(Operand.VariesByRow)
{
    public override IEnumerable<Term> Operands => [Operand];
}

internal sealed record ConditionalTerm(Term Test, Term WhenTrue, Term WhenFalse)
    : Term(Test.VariesByRow || WhenTrue.VariesByRow || WhenFalse.VariesByRow)
{
    public override IEnumerable<Term> Operands => [Test, WhenTrue, WhenFalse];
}
