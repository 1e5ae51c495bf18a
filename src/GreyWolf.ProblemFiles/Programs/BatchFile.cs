using System.Buffers;
using System.Diagnostics;

namespace GreyWolf.ProblemFiles;

/// <summary>Starts a .bat or .cmd launcher on Windows. Only cmd.exe can run one, and it reads the arguments as a script.</summary>
internal static class BatchFile
{
    // Quotes do not make these safe, since a launcher reads its arguments again wherever it uses them.
    private static readonly SearchValues<char> Interpreted = SearchValues.Create("\"%!^&|<>\r\n");

    // Outside quotes these end an argument or a block.
    private static readonly SearchValues<char> Separators = SearchValues.Create(" \t\v\f\u00A0,;=()");

    /// <summary>Windows ignores dots and spaces at the end of a name.</summary>
    public static bool IsOne(string file) =>
        Path.GetExtension(file.TrimEnd('.', ' ')).ToUpperInvariant() is ".BAT" or ".CMD";

    /// <exception cref="InputException">cmd.exe would interpret a part of the command.</exception>
    public static ProcessStartInfo StartInfo(IReadOnlyList<string> command, ProgramSettings settings)
    {
        string file = command[0];
        if (file.Contains('%'))
            throw settings.CannotStart(file, "It is run by cmd.exe, which would interpret the % in its path.");
        foreach (string argument in command.Skip(1))
        {
            int place = argument.AsSpan().IndexOfAny(Interpreted);
            if (place < 0)
                continue;
            string culprit = char.IsControl(argument[place]) ? "line break" : argument[place].ToString();
            throw settings.CannotStart(
                file,
                $"It is run by cmd.exe, which would interpret the {culprit} in the argument '{Names.Shorten(argument, 200)}'. "
                    + "Read that value from standard input, or name the program that the launcher starts."
            );
        }

        // /d skips the registry's AutoRun, /v:off leaves ! alone, and /s strips only the outer quotes.
        string line = string.Join(' ', command.Skip(1).Select(Quote).Prepend($"\"{file}\""));
        return new ProcessStartInfo(Path.Join(Environment.SystemDirectory, "cmd.exe"), $"/d /v:off /s /c \"{line}\"");
    }

    private static string Quote(string argument)
    {
        if (argument.Length > 0 && !argument.AsSpan().ContainsAny(Separators))
            return argument;

        // The program that the launcher passes it on to would take \" for a quote in the text.
        string lastBackslashes = argument[argument.TrimEnd('\\').Length..];
        return $"\"{argument}{lastBackslashes}\"";
    }
}
