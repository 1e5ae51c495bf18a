namespace GreyWolf.ProblemFiles;

/// <summary>
/// Adds up the terms of a formula without their signs. It looks into definitions, sums, and brackets that are only
/// scaled, so that a == b, a - b == 0 and 1e-9*(a - b) == 0 have the same terms.
/// </summary>
internal sealed class TermSizes
{
    private static readonly ConstantTerm Zero = new(0);
    private static readonly BinaryOperation Plus = Operations.Symbols["+"];
    private static readonly BinaryOperation Minus = Operations.Symbols["-"];
    private static readonly BinaryOperation Times = Operations.Symbols["*"];
    private static readonly BinaryOperation Over = Operations.Symbols["/"];

    private readonly Func<int, bool> inputVaries;
    private readonly bool constantsOnly;
    private readonly Dictionary<string, bool> definitionVaries = [];
    private readonly Dictionary<string, Term> definitionSizes = [];

    /// <param name="definitions">Each after those that it uses.</param>
    /// <param name="inputVaries">Whether an input can have more than one value.</param>
    /// <param name="constantsOnly">Whether to leave out the terms that vary.</param>
    public TermSizes(
        IEnumerable<(string Name, Term Value)> definitions,
        Func<int, bool> inputVaries,
        bool constantsOnly
    )
    {
        this.inputVaries = inputVaries;
        this.constantsOnly = constantsOnly;
        foreach (var (name, value) in definitions)
        {
            definitionVaries[name] = Varies(value);
            Term size = Of(value);
            if (size is ConstantTerm)
            {
                definitionSizes[name] = size;
                continue;
            }

            // No formula can spell these names.
            string sizeName = (constantsOnly ? "constants of " : "terms of ") + name;
            Definitions.Add((sizeName, size));
            definitionSizes[name] = new DefinedTerm(sizeName, size.VariesByRow);
        }
    }

    /// <summary>What the results of <see cref="Of"/> need, beside the problem's own definitions.</summary>
    public List<(string Name, Term Value)> Definitions { get; } = [];

    /// <summary>The inputs that a term itself reads, its operands aside.</summary>
    public static IEnumerable<int> Inputs(Term term) =>
        term switch
        {
            InputTerm input => [input.Index],
            ListTerm list => Enumerable.Range(list.First, list.Count),
            ElementTerm element => Inputs(element.Sequence),
            _ => [],
        };

    public Term Of(Term term) =>
        term switch
        {
            DefinedTerm defined => definitionSizes.GetValueOrDefault(defined.Name) ?? Whole(term),
            UnaryTerm unary when unary.Operation == Operations.Negate => Of(unary.Operand),
            SumTerm sum => Of(sum.Body) switch
            {
                ConstantTerm each => new ConstantTerm(each.Value * sum.Count),
                var body => sum with { Body = body },
            },
            ChainTerm chain when Uses(chain, Plus, Minus) => Term.Chain(
                Of(chain.First),
                chain.Steps.Select(step => (Plus, Of(step.Operand)))
            ),
            ChainTerm chain when Uses(chain, Times, Over) => OfProduct(chain),
            _ => Whole(term),
        };

    private static bool Uses(ChainTerm chain, BinaryOperation one, BinaryOperation other) =>
        chain.Steps.All(step => step.Operation == one || step.Operation == other);

    private static Term Absolute(Term term) => Term.Apply(Operations.OfOne["abs"], term);

    private Term Whole(Term term) => constantsOnly && Varies(term) ? Zero : Absolute(term);

    private Term OfProduct(ChainTerm chain)
    {
        (BinaryOperation Operation, Term Operand)[] factors = [(Times, chain.First), .. chain.Steps];
        int[] varying = [.. Enumerable.Range(0, factors.Length).Where(i => Varies(factors[i].Operand))];
        int[] multiplied = [.. varying.Where(i => factors[i].Operation == Times)];
        if (multiplied is not [var opened] || (constantsOnly && varying.Length > 1))
            return Whole(chain);

        Term inner = Of(factors[opened].Operand);
        if (inner is ConstantTerm { Value: 0 })
            return Zero;

        var scales = factors.Where((_, i) => i != opened);
        return Term.Chain(inner, scales.Select(factor => (factor.Operation, Absolute(factor.Operand))));
    }

    private bool Varies(Term term) =>
        term is DefinedTerm defined
            ? definitionVaries.GetValueOrDefault(defined.Name, true)
            : Inputs(term).Any(inputVaries) || term.Operands.Any(Varies);
}
