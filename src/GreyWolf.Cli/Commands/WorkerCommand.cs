using System.CommandLine;
using GreyWolf.Nats;

namespace GreyWolf.Cli;

/// <summary><c>greywolf worker</c>: evaluates points for a solve on another machine, until interrupted.</summary>
internal sealed class WorkerCommand(Terminal terminal, CancellationToken cancellation)
{
    private readonly Option<NatsServer?> nats = OptionFactory.Nats(
        "The NATS server that the solve uses, or a cluster's list with commas."
    );
    private readonly Option<int?> workers = OptionFactory.Workers("evaluations", "1");
    private readonly Option<bool> json = OptionFactory.Json();
    private readonly ProblemOptions problem = new();

    public Command Create()
    {
        nats.Required = true;
        var command = new Command("worker", "Evaluate points for a solve on another machine, until Ctrl+C.");
        command.AddAll(nats, workers, json);
        problem.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        using ChosenProblem chosen = problem.Load(parsed, terminal);
        chosen.File?.RequireComputable();
        int slots = parsed.GetValue(workers) ?? 1;
        chosen.Program?.RequireReady(slots);

        // A program that cannot start is this machine's fault, and must not end a run that others serve.
        Task<long> work = Remote.WorkUntilFaultAsync(
            parsed.GetValue(nats)!,
            chosen.Problem,
            chosen.Identity,
            slots,
            terminal.Error.WriteLine,
            cancellation
        );
        long evaluations = work.GetAwaiter().GetResult();
        if (parsed.GetValue(json))
            JsonOutput.Print(terminal.Out, fields => fields.WriteNumber("evaluations", evaluations));
        else
            terminal.Out.WriteLine($"Evaluated {Findings.Count(evaluations, "point")}.");
        return ExitStatus.Interrupted;
    }
}
