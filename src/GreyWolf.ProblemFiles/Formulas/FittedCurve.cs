namespace GreyWolf.ProblemFiles;

/// <summary>A model of one column as a function of another.</summary>
public sealed class FittedCurve
{
    private readonly Lazy<CompiledFunction> compiled;
    private readonly int variableCount;

    private FittedCurve(DataColumns data, int input, int measured, int variableCount, Func<CompiledFunction> compile)
    {
        compiled = new(compile);
        this.variableCount = variableCount;
        InputName = data.Table.Header[input];
        Inputs = Array.AsReadOnly(data.Numbers(input));
        MeasuredName = data.Table.Header[measured];
        Measured = Array.AsReadOnly(data.Numbers(measured));
    }

    /// <summary>The column that the model reads.</summary>
    public string InputName { get; }

    /// <summary>Its numbers.</summary>
    public IReadOnlyList<double> Inputs { get; }

    /// <summary>The column that the model is fitted to.</summary>
    public string MeasuredName { get; }

    /// <summary>Its numbers.</summary>
    public IReadOnlyList<double> Measured { get; }

    /// <summary>The model at a point of the search, as a function of the input.</summary>
    public Func<double, double> At(ReadOnlySpan<double> point)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(point.Length, variableCount);
        double[] variables = [.. point];
        CompiledFunction model = compiled.Value;
        return x => model([.. variables, x], []);
    }

    /// <summary>The outermost residual of the objective, column - model or model - column, whose model reads just one other column.</summary>
    internal static FittedCurve? Find(
        Term objective,
        IReadOnlyList<(string Name, Term Value)> definitions,
        int variableCount,
        DataColumns data
    )
    {
        var terms = definitions.ToDictionary();
        var chains = objective.Parts(name => terms[name], withinRow: false).OfType<ChainTerm>();
        foreach (var (measured, model) in chains.SelectMany(Readings))
        {
            Term[] parts = [.. model.Parts(name => terms[name], withinRow: true)];

            // What depends on a row's place has no value between the rows.
            if (parts.Any(part => part is ListTerm or PlaceTerm or ElementTerm))
                continue;
            int[] columns = [.. parts.OfType<ColumnTerm>().Select(column => column.Index).Distinct()];
            if (columns is not [var input] || input == measured)
                continue;
            var probe = new ProbeTerm(model, new InputTerm(variableCount));
            return new FittedCurve(data, input, measured, variableCount, Compile);

            CompiledFunction Compile() => Emitter.Compile(variableCount + 1, definitions, probe, [], data);
        }

        return null;
    }

    private static IEnumerable<(int Measured, Term Model)> Readings(ChainTerm chain)
    {
        BinaryOperation minus = Operations.Symbols["-"];

        // y - a - b*x is y less the model -(0 - a - b*x).
        if (chain.First is ColumnTerm first && chain.Steps[0].Operation == minus)
            yield return (first.Index, Term.Apply(Operations.Negate, Term.Chain(new ConstantTerm(0), chain.Steps)));
        if (chain.Steps[^1] is (var operation, ColumnTerm last) && operation == minus)
            yield return (last.Index, Term.Chain(chain.First, chain.Steps.SkipLast(1)));
    }
}
