namespace GreyWolf.ProblemFiles;

/// <summary>A name whose number is given to the compiled function after the variables', and its value where none is given.</summary>
internal sealed record OutsideName(string Name, double? Fallback);

/// <summary>All the formulas of a problem as one function, with the constraints whose excesses it reports.</summary>
internal sealed record CompiledFormulas(SizedFormulas Sized)
{
    public CompiledFunction Function => Sized.Function;

    public IReadOnlyList<Constraint> Constraints => Sized.Constraints;

    /// <summary>The definitions in use.</summary>
    public required IReadOnlyDictionary<string, Formula> Definitions { get; init; }

    /// <summary>The columns in use, by the names that the formulas give them.</summary>
    public required IReadOnlyDictionary<string, double[]> Columns { get; init; }

    /// <summary>What the formulas in use need from a program.</summary>
    public required IReadOnlyList<OutsideName> Outputs { get; init; }

    public FittedCurve? Curve { get; init; }

    /// <summary>The objective's residuals, if it is a sum of squares.</summary>
    public SumOfSquares? Squares { get; init; }

    public static CompiledFormulas Compile(
        SearchSpace space,
        IReadOnlyDictionary<string, Formula> definitions,
        IReadOnlyList<Formula> objectives,
        IReadOnlyList<Formula> constraints,
        InputTable? table = null,
        bool hasProgram = false,
        IReadOnlyList<int?>? outputLengths = null,
        Goal goal = Goal.Minimize,
        Mistakes? mistakes = null
    )
    {
        mistakes ??= new Mistakes();

        // Every definition is checked, but only those in use are computed.
        List<string> all = DefinitionOrder.Of(definitions.Keys, definitions, mistakes);
        List<string> used = DefinitionOrder.Of(Mentioned(objectives.Concat(constraints)), definitions);
        string[] mentioned =
        [
            .. Mentioned([.. objectives, .. constraints, .. used.Select(name => definitions[name])]).Distinct(),
        ];

        DataColumns? data = table is null ? null : new DataColumns(table);
        var scope = new Scope(space, definitions.Keys, data, mistakes);
        OutsideName[] outputs = hasProgram ? scope.AdmitOutputs(mentioned, outputLengths) : [];
        var binder = new Binder(scope, mistakes);
        Dictionary<string, Term> terms = [];
        foreach (string name in all)
        {
            terms[name] = binder.Definition(name, definitions[name]);
            scope.Define(name, terms[name]);
        }

        Term[] values = [.. objectives.Select(binder.Value)];
        var conditions = constraints.Select(binder.Condition).ToArray();
        foreach (string name in mentioned)
            mistakes.Try(() => ReadColumn(name, scope));
        mistakes.ThrowIfAny();

        (string, Term)[] computed =
        [
            .. used.Where(name => terms[name] is not ConstantTerm).Select(name => (name, terms[name])),
        ];
        var sized = new SizedFormulas(space, scope.InputCount, computed, values, conditions, data);
        if (scope.AwaitsLengths)
            sized.MarkPreconditions();
        bool mayBeFit = values.Length == 1 && (data is not null || hasProgram);
        return new CompiledFormulas(sized)
        {
            Definitions = used.ToDictionary(name => name, name => definitions[name]),
            Columns = mentioned
                .Where(name => scope.Column(name) is not null)
                .ToDictionary(name => name, name => data!.Numbers(scope.Column(name)!.Value)),
            Outputs = outputs,
            Squares = mayBeFit
                ? SumOfSquares.Find(values[0], goal, new BoundTerms(scope, space.Dimension, computed))
                : null,
            Curve = mayBeFit && !hasProgram ? FittedCurve.Find(values[0], computed, space.Dimension, data!) : null,
        };
    }

    private static void ReadColumn(string name, Scope scope)
    {
        if (scope.Column(name) is { } column)
            scope.Data!.Numbers(column);
    }

    private static IEnumerable<string> Mentioned(IEnumerable<Formula> formulas) =>
        formulas.SelectMany(formula => formula.Mentions, (_, mention) => mention.Name);
}
