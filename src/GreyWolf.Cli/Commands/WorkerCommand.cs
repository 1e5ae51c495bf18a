using System.CommandLine;
using GreyWolf.Nats;

namespace GreyWolf.Cli;

/// <summary><c>greywolf worker</c>: evaluates points for a solve on another machine, until interrupted.</summary>
internal static class WorkerCommand
{
    public static Command Create(Terminal terminal, CancellationToken cancellation)
    {
        Option<NatsServer?> nats = OptionFactory.Nats("The NATS server that the solve uses.");
        nats.Required = true;
        Option<int?> workers = OptionFactory.Workers("evaluations", "1");
        Option<bool> json = OptionFactory.Json();
        var command = new Command("worker", "Evaluate points for a solve on another machine, until Ctrl+C.")
        {
            nats,
            workers,
            json,
        };
        var problem = new ProblemOptions(command);
        command.SetAction(parsed =>
        {
            using LoadedProblem loaded = problem.Load(parsed, terminal);
            loaded.Program?.RequireExecutable();

            // A program that cannot start is this machine's fault, and must not end a run that others serve.
            long evaluations = Remote
                .WorkUntilFaultAsync(
                    parsed.GetValue(nats)!,
                    loaded.Problem,
                    loaded.Identity,
                    parsed.GetValue(workers) ?? 1,
                    terminal.Error.WriteLine,
                    cancellation
                )
                .GetAwaiter()
                .GetResult();
            if (parsed.GetValue(json))
                JsonOutput.Print(terminal.Out, fields => fields.WriteNumber("evaluations", evaluations));
            else
                terminal.Out.WriteLine($"Evaluated {Findings.Count(evaluations, "point")}.");
            return ExitStatus.Interrupted;
        });
        return command;
    }
}
