using System.CommandLine;
using System.Text.Json;

namespace GreyWolf.Cli;

/// <summary><c>greywolf ask</c>: prints the next points to try, as a table to fill in.</summary>
internal sealed class AskCommand(Terminal terminal, CancellationToken cancellation)
{
    private readonly ExperimentArguments arguments = new();
    private readonly Option<int?> count = OptionFactory.Count(
        "--count",
        "How many points to print, the pending ones first. The default is all that are pending, or else 1."
    );
    private readonly Option<bool> onlyNew = new("--new")
    {
        Description = "Print only new points, to try beside those that are pending.",
        Arity = ArgumentArity.Zero,
    };
    private readonly Option<long?> evaluations = OptionFactory.Whole(
        "--evaluations",
        "Ask for no more once this many are measured or pending. The journal remembers it.",
        least: 1
    );
    private readonly Option<long?> seed = OptionFactory.Seed();
    private readonly Option<bool> json = OptionFactory.Json();

    public Command Create()
    {
        var command = new Command("ask", "Print the next points to try in an experiment, as CSV.");
        arguments.AddTo(command);
        command.AddAll(count, onlyNew, evaluations, seed, json);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        using LoadedProblem file = arguments.Load(parsed, terminal);
        Experiment experiment = arguments.Open(
            parsed,
            file,
            terminal.Error.WriteLine,
            parsed.GetValue(seed),
            parsed.GetValue(evaluations)
        );
        int? wanted = parsed.GetValue(count);
        IReadOnlyList<double[]> points = Refusals.AsBadInput(() =>
            parsed.GetValue(onlyNew)
                ? experiment.AskMore(wanted ?? 1, cancellation)
                : experiment.Ask(wanted, cancellation)
        );

        if (parsed.GetValue(json))
            JsonOutput.Print(terminal.Out, fields => WritePoints(fields, file, points));
        else
            PrintTable(file, points);
        return ExitStatus.Done;
    }

    private static void WritePoints(Utf8JsonWriter fields, LoadedProblem file, IReadOnlyList<double[]> points)
    {
        fields.WriteObjects("points", points, point =>
        {
            foreach (VariableBlock block in file.Problem.Space.Blocks)
            {
                fields.WritePropertyName(block.Variable.Name);
                block.WriteJson(fields, point);
            }
        });
        fields.WriteStrings("outputs", file.Outputs);
    }

    private void PrintTable(LoadedProblem file, IReadOnlyList<double[]> points)
    {
        IReadOnlyList<Variable> variables = file.Problem.Space.Variables;
        CsvWriter.WriteRow(terminal.Out, [.. variables.Select(variable => variable.Name), .. file.Outputs]);
        foreach (double[] point in points)
            CsvWriter.WriteRow(terminal.Out, [.. variables.Zip(point, Cell), .. file.Outputs.Select(_ => "")]);
    }

    private static object Cell(Variable variable, double value) =>
        variable.Labels.Count > 0 ? variable.Format(value) : value;
}
