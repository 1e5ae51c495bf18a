using System.Text.Encodings.Web;
using System.Text.Json;

namespace GreyWolf.Cli;

/// <summary>What was sent to a program and what came back.</summary>
internal static class ProgramCallReport
{
    public static void PrintSent(TextWriter output, ProgramCall call) =>
        AlignedText.PrintSection(
            output,
            "Sent",
            [
                ["command", $"[{string.Join(", ", call.Command.Select(Quote))}]"],
                ["folder", call.Folder],
                .. Lines("environment", call.Environment.Select(variable => $"{variable.Key}={variable.Value}")),
                ["input", call.Input],
            ]
        );

    public static void PrintReceived(TextWriter output, ProgramCall call)
    {
        AlignedText.PrintSection(
            output,
            "Received",
            [
                .. Lines("output", Split(call.Output)),
                .. Lines("error output", Split(call.ErrorOutput)),
                ["exit status", call.ExitStatus is { } status ? Names.Invariant($"{status}") : "none: it was ended"],
            ]
        );
        output.WriteLine();
    }

    public static void WriteCall(this Utf8JsonWriter json, ProgramCall call)
    {
        json.WriteStartObject("program");
        json.WriteStrings("command", call.Command);
        json.WriteString("folder", call.Folder);
        json.WriteStartObject("environment");
        foreach (var (key, value) in call.Environment)
            json.WriteString(key, value);
        json.WriteEndObject();
        json.WriteString("stdin", call.Input + "\n");
        json.WriteString("stdout", call.Output);
        json.WriteString("stderr", call.ErrorOutput);
        json.WriteFinite("exit_status", call.ExitStatus);
        json.WriteEndObject();
    }

    private static string Quote(string word) =>
        $"\"{JsonEncodedText.Encode(word, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    private static string[] Split(string tail) =>
        tail.TrimEnd() is { Length: > 0 } text ? text.Split('\n') : ["(nothing)"];

    private static IEnumerable<string[]> Lines(string label, IEnumerable<string> lines) =>
        lines.Select((line, i) => new[] { i == 0 ? label : "", line });
}
