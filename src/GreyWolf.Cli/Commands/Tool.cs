using System.CommandLine;
using System.CommandLine.Help;
using GreyWolf.Nats;

namespace GreyWolf.Cli;

/// <summary>The whole tool, from arguments to exit status, with no need of a process of its own.</summary>
internal static class Tool
{
    public static int Run(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        try
        {
            ParseResult parsed = Parse(args, CreateRoot(terminal, cancellation));
            var configuration = new InvocationConfiguration
            {
                Output = terminal.Out,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
            };
            return parsed.Invoke(configuration);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return ExitStatus.Interrupted;
        }
        catch (Exception fault)
        {
            var (status, message) = Explain(fault);
            foreach (string mistake in fault is InputException ? message.Split('\n') : [message])
                terminal.Complain(mistake);
            return status;
        }
    }

    private static Command CreateRoot(Terminal terminal, CancellationToken cancellation) =>
        new("greywolf", "Finds the best settings for anything that can be scored.")
        {
            new SolveCommand(terminal, cancellation).Create(),
            new AskCommand(terminal, cancellation).Create(),
            new TellCommand(terminal, cancellation).Create(),
            new ReportCommand(terminal, cancellation).Create(),
            new EvalCommand(terminal, cancellation).Create(),
            ListCommand.Create(terminal),
            new CompareCommand(terminal, cancellation).Create(),
            new ReproduceCommand(terminal, cancellation).Create(),
            new Command("esn", "Tune an echo state network on a table, and predict with it.")
            {
                new TuneCommand(terminal, cancellation).Create(),
                new PredictCommand(terminal, cancellation).Create(),
            },
            new WorkerCommand(terminal, cancellation).Create(),
            new HelpOption(),
            new VersionOption(),
        };

    private static ParseResult Parse(string[] args, Command root)
    {
        string[] words = args switch
        {
            [] => ["--help"],
            ["help", .. var topic] => [.. topic, "--help"],
            _ => args,
        };

        // Without response files, a name that begins with @ is only a name.
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false };
        ParseResult parsed = root.Parse(words, configuration);
        UsageErrors.ThrowIfAny(parsed);
        return parsed;
    }

    private static (int Status, string Message) Explain(Exception fault) =>
        fault switch
        {
            InputException or JournalException or RemoteException => (ExitStatus.BadInput, fault.Message),
            SearchException { InnerException: InputException cause } => (ExitStatus.BadInput, cause.Message),
            SearchException or IOException or UnauthorizedAccessException => (ExitStatus.NoAnswer, fault.Message),
            _ => (ExitStatus.NoAnswer, $"greywolf failed unexpectedly ({fault.GetType().Name}): {fault.Message}"),
        };
}
