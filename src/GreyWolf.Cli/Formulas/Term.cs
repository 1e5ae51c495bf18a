namespace GreyWolf.Cli;

/// <summary>A part of a formula with its names resolved. The factory methods fold what is constant.</summary>
internal abstract record Term
{
    private const int LargestWholePower = 16;

    public static Term Apply(UnaryOperation operation, Term operand) =>
        operand is ConstantTerm constant ? new ConstantTerm(operation.Apply(constant.Value)) : new UnaryTerm(operation, operand);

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
        if (operand is ConstantTerm || exponent is not ConstantTerm { Value: var power }
            || !double.IsInteger(power) || Math.Abs(power) is 0 or > LargestWholePower)
        {
            return Apply(Operations.OfTwo["pow"], operand, exponent);
        }

        var product = new WholePowerTerm(operand, (int)Math.Abs(power));
        return power > 0 ? product : Apply(Operations.Symbols["/"], new ConstantTerm(1), product);
    }

    public static Term If(Term test, Term whenTrue, Term whenFalse) => test switch
    {
        ConstantTerm { Value: double.NaN } => test,
        ConstantTerm constant => constant.Value != 0 ? whenTrue : whenFalse,
        _ => new ConditionalTerm(test, whenTrue, whenFalse),
    };
}

internal sealed record ConstantTerm(double Value) : Term;

/// <summary>One of the numbers that the compiled function is given.</summary>
internal sealed record InputTerm(int Index) : Term;

/// <summary>The value of a definition, which is computed once.</summary>
internal sealed record DefinedTerm(string Name) : Term;

internal sealed record UnaryTerm(UnaryOperation Operation, Term Operand) : Term;

internal sealed record ChainTerm(Term First, IReadOnlyList<(BinaryOperation Operation, Term Operand)> Steps) : Term;

internal sealed record WholePowerTerm(Term Operand, int Exponent) : Term;

internal sealed record ConditionalTerm(Term Test, Term WhenTrue, Term WhenFalse) : Term;
