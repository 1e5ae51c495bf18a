using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using GreyWolf.Nats;
using static GreyWolf.Names;

namespace GreyWolf.Cli;

/// <summary>Options that read the same in every locale, and whose errors say what was found and what is needed.</summary>
internal static class OptionFactory
{
    /// <summary>The default number of workers for work that is safe to do at once.</summary>
    public static int EveryCore => Math.Min(Environment.ProcessorCount, Limits.Workers);

    public static Option<bool> Json() =>
        new("--json") { Description = "Print one JSON object and nothing else.", Arity = ArgumentArity.Zero };

    public static Option<long?> Seed() =>
        Whole("--seed", "Repeat a run. Without it a seed is picked and reported.", long.MinValue);

    public static Option<int?> Workers(string things, string byDefault) =>
        Count(
            "--workers",
            $"How many {things} go on at once, which never changes a result. The default is {byDefault}.",
            1,
            Limits.Workers
        );

    public static Option<Algorithm?> Algorithm() =>
        Parsed<Algorithm?>(
            "--algorithm",
            "NAME",
            $"An algorithm from 'greywolf list', with any settings after it. The default is {new RunOptions().Algorithm}.",
            text => Refusals.AsBadInput(() => Algorithms.Parse(text), "--algorithm")
        );

    public static Option<int?> Points() =>
        Count("--points", "With several objectives, the most points of the front to return. The default is 100.");

    public static Option<string?> Journal() =>
        Parsed<string?>(
            "--journal",
            "FILE",
            "Record every evaluation. The same command, run again, resumes from it.",
            path => string.IsNullOrWhiteSpace(path) ? throw Needs("--journal", "a file name", path) : path
        );

    public static Option<NatsServer?> Nats(string description) =>
        Parsed<NatsServer?>("--nats", "URL", description, url =>
            Refusals.AsBadInput(() => NatsServer.FromEnvironment(url), "--nats")
        );

    public static Option<string?> Text(string name, string valueName, string description) =>
        Parsed<string?>(name, valueName, description, text => text);

    public static Option<long?> Whole(string name, string description, long least, string valueName = "N") =>
        Parsed<long?>(name, valueName, description, text => ReadWhole(name, text, least, long.MaxValue));

    public static Option<int?> Count(string name, string description, int least = 1, int most = int.MaxValue) =>
        Parsed<int?>(name, "N", description, text => (int)ReadWhole(name, text, least, most));

    public static Option<double?> Number(string name, string description) =>
        Parsed<double?>(name, "V", description, text =>
            ReadNumber(text) ?? throw Needs(name, "a number such as 1.5 or 1e-8", text)
        );

    public static Option<TimeSpan?> Seconds(string name, string description) =>
        Parsed<TimeSpan?>(name, "SECONDS", description, text =>
            ReadNumber(text) is > 0 and var seconds
                ? TimeSpan.FromSeconds(Math.Clamp(seconds, 1e-6, 1e11))
                : throw Needs(name, "a number of seconds above 0", text)
        );

    /// <summary>An option whose <paramref name="read"/> refuses a value with an <see cref="InputException"/>.</summary>
    public static Option<T> Parsed<T>(string name, string valueName, string description, Func<string, T> read) =>
        new(name)
        {
            Description = description,
            HelpName = valueName,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result => ReadOrReport(result, read),
        };

    public static void AddAll(this Command command, params Option[] options)
    {
        foreach (Option option in options)
            command.Add(option);
    }

    /// <summary>A finite number, or null.</summary>
    public static double? ReadNumber(string text) =>
        double.TryParse(text.Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && double.IsFinite(number)
            ? number
            : null;

    public static InputException Needs(string option, string needed, string found) =>
        new($"{option} needs {needed}, but found '{Shorten(found)}'.");

    private static T? ReadOrReport<T>(ArgumentResult result, Func<string, T> read)
    {
        try
        {
            return read(result.Tokens[0].Value);
        }
        catch (Exception fault) when (fault is InputException or RemoteException)
        {
            result.AddError(fault.Message);
            return default;
        }
    }

    private static long ReadWhole(string name, string text, long least, long most)
    {
        // 1e5 and 2.5e4 are whole, but 10.000 is refused: in much of the world it means ten thousand.
        NumberStyles styles = text.Contains('e', StringComparison.OrdinalIgnoreCase)
            ? NumberStyles.Float
            : NumberStyles.Integer;
        bool isWhole = long.TryParse(text, styles, CultureInfo.InvariantCulture, out long number);
        if (isWhole && number >= least && number <= most)
            return number;
        string range = "";
        if (most < int.MaxValue || number > most || ReadNumber(text) > most)
            range = Invariant($" from {least} to {most}");
        else if (least > long.MinValue)
            range = Invariant($" of at least {least}");
        throw Needs(name, "a whole number" + range, text);
    }
}
