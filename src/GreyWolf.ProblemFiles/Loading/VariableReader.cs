using static GreyWolf.Names;

namespace GreyWolf.ProblemFiles;

/// <summary>Reads one entry of [variables].</summary>
internal static class VariableReader
{
    // Past this a double no longer holds every whole number.
    private const double LargestWhole = 9e15;

    public static (Variable Variable, double? Start) Read(TomlValue entry)
    {
        TomlSection keys = entry.AsSection("a range such as { min = 0, max = 1 } or { choices = [1, 2, 5] }");
        keys.AllowOnly($"Variable '{Shorten(entry.Key)}'", "min", "max", "start", "step", "integer", "log", "choices");
        Variable variable = keys["choices"] is { } choices ? Choice(entry, keys, choices) : Range(entry, keys);
        return (variable, keys["start"] is { } start ? Start(variable, start) : null);
    }

    private static Variable Choice(TomlValue entry, TomlSection keys, TomlValue choices)
    {
        string name = entry.Key;
        if (keys.Values.FirstOrDefault(value => value.Key is not ("choices" or "start")) is { } extra)
            throw new InputException(
                extra.KeyPlace,
                $"Variable '{name}' has choices, so it cannot have '{extra.Key}'."
            );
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

    private static double Start(Variable variable, TomlValue start)
    {
        double value = variable.Labels.Count > 0 ? variable.Labels.ToList().IndexOf(start.AsText()) : start.AsNumber();
        return variable.AsLegal(value) ?? throw start.Needs($"a value that is {Shorten(variable.Describe(), 200)}");
    }
}
