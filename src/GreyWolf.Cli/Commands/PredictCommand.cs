using System.CommandLine;
using System.Text;
using GreyWolf.Reservoir;
using static GreyWolf.Names;

namespace GreyWolf.Cli;

/// <summary><c>greywolf esn predict</c>: applies a saved network to a table.</summary>
internal sealed class PredictCommand(Terminal terminal, CancellationToken cancellation)
{
    private const string ColumnName = "prediction";
    private const int RowsPerWrite = 1000;

    private readonly Argument<string> model = new("MODEL") { Description = "A file that 'esn tune --model' saved." };
    private readonly Option<bool> json = OptionFactory.Json();
    private readonly TableArguments table = new();

    public Command Create()
    {
        var command = new Command("predict", "Print a table's rows as CSV, each with a saved network's prediction.");
        command.Add(model);
        command.Add(json);
        table.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        EchoStateNetwork network = Load(parsed.GetRequiredValue(model));
        var (source, columns) = table.Read(parsed, terminal, [.. network.Inputs], read =>
        {
            RequireColumns(read, network.Inputs);
            return network.Inputs.Select(name => new Signal(name, read.Numbers(name))).ToArray();
        });

        // The network refuses a number too large to compute with.
        double[] predictions = Refusals.AsBadInput(() => network.Predict(columns, cancellation));
        Explain(network);
        if (parsed.GetValue(json))
            PrintJson(terminal.Out, network, predictions, source);
        else
            PrintCsv(terminal.Out, source, predictions);
        return ExitStatus.Done;
    }

    private static void RequireColumns(InputTable source, IEnumerable<string> names)
    {
        string[] missing = [.. names.Where(name => source.Find(name) is null).Select(name => $"'{Shorten(name)}'")];
        if (missing.Length == 0)
            return;
        string needed = (missing.Length == 1 ? "the column " : "the columns ") + string.Join(", ", missing);
        string present = Shorten(string.Join(", ", source.Header), 200);
        throw new InputException(
            $"{source.Path}: The model needs {needed}, but the table has only: {present}. {source.Reading}"
        );
    }

    private void Explain(EchoStateNetwork network)
    {
        if (network.Horizon > 0)
            terminal.Error.WriteLine(
                $"Each row's prediction is for '{Shorten(network.Target)}' {TuningSummary.RowsAhead(network.Horizon)}."
            );
        int history = Math.Max(network.Settings.HasMemory ? network.Settings.Washout : 0, network.Lags - 1);
        if (network.Settings.HasMemory || history > 0)
            terminal.Error.WriteLine(
                $"The network remembers earlier rows, so keep them in order. About the first {history} predictions are less accurate."
            );
    }

    private static EchoStateNetwork Load(string path)
    {
        try
        {
            using var text = new MemoryStream(Encoding.UTF8.GetBytes(TextFile.Read(path, Limits.ModelMegabytes)));
            return EchoStateNetwork.Load(text);
        }
        catch (InvalidDataException fault)
        {
            throw new InputException($"{path}: {fault.Message}");
        }
    }

    private static void PrintJson(
        TextWriter output,
        EchoStateNetwork network,
        double[] predictions,
        InputTable source
    ) => JsonOutput.Print(output, json =>
        {
            json.WriteString("target", network.Target);
            json.WriteNumber("horizon", network.Horizon);
            json.WriteStartArray("predictions");
            foreach (double prediction in predictions)
            {
                if (double.IsFinite(prediction))
                    json.WriteNumberValue(prediction);
                else
                    json.WriteNullValue();
            }

            json.WriteEndArray();
            json.WriteNotices(TableArguments.Notices(source));
        });

    private static void PrintCsv(TextWriter output, InputTable source, double[] predictions)
    {
        object[][] columns = [.. source.Header.Select((_, column) => source.Values(column))];
        CsvWriter.WriteRow(output, [.. source.Header, ColumnName]);

        // The console flushes after every write, so rows go out many at a time.
        foreach (int[] rows in Enumerable.Range(0, predictions.Length).Chunk(RowsPerWrite))
        {
            using var text = new StringWriter();
            foreach (int row in rows)
                CsvWriter.WriteRow(text, [.. columns.Select(column => column[row]), predictions[row]]);
            output.Write(text.ToString());
        }
    }
}
