using static GreyWolf.Names;

namespace GreyWolf.ProblemFiles;

/// <summary>An objective as a file states it.</summary>
internal sealed record StatedObjective(Goal Goal, Formula Formula)
{
    /// <summary>The name that it consists of, or else its text.</summary>
    public string Name => Formula.Root is NameSyntax name ? name.Name : Formula.Source.OneLine;

    public Criterion ToCriterion() => Goal == Goal.Maximize ? Criterion.Maximize(Name) : Criterion.Minimize(Name);
}

/// <summary>Reads minimize and maximize, each a formula or a list of them.</summary>
internal static class ObjectiveReader
{
    /// <summary>The objectives in the order of the file.</summary>
    public static StatedObjective[] Read(TomlSection file, Mistakes mistakes)
    {
        TomlValue[] keys = [.. file.Values.Where(value => value.Key is "minimize" or "maximize")];
        if (keys.Length == 0)
            return [];
        bool lacksLists = keys.Length == 2 && keys.All(key => key.Content is not TomlValue[]);
        if (lacksLists)
            mistakes.Add(
                new InputException(
                    file["maximize"]!.KeyPlace,
                    "A problem file has minimize or maximize, not both. For the trade-off between them, put each in a list: [\"…\"]."
                )
            );

        TomlValue[] items = [.. keys.SelectMany(key => key.Content as TomlValue[] ?? [key])];
        if (items.Length == 0)
            throw new InputException(keys[0].Place, $"'{keys[0].Key}' needs a formula, but its list is empty.");
        if (items.Length > Limits.Objectives)
            throw new InputException(
                items[Limits.Objectives].Place,
                Invariant($"A problem may have at most {Limits.Objectives} objectives.")
            );

        HashSet<string> names = [];
        return mistakes.ReadEach(items, item => ReadOne(item, lacksLists ? [] : names));
    }

    private static StatedObjective ReadOne(TomlValue item, HashSet<string> names)
    {
        var objective = new StatedObjective(item.Key == "maximize" ? Goal.Maximize : Goal.Minimize, item.AsFormula());
        return names.Add(objective.Name)
            ? objective
            : throw new InputException(item.Place, $"'{Shorten(objective.Name)}' is an objective already.");
    }
}
