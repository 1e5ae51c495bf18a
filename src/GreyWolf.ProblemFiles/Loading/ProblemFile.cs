using static GreyWolf.Names;

namespace GreyWolf.ProblemFiles;

/// <summary>Reads problem files. An error names all the mistakes of a file, each with its line and column.</summary>
public static class ProblemFile
{
    private const int MostMegabytes = 4;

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
        var mistakes = new Mistakes();
        return mistakes.Gather(() =>
            Read(TomlReader.Read(TextFile.Normalize(text), path, mistakes), path, mistakes).Compile(mistakes)
        );
    }

    /// <summary>The parts that have no mistake.</summary>
    private static ProblemDefinition Read(TomlSection file, string path, Mistakes mistakes)
    {
        if (KeyCheck.Passes(file, mistakes))
            RequireKeys(file, new Place(path, 1, 1), mistakes);
        TomlValue? variables = file["variables"];
        StatedObjective[] stated = mistakes.Read(() => ObjectiveReader.Read(file, mistakes)) ?? [];
        Formula[] objectives = [.. stated.Select(objective => objective.Formula)];
        TomlValue[] constraintTexts = mistakes.Read(() => file["constraints"]?.AsList() ?? []) ?? [];
        Formula[] constraints = mistakes.ReadEach(constraintTexts, constraint => constraint.AsFormula());
        Dictionary<string, Formula> definitions = ReadNames(() => ReadDefinitions(file, variables, mistakes), mistakes)
            ?? [];
        InputTable? table = null;
        if (file["data"] is { } dataSection)
        {
            string[] columns =
            [
                .. OutsideNames([.. objectives, .. constraints], definitions, variables).Except(mistakes.BrokenNames),
            ];
            table = ReadNames(() => DataSection.Read(dataSection, path, columns), mistakes);
        }

        SearchSpace space = ReadSpace(file, table, mistakes);
        if (stated.Length > 1 && mistakes.Count == 0)
            space = space.WithObjectives(stated.Select(objective => objective.ToCriterion()));
        Goal goal = stated.FirstOrDefault()?.Goal ?? Goal.Minimize;
        return new ProblemDefinition(Path.GetFileNameWithoutExtension(path), space, goal, objectives)
        {
            Constraints = constraints,
            Definitions = definitions,
            Program = file["program"] is { } program
                ? SourceSections.ReadProgram(program, path, space, mistakes)
                : null,
            Experiment = ReadNames(() => ExperimentSection.Read(file, table), mistakes),
            Table = table,
            InputFiles = table is null ? [path] : [path, table.Path],
        };
    }

    private static void RequireKeys(TomlSection file, Place top, Mistakes mistakes)
    {
        if (file["minimize"] is null && file["maximize"] is null)
            mistakes.Add(new InputException(top, "A problem file needs minimize = \"…\" or maximize = \"…\"."));
        if (file["variables"] is null)
            mistakes.Add(new InputException(top, "A problem file needs a [variables] section."));
    }

    /// <summary>Reads a section that gives names their meaning. If it fails, no name can be called unknown.</summary>
    private static T? ReadNames<T>(Func<T?> read, Mistakes mistakes)
        where T : class
    {
        T? result = null;
        if (!mistakes.Try(() => result = read()))
            mistakes.HidesNames = true;
        return result;
    }

    private static SearchSpace ReadSpace(TomlSection file, InputTable? table, Mistakes mistakes)
    {
        TomlValue? variables = file["variables"];
        mistakes.HidesNames |= variables is null;
        SearchSpace? declared = variables is null
            ? null
            : ReadNames(() => VariableReader.ReadSpace(variables, table, mistakes), mistakes);

        // Without a variable, a stand-in lets the formulas be checked.
        string standIn = mistakes.BrokenNames.FirstOrDefault(name => name != "" && name.All(char.IsLetterOrDigit))
            ?? "variable";
        SearchSpace space = declared ?? new SearchSpace(Variable.Real(standIn, 0, 1));
        if (file["tolerance"] is { } tolerance)
            mistakes.Try(() => space = space.WithTolerance(ReadTolerance(tolerance)));
        if (file["noisy"] is { } noisy)
            mistakes.Try(() => space = space.WithNoise(noisy.AsBoolean()));
        return space;
    }

    // The names in use that must come from a table, a program or the constants.
    private static string[] OutsideNames(
        Formula[] formulas,
        Dictionary<string, Formula> definitions,
        TomlValue? variables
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

    private static bool IsVariable(string name, TomlValue? variables) =>
        (variables?.Content as TomlSection)?[name] is not null;

    private static double ReadTolerance(TomlValue tolerance) =>
        tolerance.AsNumber() >= 0 ? tolerance.AsNumber() : throw tolerance.Needs("a number of 0 or more");

    private static Dictionary<string, Formula> ReadDefinitions(
        TomlSection file,
        TomlValue? variables,
        Mistakes mistakes
    )
    {
        IReadOnlyList<TomlValue> entries = file["definitions"]?.AsSection("a section, [definitions]").Values ?? [];
        if (entries.Count > FormulaLimits.Definitions)
            throw new InputException(
                entries[FormulaLimits.Definitions].KeyPlace,
                Invariant($"A problem may have at most {FormulaLimits.Definitions:N0} definitions.")
            );

        Dictionary<string, Formula> definitions = [];
        foreach (TomlValue entry in entries)
        {
            if (!mistakes.Try(() => definitions[entry.Key] = ReadDefinition(entry, variables)))
                mistakes.BrokenNames.Add(entry.Key);
        }

        return definitions;
    }

    private static Formula ReadDefinition(TomlValue entry, TomlValue? variables) =>
        IsVariable(entry.Key, variables)
            ? throw new InputException(
                entry.KeyPlace,
                $"'{entry.Key}' is a variable already, so it cannot be a definition."
            )
            : entry.AsFormula();
}
