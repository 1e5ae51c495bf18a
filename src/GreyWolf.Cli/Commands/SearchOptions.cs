using System.CommandLine;

namespace GreyWolf.Cli;

/// <summary>The options that say how to search and when to stop.</summary>
internal sealed class SearchOptions
{
    private readonly Option<Algorithm?> algorithm = OptionFactory.Algorithm();
    private readonly Option<long?> evaluations = OptionFactory.Whole(
        "--evaluations",
        "The budget. The default is 10,000 plus 2,000 for each variable; for a program, 100 plus 100.",
        1
    );
    private readonly Option<int?> iterations = OptionFactory.Count(
        "--iterations",
        "The length in iterations, as in the papers, in place of a budget."
    );
    private readonly Option<int?> population = OptionFactory.Count(
        "--population",
        "Wolves, or points per batch.",
        least: 0
    );
    private readonly Option<double?> target = OptionFactory.Number(
        "--target",
        "Stop once a feasible point is this good."
    );
    private readonly Option<long?> patience = OptionFactory.Whole(
        "--patience",
        "Stop after this many evaluations without a gain that matters.",
        1
    );
    private readonly Option<TimeSpan?> timeLimit = OptionFactory.Seconds("--time-limit", "Stop after this long.");
    private readonly Option<long?> seed = OptionFactory.Seed();
    private readonly Option<int?> workers = OptionFactory.Workers("evaluations", "that of --parallel, or 1");
    private readonly Option<int?> parallel = OptionFactory.Count(
        "--parallel",
        "Keep this many evaluations going at all times. Like the seed, it shapes the search.",
        most: Limits.Workers
    );
    private readonly Option<string?> journal = OptionFactory.Journal();

    public void AddTo(Command command)
    {
        command.AddAll(
            algorithm,
            evaluations,
            iterations,
            population,
            target,
            patience,
            timeLimit,
            seed,
            workers,
            parallel,
            journal
        );
    }

    public RunOptions Read(ParseResult parsed)
    {
        var defaults = new RunOptions();
        RunOptions options = defaults with
        {
            Algorithm = parsed.GetValue(algorithm) ?? defaults.Algorithm,
            Evaluations = parsed.GetValue(evaluations),
            Iterations = parsed.GetValue(iterations),
            Population = parsed.GetValue(population),
            Target = parsed.GetValue(target),
            Patience = parsed.GetValue(patience),
            TimeLimit = parsed.GetValue(timeLimit),
            Seed = parsed.GetValue(seed),
            Journal = parsed.GetValue(journal),
            Parallel = parsed.GetValue(parallel),
            Workers = parsed.GetValue(workers) ?? parsed.GetValue(parallel) ?? defaults.Workers,
        };
        if (options is { Evaluations: not null, Iterations: not null })
            throw new InputException("Give --evaluations or --iterations, not both.");
        return options;
    }

    /// <summary>Says which budget was chosen for a program, since it is far smaller than the usual one.</summary>
    public static void AnnounceProgramBudget(long budget, Terminal terminal) =>
        terminal.Error.WriteLine(
            Names.Invariant(
                $"The budget is {budget:N0} evaluations, the default for a program. Set another with --evaluations."
            )
        );
}
