using System.CommandLine;
using GreyWolf.Lab;

namespace GreyWolf.Cli;

/// <summary>The options that choose many problems. Each shaping option applies to the problems that take it.</summary>
internal sealed class ProblemListOptions
{
    private const int MostProblems = 100_000;

    private readonly Option<string[]> problems = ListOptionFactory.Required(
        "--problems",
        "Built-in names, problem files, and the suites classic, bbob, engineering and fronts.",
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

    public void AddTo(Command command)
    {
        var readSeed = shift.CustomParser!;
        shift.Arity = ArgumentArity.ZeroOrOne;
        shift.CustomParser = result => result.Tokens.Count == 0 ? null : readSeed(result);
        command.AddAll(problems, dimensions, instances, shift);
    }

    public ChosenProblem[] Read(ParseResult parsed, long seed)
    {
        var suites = Benchmarks.All.ToLookup(
            entry => entry.Suite,
            entry => entry.Name,
            StringComparer.OrdinalIgnoreCase
        );
        IEnumerable<string> names = parsed
            .GetRequiredValue(problems)
            .SelectMany(name => suites[name].DefaultIfEmpty(name));
        ProblemSource[] named = [.. names.Distinct().Select(name => new ProblemSource(name))];
        BenchmarkEntry[] builtIn = [.. named.Where(source => source.IsBuiltIn).Select(EntryOf).Distinct()];
        ProblemSource[] paths = [.. named.Where(source => !source.IsBuiltIn)];
        ChosenProblem[] files = [.. paths.Select(source => LoadFile(source, suites))];
        ProblemSource[] variants = Variants(parsed, builtIn, seed);

        // A file is known by its path where its short name is not its own.
        string[] shortNames = [.. builtIn.Select(entry => entry.Name), .. files.Select(file => file.Benchmark.Name)];
        for (int i = 0; i < files.Length; i++)
        {
            Benchmark benchmark = files[i].Benchmark;
            if (shortNames.Count(name => name == benchmark.Name) > 1)
                files[i] = files[i] with { Benchmark = benchmark with { Name = paths[i].Name } };
        }

        return [.. variants.Select(source => source.Load()), .. files];
    }

    /// <summary>Each built-in problem in every dimension, instance and shift that it takes.</summary>
    private ProblemSource[] Variants(ParseResult parsed, BenchmarkEntry[] builtIn, long seed)
    {
        int[] sizes = parsed.GetValue(dimensions) ?? [];
        int[] numbers = parsed.GetValue(instances) ?? [];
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

        IEnumerable<ProblemSource> all =
            from entry in builtIn
            from size in Choices(entry.IsScalable, sizes)
            from number in Choices(entry.HasInstances, numbers)
            from offset in new[] { null, entry.CanShift ? moved : null }.Distinct()
            select new ProblemSource(entry.Name, size, number, offset);
        ProblemSource[] sources = [.. all.Take(MostProblems + 1)];
        if (sources.Length > MostProblems)
            throw new InputException(
                Names.Invariant($"Problems × dimensions × instances may be at most {MostProblems:N0}.")
            );
        return sources;

        void RequireUse(Option option, bool isGiven, Func<BenchmarkEntry, bool> takes, string takers)
        {
            if (isGiven && !builtIn.Any(takes))
                throw new InputException($"{option.Name} is for {takers}, but --problems names none.");
        }
    }

    private static ChosenProblem LoadFile(ProblemSource source, ILookup<string, string> suites)
    {
        string hint = Names.Suggest(source.Name, suites.Select(suite => suite.Key));
        bool isNearASuite = hint.EndsWith('?');
        if (isNearASuite && !File.Exists(source.Name))
            throw new InputException(
                $"There is no suite, file or built-in problem '{Names.Shorten(source.Name)}'. {hint}"
            );
        return source.Load();
    }

    private static BenchmarkEntry EntryOf(ProblemSource source) =>
        Benchmarks.All.First(entry => string.Equals(entry.Name, source.Name, StringComparison.OrdinalIgnoreCase));

    private static IEnumerable<int?> Choices(bool applies, int[] values) =>
        applies ? values.Cast<int?>().DefaultIfEmpty() : [null];
}
