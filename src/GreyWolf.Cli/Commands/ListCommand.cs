using System.CommandLine;
using System.Text.Json;
using GreyWolf.Lab;

namespace GreyWolf.Cli;

/// <summary><c>greywolf list</c>: the algorithms, their settings and the built-in problems.</summary>
internal static class ListCommand
{
    public static Command Create(Terminal terminal)
    {
        Option<bool> json = OptionFactory.Json();
        var command = new Command("list", "Show the algorithms, their settings and the built-in problems.") { json };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(json))
                JsonOutput.Print(terminal.Out, WriteFields);
            else
                Print(terminal.Out);
            return ExitStatus.Done;
        });
        return command;
    }

    private static void Print(TextWriter output)
    {
        output.WriteLine($"Algorithms (the default is {new RunOptions().Algorithm})");
        AlignedText.Print(output, Algorithms.All.Select(entry => new[] { entry.Algorithm.Name, entry.Summary }), "  ");
        AlignedText.PrintSection(
            output,
            "Settings, as in egwo:b1=0.3:b2=0.7",
            [.. Algorithms.Settings.Select(setting => new[] { setting.AppliesTo, setting.Key, setting.Values })]
        );
        foreach (var suite in Benchmarks.All.GroupBy(entry => entry.Suite))
        {
            AlignedText.PrintSection(
                output,
                $"Problems of the {suite.Key} suite",
                [
                    .. suite.Select(entry =>
                        new[]
                        {
                            entry.Name,
                            $"{entry.Dimension} variables{(entry.IsScalable ? " by default" : "")}",
                            entry.Summary,
                        }
                    ),
                ]
            );
        }
    }

    private static void WriteFields(Utf8JsonWriter json)
    {
        json.WriteObjects("algorithms", Algorithms.All, entry =>
        {
            json.WriteString("name", entry.Algorithm.Name);
            json.WriteString("summary", entry.Summary);
        });
        json.WriteObjects("settings", Algorithms.Settings, setting =>
        {
            json.WriteString("for", setting.AppliesTo);
            json.WriteString("key", setting.Key);
            json.WriteString("values", setting.Values);
        });
        json.WriteObjects("problems", Benchmarks.All, entry =>
        {
            json.WriteString("name", entry.Name);
            json.WriteString("suite", entry.Suite);
            json.WriteNumber("dimension", entry.Dimension);
            json.WriteBoolean("scalable", entry.IsScalable);
            json.WriteString("summary", entry.Summary);
        });
    }
}
