using System.CommandLine;
using System.Security.Cryptography;
using System.Text.Json;

namespace GreyWolf.Cli;

/// <summary>The options that <c>compare</c> and <c>reproduce</c> share.</summary>
internal sealed class ExperimentOptions
{
    private readonly Option<long?> seed = OptionFactory.Seed();
    private readonly Option<int?> workers = OptionFactory.Workers("runs", "every core, but 1 with a program");
    private readonly Option<string?> folder = OptionFactory.Text(
        "--out",
        "DIR",
        "Write report.html, its figures and the CSV files into this folder."
    );
    private readonly Option<bool> json = OptionFactory.Json();

    public void AddTo(Command command)
    {
        command.AddAll(seed, workers, folder, json);
    }

    public long PickSeed(ParseResult parsed) => parsed.GetValue(seed) ?? RandomNumberGenerator.GetInt32(int.MaxValue);

    /// <summary>Every core by default, but one for a program, which may not be safe to run twice at once.</summary>
    public int Workers(ParseResult parsed, bool hasProgram = false) =>
        parsed.GetValue(workers) ?? (hasProgram ? 1 : OptionFactory.EveryCore);

    public OutputFolder? PrepareFolder(ParseResult parsed, IReadOnlyList<string> inputs, IEnumerable<string> files) =>
        parsed.GetValue(folder) is { } path ? OutputFolder.Prepare(folder.Name, path, inputs, files) : null;

    /// <summary>Prints the results as JSON or as text.</summary>
    public void Print(
        ParseResult parsed,
        TextWriter output,
        long usedSeed,
        Action<Utf8JsonWriter> writeFields,
        Action printText
    )
    {
        if (!parsed.GetValue(json))
        {
            printText();
            return;
        }

        JsonOutput.Print(output, fields =>
        {
            fields.WriteNumber("seed", usedSeed);
            writeFields(fields);
        });
    }

    /// <summary>Says where the report is and whether the work was cut short, and gives the exit status.</summary>
    public static int Conclude(Terminal terminal, OutputFolder? written, bool isComplete)
    {
        if (written is not null)
            HtmlPage.Announce(written, terminal.Error);
        if (isComplete)
            return ExitStatus.Done;
        terminal.Error.WriteLine("Interrupted. The results are those of the finished runs.");
        return ExitStatus.Interrupted;
    }
}
