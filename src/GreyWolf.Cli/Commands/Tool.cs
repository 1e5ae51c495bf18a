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
            var root = new Command("greywolf", "Finds the best settings for anything that can be scored.")
            {
                SolveCommand.Create(terminal, cancellation),
                EvalCommand.Create(terminal, cancellation),
                ListCommand.Create(terminal),
                CompareCommand.Create(terminal, cancellation),
                ReproduceCommand.Create(terminal, cancellation),
                new Command("esn", "Tune an echo state network on a table, and predict with it.")
                {
                    TuneCommand.Create(terminal, cancellation),
                    PredictCommand.Create(terminal, cancellation),
                },
                WorkerCommand.Create(terminal, cancellation),
                new HelpOption(),
                new VersionOption(),
            };

            string[] words = args switch
            {
                [] => ["--help"],
                ["help", .. var topic] => [.. topic, "--help"],
                _ => args,
            };

            // Without response files, a name that begins with @ is only a name.
            ParseResult parsed = root.Parse(
                words,
                new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false }
            );
            UsageErrors.ThrowIfAny(parsed);
            return parsed.Invoke(
                new InvocationConfiguration
                {
                    Output = terminal.Out,
                    Error = terminal.Error,
                    EnableDefaultExceptionHandler = false,
                }
            );
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return ExitStatus.Interrupted;
        }
        catch (Exception fault)
        {
            var (status, message) = fault switch
            {
                InputException or JournalException or RemoteException => (ExitStatus.BadInput, fault.Message),
                SearchException { InnerException: InputException cause } => (ExitStatus.BadInput, cause.Message),
                ArgumentException refusal => (ExitStatus.BadInput, Names.Reason(refusal)),
                SearchException or IOException or UnauthorizedAccessException => (ExitStatus.NoAnswer, fault.Message),
                _ => (ExitStatus.NoAnswer, $"greywolf failed unexpectedly ({fault.GetType().Name}): {fault.Message}"),
            };
            terminal.Complain(message);
            return status;
        }
    }
}
