using static GreyWolf.Names;

namespace GreyWolf.ProblemFiles;

/// <summary>Reads problem files. Every error names its line and column.</summary>
public static class ProblemFile
{
    private const int MostMegabytes = 4;
    private static readonly string[] TopKeys = ["minimize", "maximize", "constraints", "tolerance", "noisy"];

    /// <summary>Reads a file and its data. A program that it names does not start until the first evaluation.</summary>
    /// <exception cref="InputException">The file or its data is missing or wrong.</exception>
    public static LoadedProblem Load(string path) => Parse(TextFile.Read(path, MostMegabytes), path);

    /// <summary>Reads the text of a problem file.</summary>
    /// <param name="text">The TOML.</param>
    /// <param name="path">Names the text in errors, and says which folder its data and program are in. It need not exist.</param>
    /// <exception cref="InputException">The text or its data is wrong.</exception>
    public static LoadedProblem Parse(string text, string path = "problem.toml")
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentException.ThrowIfNullOrEmpty(path);
        var top = new Place(path, 1, 1);
        TomlSection file = TomlReader.Read(TextFile.Normalize(text), path);
        file.AllowOnly("A problem file", [.. TopKeys, "variables", "definitions", "data", "program", "experiment"]);
        RefuseMisplacedKeys(file);

        StatedObjective[] stated = ObjectiveReader.Read(file, top);
        Formula[] objectives = [.. stated.Select(objective => objective.Formula)];
        TomlValue variables = file["variables"]
            ?? throw new InputException(top, "A problem file needs a [variables] section.");
        TomlValue[] constraintTexts = file["constraints"]?.AsList() ?? [];
        Formula[] constraints = [.. constraintTexts.Select(constraint => constraint.AsFormula())];
        Dictionary<string, Formula> definitions = ReadDefinitions(file, variables);
        InputTable? table = file["data"] is { } dataSection
            ? DataSection.Read(dataSection, path, OutsideNames([.. objectives, .. constraints], definitions, variables))
            : null;
        SearchSpace space = VariableReader.ReadSpace(variables, table);
        if (stated.Length > 1)
            space = space.WithObjectives(stated.Select(objective => objective.ToCriterion()));
        if (file["tolerance"] is { } tolerance)
            space = space.WithTolerance(ReadTolerance(tolerance));
        if (file["noisy"] is { } noisy)
            space = space.WithNoise(noisy.AsBoolean());
        ProgramSettings? program = file["program"] is { } programSection
            ? SourceSections.ReadProgram(programSection, path, space)
            : null;

        var definition = new ProblemDefinition(
            Path.GetFileNameWithoutExtension(path),
            space,
            stated[0].Goal,
            objectives
        )
        {
            Constraints = constraints,
            Definitions = definitions,
            Program = program,
            Experiment = ExperimentSection.Read(file, table),
            Table = table,
            InputFiles = table is null ? [path] : [path, table.Path],
        };
        return definition.Compile();
    }

    // TOML gives a key to the section above it, so a line added at the end of a file would otherwise be lost.
    private static void RefuseMisplacedKeys(TomlSection file)
    {
        foreach (TomlValue section in file.Values)
        {
            if (section.Content is TomlSection keys && keys.Values.FirstOrDefault(BelongsAtTop) is { } stray)
                throw new InputException(
                    stray.KeyPlace,
                    $"'{stray.Key}' belongs above the first section, but is under [{section.Key}]."
                );
        }
    }

    // The names in use that must come from a table, a program or the constants.
    private static string[] OutsideNames(
        Formula[] formulas,
        Dictionary<string, Formula> definitions,
        TomlValue variables
    )
    {
        var used = DefinitionOrder.Of(Mentioned(formulas), definitions).Select(name => definitions[name]);
        return
        [
            .. Mentioned(formulas.Concat(used))
                .Where(name => !definitions.ContainsKey(name) && !IsVariable(name, variables)),
        ];

        static IEnumerable<string> Mentioned(IEnumerable<Formula> some) =>
            some.SelectMany(formula => formula.Mentions, (_, mention) => mention.Name).Distinct();
    }

    private static bool IsVariable(string name, TomlValue variables) =>
        (variables.Content as TomlSection)?[name] is not null;

    // A definition may be named "noisy".
    private static bool BelongsAtTop(TomlValue value) =>
        TopKeys.Contains(value.Key) && value.Content is not TomlSection && !(value.Key == "noisy" && value.IsText);

    private static double ReadTolerance(TomlValue tolerance) =>
        tolerance.AsNumber() >= 0 ? tolerance.AsNumber() : throw tolerance.Needs("a number of 0 or more");

    private static Dictionary<string, Formula> ReadDefinitions(TomlSection file, TomlValue variables)
    {
        IReadOnlyList<TomlValue> entries = file["definitions"]?.AsSection("a section, [definitions]").Values ?? [];
        if (entries.Count > FormulaLimits.Definitions)
            throw new InputException(
                entries[FormulaLimits.Definitions].KeyPlace,
                Invariant($"A problem may have at most {FormulaLimits.Definitions:N0} definitions.")
            );
        if (entries.FirstOrDefault(entry => IsVariable(entry.Key, variables)) is { } clash)
            throw new InputException(
                clash.KeyPlace,
                $"'{clash.Key}' is a variable already, so it cannot be a definition."
            );
        return entries.ToDictionary(entry => entry.Key, entry => entry.AsFormula());
    }
}
