namespace GreyWolf.ProblemFiles;

/// <summary>What the terms of one problem read, and the values of those that the search cannot change.</summary>
internal sealed class BoundTerms
{
    private readonly Scope scope;
    private readonly int variableCount;
    private readonly IReadOnlyList<(string Name, Term Value)> definitions;
    private readonly Dictionary<string, Term> values;
    private readonly Dictionary<string, Sources> definitionSources = [];

    /// <param name="scope">The inputs and the columns.</param>
    /// <param name="variableCount">How many of the inputs are variables.</param>
    /// <param name="definitions">Each after those that it uses.</param>
    public BoundTerms(Scope scope, int variableCount, IReadOnlyList<(string Name, Term Value)> definitions)
    {
        this.scope = scope;
        this.variableCount = variableCount;
        this.definitions = definitions;
        values = definitions.ToDictionary();
        foreach (var (name, value) in definitions)
            definitionSources[name] = SourcesOf(value);
    }

    [Flags]
    private enum Sources
    {
        None = 0,
        Inputs = 1,
        Observations = 2,
    }

    public DataColumns? Data => scope.Data;

    /// <summary>Whether a term is the same at every point of the search.</summary>
    public bool IsFixed(Term term) => !SourcesOf(term).HasFlag(Sources.Inputs);

    /// <summary>Whether a term takes its value in each row from a column or from a program's list.</summary>
    public bool ReadsObservations(Term term) => SourcesOf(term).HasFlag(Sources.Observations);

    public bool IsProgramsList(Term term) =>
        term switch
        {
            ListTerm list => list.First >= variableCount,
            InputTerm input => scope.AwaitsLengths && input.Index >= variableCount,
            _ => false,
        };

    /// <summary>The term that a definition stands for, or else the term itself.</summary>
    public Term Open(Term term)
    {
        while (term is DefinedTerm defined)
            term = values[defined.Name];
        return term;
    }

    /// <summary>The value of a fixed term that is the same in every row.</summary>
    public double Value(Term term) => term is ConstantTerm constant ? constant.Value : Rows(term, 1)[0];

    /// <summary>The value of a fixed term in each row.</summary>
    public double[] Rows(Term term, int count)
    {
        if (term is ColumnTerm column)
            return Data!.Numbers(column.Index);
        var rows = new double[count];
        CompileRows([(term, count)])(new double[scope.InputCount], rows);
        return rows;
    }

    /// <inheritdoc cref="Emitter.CompileRows"/>
    public CompiledFunction CompileRows(IReadOnlyList<(Term Body, int Count)> terms)
    {
        var needed = terms
            .SelectMany(term => term.Body.Parts(name => values[name], withinRow: false))
            .OfType<DefinedTerm>()
            .Select(term => term.Name)
            .ToHashSet();
        return Emitter.CompileRows(
            scope.InputCount,
            definitions.Where(each => needed.Contains(each.Name)),
            terms,
            Data
        );
    }

    private Sources SourcesOf(Term term)
    {
        if (IsProgramsList(term))
            return Sources.Inputs | Sources.Observations;
        return term switch
        {
            DefinedTerm defined => definitionSources[defined.Name],
            InputTerm or ListTerm => Sources.Inputs,
            ColumnTerm => Sources.Observations,
            ElementTerm { VariesByRow: true } element => SourcesOf(element.Sequence) | SourcesOf(element.Place),
            ElementTerm element => (SourcesOf(element.Sequence) | SourcesOf(element.Place)) & Sources.Inputs,
            SumTerm sum => SourcesOf(sum.Body) & Sources.Inputs,
            _ => term.Operands.Aggregate(Sources.None, (all, operand) => all | SourcesOf(operand)),
        };
    }
}
