using static GreyWolf.Names;

namespace GreyWolf.ProblemFiles;

/// <summary>Reads [variables].</summary>
internal static class VariableReader
{
    // Past this a double no longer holds every whole number.
    private const double LargestWhole = 9e15;

    private static readonly string[] RangeKeys = ["min", "max", "step", "integer", "log"];

    /// <summary>The space of the variables that have no mistake; null if there are none.</summary>
    /// <param name="section">The section.</param>
    /// <param name="table">The data, if it could be read.</param>
    /// <param name="mistakes">Takes the mistakes, and the names of the variables that have one.</param>
    public static SearchSpace? ReadSpace(TomlValue section, InputTable? table, Mistakes mistakes)
    {
        IReadOnlyList<TomlValue> values = section.AsSection("a section, [variables]").Values;
        Entry[] entries = mistakes.ReadEach(values.Where(value => !AwaitsTable(value)), value => Read(value, table));
        mistakes.BrokenNames.UnionWith(
            values.Select(value => value.Key).Except(entries.Select(entry => entry.Variable.Name))
        );
        if (entries.Length == 0 && values.Count > 0)
            return null;

        SearchSpace space = section.Checked(() => new SearchSpace(entries.Select(entry => entry.Variable)));
        if (entries.All(entry => entry.Start is null))
            return space;
        double[][] starts = mistakes.ReadEach(entries, entry => Start(entry.Variable, entry.Start).ToArray());
        return starts.Length < entries.Length
            ? space
            : section.Checked(() => space.WithStart([.. starts.SelectMany(start => start)]));

        bool AwaitsTable(TomlValue value) =>
            table is null && mistakes.HidesNames && (value.Content as TomlSection)?["per_row"] is not null;
    }

    private static Entry Read(TomlValue entry, InputTable? table)
    {
        TomlSection keys = entry.AsSection("a range such as { min = 0, max = 1 } or { choices = [1, 2, 5] }");
        keys.AllowOnly(
            $"Variable '{Shorten(entry.Key)}'",
            [.. RangeKeys, "start", "choices", "count", "per_row", "order"]
        );
        if (keys["order"] is { } order)
            return new(Ordering(entry, keys, order), keys["start"]);
        Variable variable = keys["choices"] is { } choices ? Choice(entry, keys, choices) : Range(entry, keys);
        if (Length(entry, keys, table) is { } count)
            variable = entry.Checked(() => variable.Repeat(count));
        return new(variable, keys["start"]);
    }

    /// <summary>The length of a list; null for a single value.</summary>
    private static int? Length(TomlValue entry, TomlSection keys, InputTable? table)
    {
        if (keys["per_row"] is not { } perRow || !perRow.AsBoolean())
            return keys["count"] is { } count ? Count(count) : null;
        Refuse(entry, keys, "per_row", ["count"]);
        return table?.RowCount
            ?? throw new InputException(
                perRow.KeyPlace,
                $"Variable '{entry.Key}' has per_row, but the problem has no [data] section. Add one, or give a count."
            );
    }

    private static int Count(TomlValue value) =>
        value.AsNumber() is var number and >= 1 and <= Limits.Variables && double.IsInteger(number)
            ? (int)number
            : throw value.Needs(Invariant($"a whole number from 1 to {Limits.Variables:N0}"));

    private static Variable Ordering(TomlValue entry, TomlSection keys, TomlValue order)
    {
        Refuse(entry, keys, "an order", [.. RangeKeys, "choices", "count", "per_row"]);
        if (order.Content is not TomlValue[] items)
            return entry.Checked(() => Variable.Ordering(entry.Key, Count(order)));
        if (items.FirstOrDefault(item => !item.IsText) is { } odd)
            throw odd.Needs("a list of texts, or the number of items as in order = 12");
        return entry.Checked(() => Variable.Ordering(entry.Key, items.Select(item => item.AsText())));
    }

