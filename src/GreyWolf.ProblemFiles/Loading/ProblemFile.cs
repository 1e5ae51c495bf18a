using GreyWolf.Lab;
using static GreyWolf.Names;

namespace GreyWolf.ProblemFiles;

/// <summary>Reads a problem file. Every error names its line and column.</summary>
internal static class ProblemFile
{
    private const int MostMegabytes = 4;
    private static readonly string[] TopKeys = ["minimize", "maximize", "constraints", "tolerance"];

    public static LoadedProblem Read(string path) => Parse(TextFile.Read(path, MostMegabytes), path);

    public static LoadedProblem Parse(string text, string path)
    {
        var top = new Place(path, 1, 1);
        TomlSection file = TomlReader.Read(text, path);
        file.AllowOnly("A problem file", [.. TopKeys, "variables", "definitions", "data", "program"]);
        RefuseMisplacedKeys(file);
        var (goal, objective) = ReadObjective(file, top);
        SearchSpace space = ReadSpace(
            file["variables"] ?? throw new InputException(top, "A problem file needs a [variables] section.")
        );
        if (file["tolerance"] is { } tolerance)
            space = space.WithTolerance(
                tolerance.AsNumber() >= 0 ? tolerance.AsNumber() : throw tolerance.Needs("a number of 0 or more")
            );

        Formula[] constraints = [.. (file["constraints"]?.AsList() ?? []).Select(constraint => constraint.AsFormula())];
        ProgramSettings? settings = file["program"] is { } programSection
            ? SourceSections.ReadProgram(programSection, path, space.Variables)
            : null;
        InputTable? table = file["data"] is { } dataSection ? SourceSections.ReadData(dataSection, path) : null;
        var formulas = CompiledFormulas.Compile(
            space.Variables,
            ReadDefinitions(file, space),
            objective,
            constraints,
            table,
            hasProgram: settings is not null
        );

        CompiledFunction function = formulas.Function;
        ProgramRunner? program = settings is null
            ? null
            : new ProgramRunner(settings, space.Variables, formulas.Outputs);
        var problem = new Problem(
            space.SubjectTo(formulas.Constraints),
            program?.Feeding(function) ?? (evaluation => function(evaluation.Point, evaluation.Constraints)),
            goal
        );
        string identity = ProblemIdentity.OfFile(
            space.Variables,
            objective,
            constraints,
            formulas,
            settings?.Command ?? []
        );
        return new LoadedProblem(new Benchmark(Path.GetFileNameWithoutExtension(path), problem), identity)
        {
            InputFiles = table is null ? [path] : [path, table.Path],
            Notices = table?.Notices ?? [],
            Program = program,
            Curve = formulas.Curve,
        };
    }

    // TOML gives a key to the section above it, so a line added at the end of a file would otherwise be lost.
    private static void RefuseMisplacedKeys(TomlSection file)
    {
        foreach (TomlValue section in file.Values)
        {
            if (section.Content is not TomlSection keys)
                continue;
            if (
                keys.Values.FirstOrDefault(value => TopKeys.Contains(value.Key) && value.Content is not TomlSection) is
                { } stray
            )
                throw new InputException(
                    stray.KeyPlace,
                    $"'{stray.Key}' belongs above the first section, but is under [{section.Key}]."
                );
        }
    }

    private static (Goal, Formula) ReadObjective(TomlSection file, Place top) =>
        (file["minimize"], file["maximize"]) switch
        {
            ({ } lowest, null) => (Goal.Minimize, lowest.AsFormula()),
            (null, { } highest) => (Goal.Maximize, highest.AsFormula()),
            (null, null) => throw new InputException(top, "A problem file needs minimize = \"…\" or maximize = \"…\"."),
            (_, { } second) => throw new InputException(
                second.KeyPlace,
                "A problem file has minimize or maximize, not both."
            ),
        };

    private static SearchSpace ReadSpace(TomlValue section)
    {
        var entries = section.AsSection("a section, [variables]").Values.Select(VariableReader.Read).ToArray();
        try
        {
            var space = new SearchSpace(entries.Select(entry => entry.Variable));
            return entries.All(entry => entry.Start is null)
                ? space
                : space.WithStart([.. entries.Select(entry => entry.Start ?? entry.Variable.Middle)]);
        }
        catch (ArgumentException refusal)
        {
            throw new InputException(section.KeyPlace, Reason(refusal));
        }
    }

    private static Dictionary<string, Formula> ReadDefinitions(TomlSection file, SearchSpace space)
    {
        IReadOnlyList<TomlValue> entries = file["definitions"]?.AsSection("a section, [definitions]").Values ?? [];
        if (entries.Count > FormulaLimits.Definitions)
            throw new InputException(
                entries[FormulaLimits.Definitions].KeyPlace,
                Invariant($"A problem may have at most {FormulaLimits.Definitions:N0} definitions.")
            );
        var variables = space.Variables.Select(variable => variable.Name).ToHashSet();
        return entries.FirstOrDefault(entry => variables.Contains(entry.Key)) is { } clash
            ? throw new InputException(
                clash.KeyPlace,
                $"'{clash.Key}' is a variable already, so it cannot be a definition."
            )
            : entries.ToDictionary(entry => entry.Key, entry => entry.AsFormula());
    }
}
