using System.CommandLine;
using GreyWolf.Reservoir;

namespace GreyWolf.Cli;

/// <summary><c>greywolf esn tune</c>: tunes an echo state network on a table.</summary>
internal sealed class TuneCommand(Terminal terminal, CancellationToken cancellation)
{
    private readonly TableArguments table = new();
    private readonly Option<string?> target = OptionFactory.Text(
        "--target",
        "COLUMN",
        "The column to predict. It is required."
    );
    private readonly Option<string?> inputs = OptionFactory.Text(
        "--inputs",
        "A,B",
        "The columns to predict from. The default is every column of numbers."
    );
    private readonly Option<int?> horizon = OptionFactory.Count(
        "--horizon",
        "Forecast the target this many rows ahead, from the rows so far.",
        least: 0
    );
    private readonly Option<bool> paper = new("--paper")
    {
        Description = "Tune only the units, the leak and the ridge, with msgwo, and add an LSTM to the baselines.",
        Arity = ArgumentArity.Zero,
    };
    private readonly Option<int?> maxUnits = OptionFactory.Count(
        "--max-units",
        Names.Invariant($"The largest reservoir to try. The default is {new TuningOptions().MaxUnits:N0}."),
        1,
        Limits.Units
    );
    private readonly Option<Algorithm?> algorithm = OptionFactory.Algorithm();
    private readonly Option<long?> evaluations = OptionFactory.Whole(
        "--evaluations",
        "The number of trials. The default is 100 plus 30 for each setting that is searched.",
        1
    );
    private readonly Option<long?> seed = OptionFactory.Seed();
    private readonly Option<int?> workers = OptionFactory.Workers("trials", "every core");
    private readonly Option<string?> model = OptionFactory.Text(
        "--model",
        "FILE.json",
        "Save the network, for 'esn predict'."
    );
    private readonly Option<string?> output = OptionFactory.Text(
        "--out",
        "DIR",
        "Write report.html, its figures and predictions.csv into this folder."
    );
    private readonly Option<string?> journal = OptionFactory.Journal();
    private readonly Option<bool> json = OptionFactory.Json();

    public Command Create()
    {
        var command = new Command("tune", "Tune an echo state network on a table, and test it beside baselines.");
        table.AddTo(command);
        command.AddAll(target, inputs, horizon, paper, maxUnits);
        command.AddAll(algorithm, evaluations, seed, workers);
        command.AddAll(model, output, journal, json);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        int rowsAhead = parsed.GetValue(horizon) ?? 0;
        TuningOptions options = ReadOptions(parsed);
        var columns = new TuningColumns(parsed.GetValue(target), parsed.GetValue(inputs), rowsAhead, options);
        var (source, data) = table.Read(parsed, terminal, NamesInUse(parsed), read =>
            columns.Choose(read, terminal.Error)
        );
        string[] shifts = rowsAhead > 0 ? [.. Shifts(source).Take(1)] : [];
        foreach (string shift in shifts)
            terminal.Error.WriteLine(shift);
        string[] kept = parsed.GetValue(journal) is { } record ? [source.Path, record] : [source.Path];
        OutputFolder? folder = PrepareFolder(parsed.GetValue(output), kept);
        OutputFile? modelFile = parsed.GetValue(model) is { } path ? OutputFile.Prepare(model.Name, path, kept) : null;

        var summary = new TuningSummary(data, Tune(data, options));
        if (parsed.GetValue(json))
            JsonOutput.Print(terminal.Out, fields =>
            {
                TuningData.WriteJson(fields, summary);
                fields.WriteNotices(TableArguments.Notices(source).Concat(shifts));
            });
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
    }

    private static IEnumerable<string> Shifts(InputTable source) =>
        Enumerable
            .Range(1, source.RowCount - 1)
            .Where(row => source.RowNumber(row) > source.RowNumber(row - 1) + 1)
            .Select(row =>
                $"A forecast counts only the rows that were read, so it is shifted wherever a step of the series was left out, as row {source.RowNumber(row) - 1} may be."
            );

    // Without --inputs every column of numbers is in use, which matters for leaving out gaps.
    private string[]? NamesInUse(ParseResult parsed)
    {
        string? named = parsed.GetValue(inputs);
        if (parsed.GetValue(target) is not { } wanted || (named is null && table.SkipsGaps(parsed)))
            return null;
        return named is null
            ? [wanted]
            : [.. named.Split(',', StringSplitOptions.RemoveEmptyEntries).Union([named, wanted])];
    }

    private OutputFolder? PrepareFolder(string? path, string[] kept)
    {
        if (path is null)
            return null;
        var folder = OutputFolder.Prepare(output.Name, path, kept, TuningReport.PredictionsFile);
        HtmlPage.Prepare(folder);
        return folder;
    }

    private TuningOptions ReadOptions(ParseResult parsed)
    {
        TuningOptions preset = parsed.GetValue(paper) ? TuningOptions.Paper : new TuningOptions();
        RunOptions search = preset.Search with
        {
            Algorithm = parsed.GetValue(algorithm) ?? preset.Search.Algorithm,
            Evaluations = parsed.GetValue(evaluations),
            Seed = parsed.GetValue(seed),
            Journal = parsed.GetValue(journal),
            Workers = parsed.GetValue(workers) ?? OptionFactory.EveryCore,
        };
        return preset with { MaxUnits = parsed.GetValue(maxUnits) ?? preset.MaxUnits, Search = search };
    }

    private TuningResult Tune(Dataset data, TuningOptions options)
    {
        using var bar = new ProgressBar(terminal, options.Search.Algorithm.Name);
        return Tuner.Tune(data, options with { Search = bar.Watch(options.Search) }, cancellation);
    }
}
