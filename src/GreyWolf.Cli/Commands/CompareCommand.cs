using System.CommandLine;
using System.Runtime.ExceptionServices;
using GreyWolf.Lab;

namespace GreyWolf.Cli;

/// <summary><c>greywolf compare</c>: algorithms × problems × runs on equal evaluations, with statistics.</summary>
internal sealed class CompareCommand(Terminal terminal, CancellationToken cancellation)
{
    private static readonly Algorithm[] ForFronts = [Algorithms.Auto, Algorithms.Mogwo, Algorithms.Nsga2];

    private readonly Option<Algorithm[]> algorithms = ListOptionFactory.Required(
        "--algorithms",
        "Algorithms from 'greywolf list', each with any settings after it. With several objectives the default is auto,mogwo,nsga2.",
        text => Refusals.AsBadInput(() => Algorithms.Parse(text), "--algorithms")
    );
    private readonly Option<int?> runs = OptionFactory.Count(
        "--runs",
        $"The runs of each algorithm on each problem and instance. The default is {ComparisonRules.DefaultRuns}.",
        most: Limits.Runs
    );
    private readonly Option<long?> evaluations = OptionFactory.Whole(
        "--evaluations",
        "The budget of every run. The default is 10,000 plus 2,000 for each variable; with a program, 100 plus 100.",
        1
    );
    private readonly Option<int?> population = OptionFactory.Count(
        "--population",
        "The population of every algorithm. The default is each one's own."
    );
    private readonly Option<int?> points = OptionFactory.Count(
        "--points",
        "With several objectives, the most points of a run's front that are kept and measured. The default is 100."
    );
    private readonly ProblemListOptions problems = new();
    private readonly ExperimentOptions experiment = new();

    public Command Create()
    {
        var command = new Command("compare", "Compare algorithms on equal evaluations, with statistics.");
        algorithms.Required = false;
        command.Add(algorithms);
        problems.AddTo(command);
        command.AddAll(runs, evaluations, population, points);
        experiment.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        long seed = experiment.PickSeed(parsed);
        ChosenProblem[] chosen = problems.Read(parsed, seed);
        try
        {
            Comparison comparison = Plan(parsed, chosen, seed);
            OutputFolder? folder = PrepareFolder(parsed, chosen);
            return Compare(parsed, comparison, folder);
        }
        finally
        {
            foreach (ChosenProblem problem in chosen)
                problem.Dispose();
        }
    }

    private Comparison Plan(ParseResult parsed, ChosenProblem[] chosen, long seed)
    {
        bool hasFronts = chosen.Any(problem => problem.Benchmark.HasFront);
        if (!hasFronts && parsed.GetResult(algorithms) is null)
            throw new InputException("compare needs --algorithms, unless the problems have several objectives.");
        if (!hasFronts && parsed.GetValue(points) is not null)
            throw new InputException("--points is for problems with several objectives, but --problems names none.");

        ProgramRunner[] programs = [.. chosen.Select(problem => problem.Program).OfType<ProgramRunner>()];
        int workers = experiment.Workers(parsed, hasProgram: programs.Length > 0);
        foreach (ProgramRunner program in programs)
            program.RequireReady(workers);
        foreach (ChosenProblem problem in chosen)
            problem.AttachTo(terminal);

        long? budget = parsed.GetValue(evaluations);
        if (budget is null && programs.Length > 0)
        {
            budget = programs.Max(program => program.DefaultBudget);
            SearchOptions.AnnounceProgramBudget(budget.Value, terminal);
        }

        var comparison = new Comparison
        {
            Algorithms = parsed.GetValue(algorithms) is { Length: > 0 } named ? named : ForFronts,
            Problems = [.. chosen.Select(problem => problem.Benchmark)],
            Runs = parsed.GetValue(runs) ?? ComparisonRules.DefaultRuns,
            Evaluations = budget,
            Population = parsed.GetValue(population),
            Points = parsed.GetValue(points),
            Seed = seed,
            Workers = workers,
        };
        Refusals.AsBadInput(comparison.Validate);
        return comparison;
    }

    private OutputFolder? PrepareFolder(ParseResult parsed, ChosenProblem[] chosen)
    {
        string[] inputs = [.. chosen.SelectMany(problem => problem.InputFiles)];
        IEnumerable<string> names = ComparisonData.FilesFor(chosen[0].Benchmark).Select(file => file.Name);
        OutputFolder? folder = experiment.PrepareFolder(parsed, inputs, names);
        if (folder is not null)
            HtmlPage.Prepare(folder);
        return folder;
    }

    /// <summary>The runs that finished are reported before the fault that stopped the rest.</summary>
    private int Compare(ParseResult parsed, Comparison comparison, OutputFolder? folder)
    {
        long seed = comparison.Seed;
        var (result, fault) = RunWithProgress(comparison);
        if (result.Runs.Count == 0)
            fault?.Throw();
        experiment.Print(
            parsed,
            terminal.Out,
            seed,
            json => ComparisonData.WriteJson(json, result),
            () => ComparisonReport.Print(terminal.Out, result, seed)
        );
        if (folder is not null)
            Write(folder, comparison, result);
        fault?.Throw();

        int status = ExperimentOptions.Conclude(terminal, folder, result.IsComplete);
        if (status != ExitStatus.Done || result.Runs.Any(run => run.IsFeasible))
            return status;
        terminal.Complain(Findings.Of(result));
        return ExitStatus.NoAnswer;
    }

    private (ComparisonResult Result, ExceptionDispatchInfo? Fault) RunWithProgress(Comparison comparison)
    {
        using var bar = new ProgressBar(terminal, "compare");
        return comparison.RunUntilFault(new RunsProgressBar(bar), cancellation);
    }

    private static void Write(OutputFolder folder, Comparison comparison, ComparisonResult result)
    {
        foreach (var (name, write) in ComparisonData.FilesFor(comparison.Problems[0]))
            folder.Write(name, file => write(file, result));
        ComparisonReport.Write(folder, result, comparison.Seed);
    }
}
