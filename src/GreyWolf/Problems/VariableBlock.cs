using System.Text.Json;
using static GreyWolf.Names;

namespace GreyWolf;

/// <summary>A variable as it was declared, which may be a list or an ordering, and where its values are in a point.</summary>
public sealed class VariableBlock
{
    private VariableBlock(Variable variable, int first)
    {
        Variable = variable;
        First = first;
    }

    /// <summary>The variable, list or ordering.</summary>
    public Variable Variable { get; }

    /// <summary>The index of its first value in a point.</summary>
    public int First { get; }

    /// <summary>How many values it has.</summary>
    public int Count => Variable.Count;

    /// <summary>Its values in a point.</summary>
    public ReadOnlySpan<double> Of(ReadOnlySpan<double> point) => point.Slice(First, Count);

    /// <summary>Whether its values in a point are exactly legal ones, with none twice in an ordering.</summary>
    public bool IsLegal(ReadOnlySpan<double> point)
    {
        foreach (double value in Of(point))
        {
            if (Variable.AsLegal(value) != value)
                return false;
        }

        return Repeated(point) is null;
    }

    /// <summary>Writes its values in a point as one JSON value: a number or a text, or an array of them for a list.</summary>
    public void WriteJson(Utf8JsonWriter json, ReadOnlySpan<double> point)
    {
        ArgumentNullException.ThrowIfNull(json);
        if (Variable.IsList)
            json.WriteStartArray();
        foreach (double value in Of(point))
        {
            if (Variable.Labels.Count > 0)
                json.WriteStringValue(Variable.Format(value));
            else
                json.WriteNumberValue(value);
        }

        if (Variable.IsList)
            json.WriteEndArray();
    }

    /// <summary>Lays variables side by side. The elements of a list, as a space gives them, are that list again.</summary>
    internal static VariableBlock[] Lay(Variable[] variables)
    {
        List<VariableBlock> blocks = [];
        int first = 0;
        int next = 0;
        while (next < variables.Length && first <= Limits.Variables)
        {
            Variable declared = variables[next].Owner ?? variables[next];
            next += declared == variables[next] ? 1 : RequireElements(declared, variables.AsSpan(next));
            blocks.Add(new VariableBlock(declared, first));
            first += declared.Count;
        }

        return [.. blocks];
    }

    /// <summary>Among legal values, one that an ordering holds twice.</summary>
    internal double? Repeated(ReadOnlySpan<double> point)
    {
        if (!Variable.IsOrdering)
            return null;
        var isSeen = new bool[Count];
        foreach (double value in Of(point))
        {
            int item = (int)(value - Variable.Min);
            if (isSeen[item])
                return value;
            isSeen[item] = true;
        }

        return null;
    }

    /// <summary>Writes its values where no start is given: the middle of the range, or an ordering's items as declared.</summary>
    internal void WriteMiddle(Span<double> point)
    {
        for (int i = 0; i < Count; i++)
            point[First + i] = Variable.IsOrdering ? Variable.Min + i : Variable.Middle;
    }

    /// <summary>Its values in a point as "name = value" or "name = [value, …]".</summary>
    internal string Format(double[] point)
    {
        string values = string.Join(", ", Of(point).ToArray().Select(Variable.Format));
        return Variable.IsList ? $"{Variable.Name} = [{values}]" : $"{Variable.Name} = {values}";
    }

    private static int RequireElements(Variable list, ReadOnlySpan<Variable> following)
    {
        for (int place = 0; place < list.Count; place++)
        {
            if (place == following.Length || following[place].Owner != list || following[place].Place != place)
                throw new ArgumentException(
                    Invariant($"The {list.Count:N0} elements of '{list.Name}' must all be given, in their order.")
                );
        }

        return list.Count;
    }
}
