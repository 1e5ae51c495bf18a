using System.CommandLine;
using GreyWolf.Nats;
using OxyPlot;

namespace GreyWolf.Cli;

/// <summary><c>greywolf solve</c>: searches for the best point.</summary>
internal sealed class SolveCommand(Terminal terminal, CancellationToken cancellation)
{
    private readonly SearchOptions search = new();
    private readonly ProblemOptions problem = new();
    private readonly Option<NatsServer?> nats = OptionFactory.Nats(
        "Evaluate on remote workers, through this NATS server, or a cluster's list with commas."
    );
    private readonly Option<int?> points = OptionFactory.Points();
    private readonly Option<string?> folder = ReportCommand.Folder();
    private readonly Option<string?> plot = OptionFactory.Parsed<string?>(
        "--plot",
        "FILE.svg",
        "Draw the best value against evaluations, and a fit with its residuals; or the front.",
        RequireSvg
    );
    private readonly Option<bool> json = OptionFactory.Json();

    public Command Create()
    {
        var command = new Command("solve", "Search for the best point, or for the front of several objectives.");
        search.AddTo(command);
        problem.AddTo(command);
        command.AddAll(nats, points, plot, folder, json);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        RunOptions given = search.Read(parsed);
        using ChosenProblem chosen = problem.Load(parsed, terminal);
        chosen.File?.RequireComputable();
        given = WithPoints(given, parsed.GetValue(points), chosen.Problem.Space);
        OutputFile? plotFile = PreparePlot(parsed.GetValue(plot), chosen, given.Journal);
        NatsServer? server = parsed.GetValue(nats);
        RunOptions options = Prepare(chosen, given, isRemote: server is not null);
        using RunReport? report = parsed.GetValue(folder) is { } path
            ? RunReport.Prepare(folder.Name, path, chosen, given.Journal)
            : null;
        options = options with { Journal = report?.Journal ?? options.Journal };

        var vicinity = Vicinity.Of(chosen);
        var (result, fault) = Solve(vicinity.Watched(), options, server);
        if (parsed.GetValue(json))
            JsonOutput.Print(terminal.Out, fields => fields.WriteRun(result, chosen.File?.Notices ?? []));
        else
            ResultText.PrintRun(terminal.Out, result, chosen.Benchmark.BestKnown, NearTheAnswer());
        plotFile?.Write(Draw(chosen, result));
        report?.Write(result, terminal.Error);
        return Conclude(result, fault);

        // Calls that were made earlier or elsewhere are known only to the journal.
        Vicinity NearTheAnswer() =>
            !vicinity.CanEvaluate && (result.Resumed > 0 || server is not null) && options.Journal is { } journal
                ? Vicinity.Recorded(result, journal, chosen.Problem.Goal, chosen.Identity)
                : vicinity;
    }

    public static RunOptions WithPoints(RunOptions options, int? most, SearchSpace space)
    {
        if (most is null)
            return options;
        return space.Objectives.Count > 0
            ? options with
            {
                Points = most.Value,
            }
            : throw new InputException("--points limits the front of several objectives, but the problem has one.");
    }

    private static string RequireSvg(string path) =>
        path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase)
            ? path
            : throw OptionFactory.Needs("--plot", "a file name that ends in .svg", path);

    private OutputFile? PreparePlot(string? path, ChosenProblem chosen, string? journal)
    {
        if (path is null)
            return null;
        IReadOnlyList<string> kept = journal is null ? chosen.InputFiles : [.. chosen.InputFiles, journal];
        return OutputFile.Prepare(plot.Name, path, kept);
    }

    /// <summary>The options with the problem's defaults, once it is sure that the search can begin.</summary>
    private RunOptions Prepare(ChosenProblem chosen, RunOptions given, bool isRemote)
    {
        if (isRemote && given.Workers != (given.Parallel ?? 1))
            throw new InputException(
                "With --nats, --workers goes to each 'greywolf worker'. Give solve their total as --parallel."
            );
        if (!isRemote)
            chosen.Program?.RequireReady(given.Workers);

        RunOptions options = chosen.WithDefaults(given);
        if (given.Evaluations is null && options.Evaluations is { } budget)
            SearchOptions.AnnounceProgramBudget(budget, terminal);
        if (isRemote)
            HintAtParallel(options, "N, the workers' total,");
        else if (chosen.Program is not null && options.Workers > 1)
            HintAtParallel(options, Names.Invariant($"{options.Workers}"));

        Refusals.AsBadInput(() => options.Validate(chosen.Problem.Space));
        return options;
    }

    private void HintAtParallel(RunOptions options, string workers)
    {
        if (options is { Parallel: null, Population: null, Algorithm.SizesItsOwnBatches: true })
            terminal.Error.WriteLine(
                $"Hint: {options.Algorithm.Name} sizes its own batches, and some are small. --parallel {workers} keeps the workers busy."
            );
    }

    /// <summary>The result, which is the best so far when a fault stopped the run.</summary>
    private (Result Result, SearchException? Fault) Solve(Problem task, RunOptions options, NatsServer? server)
    {
        using var bar = new ProgressBar(terminal, options.Algorithm.Name);
        RunOptions watched = bar.Watch(options, task.Space.Objectives is [var first, ..] ? first.Name : null);
        try
        {
            if (server is null)
                return (Optimizer.Solve(task, watched, cancellation), null);
            Task<Result> remote = Remote.SolveAsync(server, task.Space, watched, task.Goal, cancellation);
            return (remote.GetAwaiter().GetResult(), null);
        }
        catch (SearchException fault) when (fault.InnerException is not InputException || fault.BestSoFar.HasValue)
        {
            return (fault.BestSoFar, fault);
        }
    }

    private static string Draw(ChosenProblem chosen, Result result)
    {
        string name = chosen.Benchmark.Name;
        if (result.Space.Objectives.Count > 0)
            return FigureTheme.ToSvg(FrontPlots.Figure(name, result));
        PlotModel[] fit = chosen.File is { } file && result.HasValue ? [.. FitPlots.Draw(name, file, result)] : [];
        return fit.Length == 0
            ? ConvergencePlot.ToSvg(name, result)
            : FigureTheme.Stack([.. fit, ConvergencePlot.Figure("Convergence", "Best value", result)]);
    }

    private int Conclude(Result result, SearchException? fault)
    {
        if (result.Stop == StopReason.Cancelled)
        {
            terminal.Error.WriteLine(
                $"Interrupted. {ResultText.Shortfall(result) ?? "The result is the best so far."}"
            );
            return ExitStatus.Interrupted;
        }

        string? complaint = (fault?.InnerException as InputException)?.Message
            ?? fault?.Message
            ?? ResultText.Shortfall(result);
        if (complaint is null)
            return ExitStatus.Done;
        terminal.Complain(complaint);
        bool isServersFault = fault is { InnerException: RemoteException, Point: null };
        return isServersFault || fault?.InnerException is IOException or InputException
            ? ExitStatus.BadInput
            : ExitStatus.NoAnswer;
    }
}
