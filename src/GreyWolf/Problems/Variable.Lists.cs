using static GreyWolf.Names;

namespace GreyWolf;

// Lists and orderings. Their kind, range and labels are those of each element.
public sealed partial class Variable
{
    /// <summary>How many values it has in a point: the length of a list or an ordering, and otherwise 1.</summary>
    public int Count { get; private set; } = 1;

    /// <summary>Whether it is a list or an ordering. Its kind, range and labels are then those of each element.</summary>
    public bool IsList { get; private set; }

    /// <summary>Whether it is a list that holds each of its values once.</summary>
    public bool IsOrdering { get; private set; }

    /// <summary>The list or ordering that it is an element of, if any.</summary>
    internal Variable? Owner { get; private set; }

    /// <summary>Its place in its <see cref="Owner"/>, from 0.</summary>
    internal int Place { get; private set; }

    /// <summary>The numbers 1 to <paramref name="count"/> in any order. The objective receives the number in each place.</summary>
    public static Variable Ordering(string name, int count)
    {
        RequireCount(name, count);
        return Integer(name, 1, count).AsOrdering();
    }

    /// <summary>The given texts in any order. The objective receives, for each place, an index in <see cref="Labels"/>.</summary>
    public static Variable Ordering(string name, params IEnumerable<string> labels)
    {
        string[] texts = [.. labels.Take(Limits.Variables + 1)];
        RequireCount(name, texts.Length);
        return Choice(name, texts).AsOrdering();
    }

    /// <summary>A list of <paramref name="count"/> variables like this one, side by side in a point: w[1], w[2], …</summary>
    public Variable Repeat(int count)
    {
        Require(!IsList && Owner is null, $"is a list or part of one already");
        RequireCount(Name, count);
        var list = (Variable)MemberwiseClone();
        list.Count = count;
        list.IsList = true;
        return list;
    }

    /// <summary>One variable for each of its values in a point.</summary>
    internal IEnumerable<Variable> Elements() => IsList ? Enumerable.Range(0, Count).Select(Element) : [this];

    private static void RequireCount(string name, int count)
    {
        if (count is < 1 or > Limits.Variables)
            throw new ArgumentException(
                Invariant($"Variable '{name}' needs from 1 to {Limits.Variables:N0} elements, but has {count:N0}.")
            );
    }

    private Variable AsOrdering()
    {
        Variable ordering = Repeat((int)Levels);
        ordering.IsOrdering = true;
        return ordering;
    }

    private Variable Element(int place)
    {
        var element = (Variable)MemberwiseClone();
        element.Name = Invariant($"{Name}[{place + 1}]");
        element.Count = 1;
        element.IsList = false;
        element.IsOrdering = false;
        element.Owner = this;
        element.Place = place;
        return element;
    }

    private string DescribeList()
    {
        if (!IsOrdering)
            return Invariant($"a list of {Count}, each {DescribeValue()}");
        return labels.Length > 0
            ? $"an ordering of {string.Join(", ", labels)}"
            : Invariant($"an ordering of 1 to {Count}");
    }
}
