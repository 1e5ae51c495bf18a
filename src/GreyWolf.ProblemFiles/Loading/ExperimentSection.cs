using static GreyWolf.Names;

namespace GreyWolf.ProblemFiles;

/// <summary>[experiment]: the outputs that people or a scheduler supply, in place of a program.</summary>
/// <param name="Outputs">Their names, in the order of their columns.</param>
/// <param name="Place">Where they are listed.</param>
internal sealed record ExperimentSection(IReadOnlyList<string> Outputs, Place Place)
{
    /// <summary>Null for a file without one.</summary>
    public static ExperimentSection? Read(TomlSection file, InputTable? table)
    {
        if (file["experiment"] is not { } section)
            return null;
        if (file["program"] is not null)
            throw new InputException(section.KeyPlace, "A problem file has [program] or [experiment], not both.");

        TomlSection keys = section.AsSection("a section, [experiment]");
        keys.AllowOnly("[experiment]", "outputs");
        const string example = "a list of names such as [\"yield\", \"purity\"]";
        TomlValue outputs = keys["outputs"]
            ?? throw new InputException(section.KeyPlace, $"[experiment] needs outputs: {example}.");
        if (outputs.Content is not TomlValue[] { Length: > 0 } names)
            throw outputs.Needs(example);

        List<string> read = [];
        foreach (TomlValue name in names)
        {
            if (FaultOf(name.AsText(), read, file, table) is { } fault)
                throw new InputException(name.Place, $"'{Shorten(name.AsText())}' cannot be an output: {fault}.");
            read.Add(name.AsText());
        }

        return new(read, outputs.Place);
    }

    /// <summary>Refuses formulas that use an unknown name, or no output at all.</summary>
    public void Check(IReadOnlyList<OutsideName> used)
    {
        var mistakes = new Mistakes();
        var unknownNames = used.Where(name => name.Fallback is null && !Outputs.Contains(name.Name));
        foreach (OutsideName unknown in unknownNames.TakeWhile(_ => !mistakes.IsFull))
        {
            string reason = $"The formulas use '{Shorten(unknown.Name)}', which is no variable, definition or output.";
            mistakes.Add(new InputException(Place, $"{reason} {Suggest(unknown.Name, Outputs)}"));
        }

        mistakes.ThrowIfAny();
        if (!used.Any(name => Outputs.Contains(name.Name)))
            throw new InputException(Place, "No objective or constraint uses any of these outputs.");
    }

    public InputException Refusal() =>
        new(
            $"{Place.File} is an experiment, whose outputs are measured and not computed. Use 'greywolf ask' and 'greywolf tell'."
        );

    private static string? FaultOf(string name, List<string> earlier, TomlSection file, InputTable? table)
    {
        if (string.IsNullOrWhiteSpace(name) || name.Any(char.IsControl))
            return "it is no name";
        if (earlier.Contains(name))
            return "it is listed twice";
        if ((file["variables"]?.Content as TomlSection)?[name] is not null)
            return "it is a variable";
        if ((file["definitions"]?.Content as TomlSection)?[name] is not null)
            return "it is a definition";
        return table?.Find(name) is null ? null : "it is a column of the data";
    }
}
