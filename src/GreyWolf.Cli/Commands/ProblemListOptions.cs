using System.CommandLine;
using GreyWolf.Lab;

namespace GreyWolf.Cli;

/// <summary>The options that choose many problems. Each shaping option applies to the problems that take it.</summary>
internal sealed class ProblemListOptions
{
    private const int MostProblems = 100_000;

    private readonly Option<string[]> problems = ListOptionFactory.Required(
        "--problems",
        "Built-in names, problem files, and the suites classic, bbob and engineering.",
        name => name
    );
    private readonly Option<int[]> dimensions = ListOptionFactory.Numbers(
        "--dimension",
        "The numbers of variables of the scalable problems, as in 10,30."
    );
    private readonly Option<int[]> instances = ListOptionFactory.Numbers(
        "--instances",
        "The instances of the BBOB functions, as in 1-5,9."
    );
    private readonly Option<long?> shift = OptionFactory.Whole(
        "--shift",
        "Also run each classic function with its minimum moved, by this seed or else by --seed.",
        long.MinValue,
        "SEED"
    );

    /// <summary>Adds them to a command.</summary>
    public ProblemListOptions(Command command)
    {
        var readSeed = shift.CustomParser!;
        (shift.Arity, shift.CustomParser) = (ArgumentArity.ZeroOrOne, result =>
            result.Tokens.Count == 0 ? null : readSeed(result)
        );
        foreach (Option option in new Option[] { problems, dimensions, instances, shift })
            command.Add(option);
    }

    public LoadedProblem[] Read(ParseResult parsed, long seed)
    {
        var suites = Benchmarks.All.ToLookup(
            entry => entry.Suite,
            entry => entry.Name,
            StringComparer.OrdinalIgnoreCase
        );
        string[] names = [.. parsed.GetRequiredValue(problems).SelectMany(name => suites[name].DefaultIfEmpty(name))];
        BenchmarkEntry[] builtIn =
        [
            .. names.Where(name => new ProblemSource(name).IsBuiltIn).Select(Benchmarks.Find).Distinct(),
        ];
        var files = names
            .Distinct()
            .Select(name => new ProblemSource(name))
            .Where(source => !source.IsBuiltIn)
            .Select(source => (Source: source, Loaded: LoadFile(source, suites)))
            .ToArray();

        int[] sizes = parsed.GetValue(dimensions) ?? [],
            numbers = parsed.GetValue(instances) ?? [];
        long? moved = parsed.GetResult(shift) is null ? null : parsed.GetValue(shift) ?? seed;
        RequireUse(
            dimensions,
            sizes.Length > 0,
            entry => entry.IsScalable || (sizes is [var size] && size == entry.Dimension),
            "the scalable built-in problems"
        );
        RequireUse(instances, numbers.Length > 0, entry => entry.HasInstances, "the BBOB functions");
        RequireUse(
            shift,
            moved is not null,
            entry => entry.CanShift,
            "the scalable classic functions with a central minimum"
        );

        ProblemSource[] sources =
        [
            .. (
                from entry in builtIn
                from size in Choices(entry.IsScalable, sizes)
                from number in Choices(entry.HasInstances, numbers)
                from offset in new[] { null, entry.CanShift ? moved : null }.Distinct()
                select new ProblemSource(entry.Name, size, number, offset)
            ).Take(MostProblems + 1),
        ];
        if (sources.Length > MostProblems)
            throw new InputException(
                Names.Invariant($"Problems × dimensions × instances may be at most {MostProblems:N0}.")
            );

        // A file is known by its path where its short name is not its own.
        var uses = builtIn
            .Select(entry => entry.Name)
            .Concat(files.Select(file => file.Loaded.Benchmark.Name))
            .ToLookup(name => name);
        return
        [
            .. sources.Select(source => source.Load()),
            .. files.Select(file =>
                uses[file.Loaded.Benchmark.Name].Count() > 1
                    ? file.Loaded with
                    {
                        Benchmark = file.Loaded.Benchmark with { Name = file.Source.Name },
                    }
                    : file.Loaded
            ),
        ];

        void RequireUse(Option option, bool isGiven, Func<BenchmarkEntry, bool> takes, string takers)
        {
            if (isGiven && !builtIn.Any(takes))
                throw new InputException($"{option.Name} is for {takers}, but --problems names none.");
        }
    }

    private static LoadedProblem LoadFile(ProblemSource source, ILookup<string, string> suites) =>
        !File.Exists(source.Name) && Names.Suggest(source.Name, suites.Select(suite => suite.Key)) is [.., '?'] hint
            ? throw new InputException(
                $"There is no suite, file or built-in problem '{Names.Shorten(source.Name)}'. {hint}"
            )
            : source.Load();

    private static IEnumerable<int?> Choices(bool applies, int[] values) =>
        applies ? values.Cast<int?>().DefaultIfEmpty() : [null];
}
