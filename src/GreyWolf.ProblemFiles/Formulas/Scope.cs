using static GreyWolf.Names;

namespace GreyWolf.ProblemFiles;

/// <summary>The one place where a name gets its meaning.</summary>
internal sealed class Scope
{
    private static readonly Dictionary<string, double> Constants = new()
    {
        ["pi"] = Math.PI,
        ["π"] = Math.PI,
        ["e"] = Math.E,
    };
    private readonly IReadOnlyList<Variable> variables;
    private readonly Dictionary<string, Term> meanings = [];
    private readonly HashSet<string> headers;
    private readonly HashSet<string> refused = [];
    private readonly bool mayLackNames;
    private bool hasProgram;

    public Scope(SearchSpace space, IEnumerable<string> definitions, DataColumns? data, Mistakes mistakes)
    {
        mayLackNames = mistakes.HidesNames;
        variables = space.Variables;
        InputCount = variables.Count;
        Data = data;
        headers = [.. data?.Table.Header.Where(name => name != "") ?? []];
        foreach (VariableBlock block in space.Blocks)
        {
            meanings[block.Variable.Name] = block.Variable.IsList
                ? new ListTerm(block.First, block.Count, block.Variable)
                : new InputTerm(block.First);
        }

        foreach (string name in definitions)
            meanings[name] = new DefinedTerm(name);
        foreach (string name in mistakes.BrokenNames)
            meanings[name] = new UnknownTerm();
    }

    public DataColumns? Data { get; }

    /// <summary>Whether a program has yet to show which of its outputs are lists. Till then each stands as a number.</summary>
    public bool AwaitsLengths { get; private set; }

    /// <summary>How many numbers the compiled function is given: the variables', then the outputs'.</summary>
    public int InputCount { get; private set; }

    public static bool IsConstant(string name) => Constants.ContainsKey(name);

    /// <summary>Makes each name that means nothing else an output of a program. An output hides a constant, as any user's name does.</summary>
    /// <param name="namesInUse">The names in the formulas.</param>
    /// <param name="lengths">Of each output that is a list, once the program has replied.</param>
    public OutsideName[] AdmitOutputs(IEnumerable<string> namesInUse, IReadOnlyList<int?>? lengths)
    {
        hasProgram = true;
        AwaitsLengths = lengths is null;
        OutsideName[] outputs =
        [
            .. namesInUse
                .Where(name => !meanings.ContainsKey(name) && Column(name) is null)
                .Select(name => new OutsideName(name, Constants.TryGetValue(name, out double value) ? value : null)),
        ];
        for (int i = 0; i < outputs.Length; i++)
        {
            int? length = lengths?[i];
            meanings[outputs[i].Name] = length is { } count
                ? new ListTerm(InputCount, count, Variable: null)
                : new InputTerm(InputCount);
            InputCount += length ?? 1;
        }

        return outputs;
    }

    /// <summary>Whether a name is an output that the program has not shown to be a number or a list.</summary>
    public bool MayBeList(string name) =>
        meanings.TryGetValue(name, out Term? meaning)
            ? AwaitsLengths && meaning is InputTerm input && input.Index >= variables.Count
            : hasProgram && !Has(name);

    /// <summary>Lets later formulas fold a definition that is constant, and know one that varies by row.</summary>
    public void Define(string definition, Term value) =>
        meanings[definition] = value is ConstantTerm or UnknownTerm
            ? value
            : new DefinedTerm(definition, value.VariesByRow);

    public bool Has(string name) =>
        meanings.ContainsKey(name) || Constants.ContainsKey(name) || Column(name) is not null;

    /// <summary>Whether the user has given this very spelling a meaning.</summary>
    public bool IsUsersOwn(string name) => meanings.ContainsKey(name) || headers.Contains(name);

    /// <summary>The column that a name means. Only one that is spelt exactly so hides a constant.</summary>
    public int? Column(string name) =>
        meanings.ContainsKey(name) || (Constants.ContainsKey(name) && !headers.Contains(name))
            ? null
            : Data?.Table.Find(name);

    /// <summary>A name without one clear meaning is a mistake where it first stands, and unknown after that.</summary>
    public Term Resolve(NameSyntax name, FormulaText source)
    {
        if (refused.Contains(name.Name))
            return new UnknownTerm();
        if (meanings.TryGetValue(name.Name, out Term? meaning))
        {
            if (!headers.Contains(name.Name) || meaning is UnknownTerm)
                return meaning;
            refused.Add(name.Name);
            throw source.Error(
                name.Offset,
                $"'{Shorten(name.Name)}' is both a column of {Data!.Table.Path} and a {(meaning is InputTerm or ListTerm ? "variable" : "definition")}. Rename one."
            );
        }

        if (Column(name.Name) is { } column)
            return new ColumnTerm(column, Data!.Table.RowCount);
        if (mayLackNames)
            return new UnknownTerm();
        if (Constants.TryGetValue(name.Name, out double value))
            return new ConstantTerm(value);

        // An output that only an unused definition mentions is never asked for.
        if (hasProgram)
            return new ConstantTerm(double.NaN);
        refused.Add(name.Name);
        throw source.Error(name.Offset, ExplainUnknown(name.Name));
    }

    /// <summary>The texts that a term chooses among; none for a number.</summary>
    public IReadOnlyList<string> Labels(Term term) => VariableOf(term)?.Labels ?? [];

    /// <summary>The variable whose values a term takes, if it is a variable or an element of one.</summary>
    public Variable? VariableOf(Term term) =>
        term switch
        {
            InputTerm input when input.Index < variables.Count => variables[input.Index],
            ListTerm list => list.Variable,
            ElementTerm element => VariableOf(element.Sequence),
            _ => null,
        };

    private string ExplainUnknown(string name)
    {
        if (Operations.FunctionNames.Contains(name))
            return $"'{name}' is a function, so it needs brackets: {name}(…).";
        string kinds = Data is null ? "variable or definition" : "variable, definition or column";
        string[] known = [.. Constants.Keys, .. meanings.Keys, .. headers.Select(header => Shorten(header))];
        return $"There is no {kinds} '{Shorten(name)}'. {Suggest(name, known)} {Data?.Table.Reading}";
    }
}
