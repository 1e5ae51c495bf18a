namespace GreyWolf.ProblemFiles;

/// <summary>A model of one column as a function of another.</summary>
/// <param name="Input">The name and numbers of the column that the model reads.</param>
/// <param name="Measured">Those of the column that it is fitted to.</param>
/// <param name="At">The model at a point of the search, as a function of the input.</param>
internal sealed record FittedCurve(
    (string Name, double[] Numbers) Input,
    (string Name, double[] Numbers) Measured,
    Func<double[], Func<double, double>> At
)
{
    /// <summary>The outermost residual of the objective, column - model or model - column, whose model reads just one other column.</summary>
    public static FittedCurve? Find(
        Term objective,
        IReadOnlyList<(string Name, Term Value)> definitions,
        int variableCount,
        DataColumns data
    )
    {
        var terms = definitions.ToDictionary();
        foreach (
            var (measured, model) in objective
                .Parts(name => terms[name], withinRow: false)
                .OfType<ChainTerm>()
                .SelectMany(Readings)
        )
        {
            int[] columns =
            [
                .. model
                    .Parts(name => terms[name], withinRow: true)
                    .OfType<ColumnTerm>()
                    .Select(column => column.Index)
                    .Distinct(),
            ];
            if (columns is not [var input] || input == measured)
                continue;
            return new FittedCurve(Column(input), Column(measured), point =>
            {
                CompiledFunction function = Emitter.Compile(
                    variableCount + 1,
                    definitions,
                    new ProbeTerm(model, new InputTerm(variableCount)),
                    [],
                    data
                );
                return x => function([.. point, x], []);
            });
        }

        return null;

        (string, double[]) Column(int index) => (data.Table.Header[index], data.Numbers(index));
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
