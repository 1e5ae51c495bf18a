using System.CommandLine;

namespace GreyWolf.Cli;

/// <summary><c>greywolf tell</c>: records a table of measurements, and prints the best so far.</summary>
internal sealed class TellCommand(Terminal terminal, CancellationToken cancellation)
{
    private readonly ExperimentArguments arguments = new();
    private readonly TableArguments results = new("RESULTS");
    private readonly Option<bool> replicates = new("--replicates")
    {
        Description = "Another result at known settings is a further trial.",
        Arity = ArgumentArity.Zero,
    };
    private readonly Option<bool> corrections = new("--corrections")
    {
        Description = "Another result at known settings takes the place of the earlier one.",
        Arity = ArgumentArity.Zero,
    };
    private readonly Option<bool> json = OptionFactory.Json();

    public Command Create()
    {
        var command = new Command(
            "tell",
            "Record the results of an experiment from a table, and print the best so far."
        );
        arguments.AddTo(command);
        command.AddAll(replicates, corrections);
        results.AddTo(command);
        command.Add(json);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        Retelling retelling = ReadRetelling(parsed);
        using LoadedProblem file = arguments.Load(parsed, terminal);
        List<string> notices = [];
        IReadOnlyList<Measurement> measurements = results.ReadMeasurements(parsed, file, Notify);

        Experiment experiment = arguments.Open(parsed, file, Notify);
        ExperimentState state = Refusals.AsBadInput(() => Tell(experiment, measurements, retelling));
        if (parsed.GetValue(json))
            JsonOutput.Print(terminal.Out, fields => fields.WriteState(state, [.. file.Notices, .. notices]));
        else
            ExperimentReport.Print(terminal.Out, state, Near);
        return ExitStatus.Done;

        Vicinity Near(Solution best) =>
            file is { Program: null, Outputs.Count: 0 }
                ? new Vicinity(file.Problem, isFree: true)
                : Vicinity.Recorded(best, arguments.Journal(parsed), file.Problem.Goal, file.Identity);

        void Notify(string notice)
        {
            notices.Add(notice);
            terminal.Error.WriteLine(notice);
        }
    }

    private Retelling ReadRetelling(ParseResult parsed) =>
        (parsed.GetValue(replicates), parsed.GetValue(corrections)) switch
        {
            (true, true) => throw new InputException(
                "Give --replicates or --corrections, not both. Tell the two kinds in turn."
            ),
            (true, false) => Retelling.Replicates,
            (false, true) => Retelling.Corrections,
            _ => Retelling.Unstated,
        };

    private ExperimentState Tell(Experiment experiment, IReadOnlyList<Measurement> measurements, Retelling retelling)
    {
        try
        {
            return experiment.Tell(measurements, retelling, cancellation);
        }
        catch (AmbiguousMeasurementException doubt)
        {
            throw new InputException(
                $"{doubt.Message} Nothing was recorded. Add --corrections if the journal is wrong, or --replicates if this is a further trial."
            );
        }
    }
}
