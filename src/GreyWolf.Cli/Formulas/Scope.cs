namespace GreyWolf.Cli;

/// <summary>The one place where a name gets its meaning.</summary>
internal sealed class Scope
{
    private readonly IReadOnlyList<Variable> variables;

    // Users' names are added later, and so hide the constants.
    private readonly Dictionary<string, Term> meanings = new()
    {
        ["pi"] = new ConstantTerm(Math.PI),
        ["π"] = new ConstantTerm(Math.PI),
        ["e"] = new ConstantTerm(Math.E),
    };

    public Scope(IReadOnlyList<Variable> variables, IEnumerable<string> definitions)
    {
        this.variables = variables;
        for (int i = 0; i < variables.Count; i++) meanings[variables[i].Name] = new InputTerm(i);
        foreach (string name in definitions) meanings[name] = new DefinedTerm(name);
    }

    /// <summary>Lets later formulas fold a definition that turned out to be constant.</summary>
    public void Fix(string definition, ConstantTerm value) => meanings[definition] = value;

    public bool Has(string name) => meanings.ContainsKey(name);

    public Term Resolve(NameSyntax name, FormulaText source) => meanings.GetValueOrDefault(name.Name)
        ?? throw source.Error(name.Offset, Operations.FunctionNames.Contains(name.Name)
            ? $"'{name.Name}' is a function, so it needs brackets: {name.Name}(…)."
            : $"There is no variable or definition '{Names.Shorten(name.Name)}'. {Names.Suggest(name.Name, meanings.Keys)}");

    /// <summary>The texts that a term chooses among; none for a number.</summary>
    public IReadOnlyList<string> Labels(Term term) => term is InputTerm input ? variables[input.Index].Labels : [];
}