    private static void Refuse(TomlValue entry, TomlSection keys, string given, string[] excluded)
    {
        if (keys.Values.FirstOrDefault(value => excluded.Contains(value.Key)) is { } extra)
            throw new InputException(
                extra.KeyPlace,
                $"Variable '{entry.Key}' has {given}, so it cannot have '{extra.Key}'."
            );
    }

    private static Variable Choice(TomlValue entry, TomlSection keys, TomlValue choices)
    {
        string name = entry.Key;
        Refuse(entry, keys, "choices", RangeKeys);
        TomlValue[] items = choices.AsList();
        if (items.FirstOrDefault(item => item.IsText != items[0].IsText) is { } odd)
            throw odd.Needs("all numbers or all texts");
        if (items is [{ IsText: true }, ..])
            return entry.Checked(() => Variable.Choice(name, items.Select(item => item.AsText())));
        return entry.Checked(() => Variable.Choice(name, items.Select(item => item.AsNumber())));
    }

    private static Variable Range(TomlValue entry, TomlSection keys)
    {
        string name = entry.Key;
        TomlValue min = Bound("min");
        TomlValue max = Bound("max");
        TomlValue? step = keys["step"];
        bool isInteger = keys["integer"]?.AsBoolean() ?? false;
        bool isLog = keys["log"]?.AsBoolean() ?? false;
        if (isLog && (isInteger || step is not null))
            throw new InputException(
                keys["log"]!.KeyPlace,
                $"Variable '{name}' cannot have both 'log' and '{(isInteger ? "integer" : "step")}'. List its values as choices."
            );
        return entry.Checked(() =>
            (isInteger, step) switch
            {
                (true, null) => Variable.Integer(name, Whole(min), Whole(max)),
                (true, not null) => Variable.Stepped(name, Whole(min), Whole(max), Whole(step)),
                (false, not null) => Variable.Stepped(name, min.AsNumber(), max.AsNumber(), step.AsNumber()),
                _ when isLog => Variable.Log(name, min.AsNumber(), max.AsNumber()),
                _ => Variable.Real(name, min.AsNumber(), max.AsNumber()),
            }
        );

        TomlValue Bound(string key) =>
            keys[key]
            ?? throw new InputException(
                entry.KeyPlace,
                $"Variable '{name}' needs min and max, or choices, but has no {key}."
            );
    }

    private static long Whole(TomlValue value) =>
        value.AsNumber() is var number && double.IsInteger(number) && Math.Abs(number) <= LargestWhole
            ? (long)number
            : throw value.Needs("a whole number within ±9e15");

    private static IEnumerable<double> Start(Variable variable, TomlValue? start)
    {
        if (start is null && variable.IsOrdering)
            return Enumerable.Range(0, variable.Count).Select(item => variable.Min + item);
        if (start is null)
            return Enumerable.Repeat(variable.Middle, variable.Count);
        bool isList = variable.IsOrdering || (variable.IsList && start.Content is TomlValue[]);
        return isList ? StartList(variable, start) : Enumerable.Repeat(Value(variable, start), variable.Count);
    }

    private static double[] StartList(Variable list, TomlValue start)
    {
        TomlValue[] items = start.AsList();
        if (items.Length != list.Count)
            throw new InputException(
                start.Place,
                Invariant($"The start of '{list.Name}' needs {list.Count:N0} values, but has {items.Length:N0}.")
            );
        HashSet<double> seen = [];
        if (list.IsOrdering && items.FirstOrDefault(item => !seen.Add(Value(list, item))) is { } repeated)
            throw new InputException(
                repeated.Place,
                $"'{list.Name}' is an ordering, so its start cannot hold {Shorten(list.Format(Value(list, repeated)))} twice."
            );
        return [.. items.Select(item => Value(list, item))];
    }

    private static double Value(Variable variable, TomlValue start)
    {
        double value = variable.Labels.Count > 0 ? variable.IndexOf(start.AsText()) : start.AsNumber();
        return variable.AsLegal(value)
            ?? throw start.Needs($"a value that is {Shorten(variable.DescribeValue(), 200)}");
    }

    private sealed record Entry(Variable Variable, TomlValue? Start);
}
