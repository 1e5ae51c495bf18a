namespace GreyWolf.Cli;

/// <summary>All the formulas of a problem as one function, with the constraints whose excesses it reports.</summary>
internal sealed record CompiledFormulas(CompiledFunction Function, IReadOnlyList<Constraint> Constraints)
{
    public static CompiledFormulas Compile(IReadOnlyList<Variable> variables, IReadOnlyDictionary<string, Formula> definitions, Formula objective, IReadOnlyList<Formula> constraints)
    {
        var scope = new Scope(variables, definitions.Keys);
        var binder = new Binder(scope);

        // Every definition is checked, but only those in use are computed.
        Dictionary<string, Term> computed = [];
        foreach (string name in DefinitionOrder.Of(definitions.Keys, definitions))
        {
            Term term = binder.Value(definitions[name]);
            if (term is ConstantTerm constant) scope.Fix(name, constant);
            else computed[name] = term;
        }

        Term value = binder.Value(objective);
        var conditions = constraints.Select(binder.Condition).ToArray();
        var mentioned = constraints.Prepend(objective).SelectMany(formula => formula.Mentions, (_, mention) => mention.Name);
        var used = DefinitionOrder.Of(mentioned, definitions).Where(computed.ContainsKey).Select(name => (name, computed[name]));
        return new CompiledFormulas(
            Emitter.Compile(variables.Count, used, value, [.. conditions.Select(condition => condition.Excess)]),
            [.. conditions.Select(condition => condition.Constraint)]);
    }
}
