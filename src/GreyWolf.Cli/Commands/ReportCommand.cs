using System.CommandLine;

namespace GreyWolf.Cli;

/// <summary><c>greywolf report</c>: the report of a finished or running search, from its journal.</summary>
internal sealed class ReportCommand(Terminal terminal, CancellationToken cancellation)
{
    private readonly ProblemOptions problem = new();
    private readonly Option<string?> journal = OptionFactory.Journal();
    private readonly Option<string?> folder = Folder();
    private readonly Option<int?> points = OptionFactory.Points();
    private readonly Option<bool> json = OptionFactory.Json();

    public static Option<string?> Folder() =>
        OptionFactory.Text("--out", "DIR", "Write report.html, its figures and evaluations.csv into this folder.");

    public Command Create()
    {
        var command = new Command("report", "Write the report of a finished or running search, from its journal.");
        journal.Required = true;
        journal.Description = "The search's journal. It is only read.";
        folder.Required = true;
        problem.AddTo(command);
        command.AddAll(journal, folder, points, json);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        using ChosenProblem chosen = problem.Load(parsed, terminal);
        int most = SolveCommand.WithPoints(new RunOptions(), parsed.GetValue(points), chosen.Problem.Space).Points;
        string path = parsed.GetRequiredValue(journal)!;
        using JournalReader reader = RunReport.Open(path, chosen);
        using RunReport report = RunReport.Prepare(folder.Name, parsed.GetRequiredValue(folder)!, chosen, path);

        Result result = reader.ReadResult(most, cancellation);
        report.Write(result, reader, terminal.Error, cancellation);
        if (parsed.GetValue(json))
            JsonOutput.Print(terminal.Out, fields => fields.WriteRun(result, chosen.File?.Notices ?? []));
        return ExitStatus.Done;
    }
}
