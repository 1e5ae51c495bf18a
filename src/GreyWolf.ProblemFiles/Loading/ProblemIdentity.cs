using System.Buffers.Binary;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace GreyWolf.ProblemFiles;

/// <summary>
/// A SHA-256 over what determines a problem's values. Journals and remote workers are matched by it, so what is hashed
/// must never change. A number is its 8 bytes, little-endian; a text or a list begins with its length as such a number.
/// </summary>
internal sealed class ProblemIdentity : IDisposable
{
    private readonly IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);

    public static string Of(
        SearchSpace space,
        IReadOnlyList<Formula> objectives,
        IReadOnlyList<Formula> constraints,
        CompiledFormulas formulas,
        IReadOnlyList<string> command
    )
    {
        using var identity = new ProblemIdentity();
        identity.Add("file");

        // The order of the variables and of their texts says what a point means.
        identity.AddAll(space.Blocks, block => identity.Add(block.Variable));
        identity.AddAll([.. objectives, .. constraints], formula => identity.Add(formula.Root));
        identity.AddNamed(formulas.Definitions, formula => identity.Add(formula.Root));
        identity.AddAll(command, identity.Add);
        identity.AddNamed(formulas.Columns, identity.AddColumn);
        if (objectives.Count > 1)
            identity.AddAll(space.Objectives, objective =>
                identity.Add(objective.Goal == Goal.Maximize ? "maximize" : "minimize")
            );
        return identity.Finish();
    }

    public void Dispose() => hash.Dispose();

    private string Finish() => Convert.ToHexStringLower(hash.GetHashAndReset());

    private void Add(Variable variable)
    {
        AddAll([variable.Name, .. variable.Labels], Add);
        if (variable.IsList)
            Add(Names.Invariant($"{(variable.IsOrdering ? "ordering" : "list")} {variable.Count}"));
    }

    private void Add(Syntax syntax)
    {
        (string Label, Syntax[] Parts) node = syntax switch
        {
            NumberSyntax => ("number", []),
            NameSyntax name => ("name " + name.Name, []),
            IndexSyntax element => ("index", [element.Name, element.Index]),
            TextSyntax text => ("text " + text.Text, []),
            NegationSyntax negation => ("negation", [negation.Operand]),
            PowerSyntax power => ("power", [power.Base, power.Exponent]),
            ComparisonSyntax comparison => ("comparison " + comparison.Symbol, [comparison.Left, comparison.Right]),
            CallSyntax call => ("call " + call.Function, [.. call.Arguments]),
            ChainSyntax chain => (
                "chain " + string.Concat(chain.Steps.Select(step => step.Symbol)),
                [chain.First, .. chain.Steps.Select(step => step.Operand)]
            ),
            _ => throw new UnreachableException(),
        };
        Add(node.Label);
        if (syntax is NumberSyntax number)
            Add(number.Value);
        AddAll(node.Parts, Add);
    }

    private void AddNamed<T>(IReadOnlyDictionary<string, T> items, Action<T> add) =>
        AddAll([.. items.Keys.Order(StringComparer.Ordinal)], name =>
        {
            Add(name);
            add(items[name]);
        });

    private void AddAll<T>(IReadOnlyList<T> items, Action<T> add)
    {
        Add(items.Count);
        foreach (T item in items)
            add(item);
    }

    private void AddColumn(double[] numbers)
    {
        if (!BitConverter.IsLittleEndian)
        {
            AddAll(numbers, Add);
            return;
        }

        Add(numbers.Length);
        hash.AppendData(MemoryMarshal.AsBytes(numbers.AsSpan()));
    }

    private void Add(string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        Add(bytes.Length);
        hash.AppendData(bytes);
    }

    private void Add(double number)
    {
        Span<byte> bytes = stackalloc byte[sizeof(double)];
        BinaryPrimitives.WriteDoubleLittleEndian(bytes, number);
        hash.AppendData(bytes);
    }
}
