using System.CommandLine;

namespace GreyWolf.Cli;

/// <summary><c>greywolf solve</c>: searches for the best point.</summary>
internal static class SolveCommand
{
    public static Command Create(Terminal terminal, CancellationToken cancellation)
    {
        var command = new Command("solve", "Search for the best point.");
        var search = new SearchOptions(command);
        var problem = new ProblemOptions(command);
        Option<string?> plot = OptionFactory.Parsed<string?>("--plot", "FILE.svg", "Draw the best value against evaluations, and a fitted curve over its data.", path =>
            path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase) ? path : throw OptionFactory.Needs("--plot", "a file name that ends in .svg", path));
        Option<bool> json = OptionFactory.Json();
        command.Add(plot);
        command.Add(json);
        command.SetAction(parsed =>
        {
            RunOptions options = search.Read(parsed);
            using LoadedProblem loaded = problem.Load(parsed, terminal);
            OutputFile? plotFile = parsed.GetValue(plot) is { } path ? OutputFile.Prepare(plot.Name, path, loaded.InputFiles) : null;
            if (loaded.Program is { } program)
            {
                program.RequireExecutable();
                options = ProgramDefaults.Apply(options, program, terminal.Error);
            }

            var (result, fault) = Solve(loaded.Problem, options, terminal, cancellation);
            if (parsed.GetValue(json)) JsonOutput.Print(terminal.Out, fields => fields.WriteRun(result));
            else ResultText.PrintRun(terminal.Out, result, loaded.Benchmark.BestKnown);
            plotFile?.Write(Draw(loaded, result));
            return Conclude(result, fault, terminal);
        });
        return command;
    }

    /// <summary>The result, which is the best so far when a fault stopped the run.</summary>
    private static (Result Result, string? Fault) Solve(Problem problem, RunOptions options, Terminal terminal, CancellationToken cancellation)
    {
        using var bar = new ProgressBar(terminal, options.Algorithm.Name);
        try
        {
            return (Optimizer.Solve(problem, options with { Progress = terminal.IsInteractive ? new SearchProgressBar(bar) : null }, cancellation), null);
        }
        catch (SearchException fault) when (fault.InnerException is not InputException || fault.BestSoFar.HasValue)
        {
            return (fault.BestSoFar, fault.Message);
        }
    }

    private static string Draw(LoadedProblem loaded, Result result) => loaded.Curve is { } curve && result.HasValue
        ? FigureTheme.Stack(FitPlot.Draw(loaded.Benchmark.Name, curve, result.Point), ConvergencePlot.Figure("Convergence", "Best value", result))
        : ConvergencePlot.ToSvg(loaded.Benchmark.Name, result);

    private static int Conclude(Result result, string? fault, Terminal terminal)
    {
        if (result.Stop == StopReason.Cancelled)
        {
            terminal.Error.WriteLine($"Interrupted. {ResultText.Shortfall(result) ?? "The result is the best so far."}");
            return ExitStatus.Interrupted;
        }

        if ((fault ?? ResultText.Shortfall(result)) is not { } complaint) return ExitStatus.Done;
        terminal.Complain(complaint);
        return ExitStatus.NoAnswer;
    }
}
