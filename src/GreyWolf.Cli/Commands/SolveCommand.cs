using System.CommandLine;
using GreyWolf.Nats;

namespace GreyWolf.Cli;

/// <summary><c>greywolf solve</c>: searches for the best point.</summary>
internal static class SolveCommand
{
    public static Command Create(Terminal terminal, CancellationToken cancellation)
    {
        var command = new Command("solve", "Search for the best point.");
        var search = new SearchOptions(command);
        var problem = new ProblemOptions(command);
        Option<string?> plot = OptionFactory.Parsed<string?>(
            "--plot",
            "FILE.svg",
            "Draw the best value against evaluations, and a fitted curve over its data.",
            path =>
                path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase)
                    ? path
                    : throw OptionFactory.Needs("--plot", "a file name that ends in .svg", path)
        );
        Option<bool> json = OptionFactory.Json();
        Option<NatsServer?> nats = OptionFactory.Nats("Evaluate on remote workers, through this NATS server.");
        command.Add(nats);
        command.Add(plot);
        command.Add(json);
        command.SetAction(parsed =>
        {
            RunOptions options = search.Read(parsed);
            using LoadedProblem loaded = problem.Load(parsed, terminal);
            IReadOnlyList<string> kept = options.Journal is null
                ? loaded.InputFiles
                : [.. loaded.InputFiles, options.Journal];
            OutputFile? plotFile = parsed.GetValue(plot) is { } path ? OutputFile.Prepare(plot.Name, path, kept) : null;
            NatsServer? server = parsed.GetValue(nats);
            if (server is not null && options.Workers > 1)
                throw new InputException(
                    "With --nats, --workers goes to each 'greywolf worker'. Give solve their total as --population."
                );
            if (loaded.Program is { } program)
            {
                if (server is null)
                    program.RequireExecutable();
                options = ProgramDefaults.Apply(options, program, terminal.Error);
            }

            if (server is not null)
                HintAtPopulation(options, "N, the workers' total,", terminal);
            else if (loaded.Program is not null && options.Workers > 1)
                HintAtPopulation(options, Names.Invariant($"{options.Workers}"), terminal);
            var (result, fault) = Solve(
                loaded.Problem,
                options with
                {
                    ProblemId = loaded.Identity,
                },
                server,
                terminal,
                cancellation
            );
            if (parsed.GetValue(json))
                JsonOutput.Print(terminal.Out, fields => fields.WriteRun(result));
            else
                ResultText.PrintRun(terminal.Out, result, loaded.Benchmark.BestKnown);
            plotFile?.Write(Draw(loaded, result));
            return Conclude(result, fault, terminal);
        });
        return command;
    }

    private static void HintAtPopulation(RunOptions options, string workers, Terminal terminal)
    {
        if (options is { Population: null, Algorithm.SizesItsOwnBatches: true })
            terminal.Error.WriteLine(
                $"Hint: {options.Algorithm.Name} sizes its own batches, and some are small. --population {workers} keeps the workers busy."
            );
    }

    /// <summary>The result, which is the best so far when a fault stopped the run.</summary>
    private static (Result Result, SearchException? Fault) Solve(
        Problem problem,
        RunOptions options,
        NatsServer? server,
        Terminal terminal,
        CancellationToken cancellation
    )
    {
        using var bar = new ProgressBar(terminal, options.Algorithm.Name);
        try
        {
            return (
                server is null
                    ? Optimizer.Solve(problem, bar.Watch(options), cancellation)
                    : Remote
                        .SolveAsync(server, problem.Space, bar.Watch(options), problem.Goal, cancellation)
                        .GetAwaiter()
                        .GetResult(),
                null
            );
        }
        catch (SearchException fault) when (fault.InnerException is not InputException || fault.BestSoFar.HasValue)
        {
            return (fault.BestSoFar, fault);
        }
    }

    private static string Draw(LoadedProblem loaded, Result result) =>
        loaded.Curve is { } curve && result.HasValue
            ? FigureTheme.Stack(
                FitPlot.Draw(loaded.Benchmark.Name, curve, result.Point),
                ConvergencePlot.Figure("Convergence", "Best value", result)
            )
            : ConvergencePlot.ToSvg(loaded.Benchmark.Name, result);

    private static int Conclude(Result result, SearchException? fault, Terminal terminal)
    {
        if (result.Stop == StopReason.Cancelled)
        {
            terminal.Error.WriteLine(
                $"Interrupted. {ResultText.Shortfall(result) ?? "The result is the best so far."}"
            );
            return ExitStatus.Interrupted;
        }

        if ((fault?.Message ?? ResultText.Shortfall(result)) is not { } complaint)
            return ExitStatus.Done;
        terminal.Complain(complaint);
        return fault?.InnerException is IOException or InputException ? ExitStatus.BadInput : ExitStatus.NoAnswer;
    }
}
