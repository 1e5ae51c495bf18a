using System.CommandLine;
using GreyWolf.Reservoir;

namespace GreyWolf.Cli;

/// <summary><c>greywolf esn tune</c>: tunes an echo state network on a table.</summary>
internal static class TuneCommand
{
    public static Command Create(Terminal terminal, CancellationToken cancellation)
    {
        var command = new Command("tune", "Tune an echo state network on a table, and test it beside baselines.");
        var table = new TableOptions(command);
        Option<string?> target = OptionFactory.Text("--target", "COLUMN", "The column to predict. It is required.");
        Option<string?> inputs = OptionFactory.Text(
            "--inputs",
            "A,B",
            "The columns to predict from. The default is every column of numbers."
        );
        Option<int?> horizon = OptionFactory.Count(
            "--horizon",
            "Forecast the target this many rows ahead, from the rows so far.",
            least: 0
        );
        Option<bool> paper = new("--paper")
        {
            Description = "Tune only the units, the leak and the ridge, with msgwo.",
            Arity = ArgumentArity.Zero,
        };
        Option<int?> maxUnits = OptionFactory.Count(
            "--max-units",
            Names.Invariant($"The largest reservoir to try. The default is {new TuningOptions().MaxUnits:N0}."),
            1,
            Limits.Units
        );
        Option<Algorithm?> algorithm = OptionFactory.Algorithm();
        Option<long?> evaluations = OptionFactory.Whole(
                "--evaluations",
                "The number of trials. The default is 100 plus 30 for each setting that is searched.",
                1
            ),
            seed = OptionFactory.Seed();
        Option<int?> workers = OptionFactory.Workers("trials", "every core");
        Option<string?> model = OptionFactory.Text("--model", "FILE.json", "Save the network, for 'esn predict'.");
        Option<string?> output = OptionFactory.Text(
            "--out",
            "DIR",
            "Write report.html, its figures and predictions.csv into this folder."
        );
        Option<string?> journal = OptionFactory.Journal();
        Option<bool> json = OptionFactory.Json();
        foreach (
            Option option in new Option[]
            {
                target,
                inputs,
                horizon,
                paper,
                maxUnits,
                algorithm,
                evaluations,
                seed,
                workers,
                model,
                output,
                journal,
                json,
            }
        )
            command.Add(option);
        command.SetAction(parsed =>
        {
            InputTable source = table.Read(parsed, terminal);
            Dataset data = ColumnChoice.ToDataset(
                source,
                parsed.GetValue(target),
                parsed.GetValue(inputs),
                parsed.GetValue(horizon) ?? 0,
                terminal.Error
            );
            string[] kept = parsed.GetValue(journal) is { } record ? [source.Path, record] : [source.Path];
            OutputFolder? folder = parsed.GetValue(output) is { } location
                ? OutputFolder.Prepare(output.Name, location, kept, TuningReport.PredictionsFile)
                : null;
            if (folder is not null)
                HtmlPage.Prepare(folder);
            OutputFile? modelFile = parsed.GetValue(model) is { } path
                ? OutputFile.Prepare(model.Name, path, kept)
                : null;

            TuningOptions preset = parsed.GetValue(paper) ? TuningOptions.Paper : new TuningOptions();
            RunOptions search = preset.Search with
            {
                Algorithm = parsed.GetValue(algorithm) ?? preset.Search.Algorithm,
                Evaluations = parsed.GetValue(evaluations),
                Seed = parsed.GetValue(seed),
                Journal = parsed.GetValue(journal),
                Workers = parsed.GetValue(workers) ?? OptionFactory.EveryCore,
            };
            var summary = new TuningSummary(
                data,
                Tune(
                    data,
                    preset with
                    {
                        MaxUnits = parsed.GetValue(maxUnits) ?? preset.MaxUnits,
                        Search = search,
                    },
                    terminal,
                    cancellation
                )
            );
            if (parsed.GetValue(json))
                JsonOutput.Print(terminal.Out, fields => TuningData.WriteJson(fields, summary));
            else
                summary.Print(terminal.Out);
            modelFile?.Write(summary.Result.Network.Save);
            if (folder is not null)
            {
                TuningReport.Write(folder, source, summary);
                HtmlPage.Announce(folder, terminal.Error);
            }

            if (!cancellation.IsCancellationRequested)
                return ExitStatus.Done;
            terminal.Error.WriteLine("Interrupted. The network has the best settings so far.");
            return ExitStatus.Interrupted;
        });
        return command;
    }

    private static TuningResult Tune(
        Dataset data,
        TuningOptions options,
        Terminal terminal,
        CancellationToken cancellation
    )
    {
        using var bar = new ProgressBar(terminal, options.Search.Algorithm.Name);
        return Tuner.Tune(data, options with { Search = bar.Watch(options.Search) }, cancellation);
    }
}
