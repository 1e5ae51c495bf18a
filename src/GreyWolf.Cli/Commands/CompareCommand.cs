using System.CommandLine;
using System.Runtime.ExceptionServices;
using GreyWolf.Lab;

namespace GreyWolf.Cli;

/// <summary><c>greywolf compare</c>: algorithms × problems × runs on equal evaluations, with statistics.</summary>
internal static class CompareCommand
{
    public static Command Create(Terminal terminal, CancellationToken cancellation)
    {
        Option<Algorithm[]> algorithms = ListOptionFactory.Required(
            "--algorithms",
            "Algorithms from 'greywolf list', each with any settings after it.",
            Algorithms.Parse
        );
        Option<int?> runs = OptionFactory.Count(
            "--runs",
            $"The runs of each algorithm on each problem and instance. The default is {Comparison.DefaultRuns}.",
            most: Limits.Runs
        );
        Option<long?> evaluations = OptionFactory.Whole(
            "--evaluations",
            "The budget of every run. The default is 10,000 plus 2,000 for each variable; with a program, 100 plus 100.",
            1
        );
        Option<int?> population = OptionFactory.Count(
            "--population",
            "The population of every algorithm. The default is each one's own."
        );
        var command = new Command("compare", "Compare algorithms on equal evaluations, with statistics.")
        {
            algorithms,
        };
        var problems = new ProblemListOptions(command);
        foreach (Option option in new Option[] { runs, evaluations, population })
            command.Add(option);
        var experiment = new ExperimentOptions(command);
        command.SetAction(parsed =>
        {
            long seed = experiment.PickSeed(parsed);
            LoadedProblem[] loaded = problems.Read(parsed, seed);
            try
            {
                return Compare(parsed, loaded, seed);
            }
            finally
            {
                foreach (LoadedProblem problem in loaded)
                    problem.Dispose();
            }
        });
        return command;

        int Compare(ParseResult parsed, LoadedProblem[] loaded, long seed)
        {
            ProgramRunner[] programs = [.. loaded.Select(problem => problem.Program).OfType<ProgramRunner>()];
            foreach (ProgramRunner program in programs)
                program.RequireExecutable();
            foreach (string notice in loaded.SelectMany(problem => problem.Notices))
                terminal.Error.WriteLine(notice);
            var comparison = new Comparison
            {
                Algorithms = parsed.GetRequiredValue(algorithms),
                Problems = [.. loaded.Select(problem => problem.Benchmark)],
                Runs = parsed.GetValue(runs) ?? Comparison.DefaultRuns,
                Evaluations = parsed.GetValue(evaluations)
                    ?? (programs.Length > 0 ? ProgramDefaults.Budget(programs, terminal.Error) : null),
                Population = parsed.GetValue(population),
                Seed = seed,
                Workers = experiment.Workers(parsed, hasProgram: programs.Length > 0),
            };
            comparison.Validate();
            OutputFolder? folder = experiment.PrepareFolder(
                parsed,
                [.. loaded.SelectMany(problem => problem.InputFiles)],
                ComparisonData.Files.Select(file => file.Name)
            );
            if (folder is not null)
                HtmlPage.Prepare(folder);

            ComparisonResult result;
            ExceptionDispatchInfo? fault;
            using (var bar = new ProgressBar(terminal, command.Name))
                (result, fault) = comparison.RunUntilFault(new RunsProgressBar(bar), cancellation);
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
                Write(folder, result, seed);
            fault?.Throw();

            int status = ExperimentOptions.Conclude(terminal, folder, result.IsComplete);
            if (status != ExitStatus.Done || result.Runs.Any(run => run.IsFeasible))
                return status;
            terminal.Complain(Findings.Of(result));
            return ExitStatus.NoAnswer;
        }
    }

    private static void Write(OutputFolder folder, ComparisonResult result, long seed)
    {
        foreach (var (name, write) in ComparisonData.Files)
            folder.Write(name, file => write(file, result));
        ComparisonReport.Write(folder, result, seed);
    }
}
