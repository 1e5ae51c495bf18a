namespace GreyWolf.ProblemFiles;

/// <summary>Reads [program], which brings numbers from outside the file.</summary>
internal static class SourceSections
{
    public static ProgramSettings ReadProgram(TomlValue section, string problemPath, SearchSpace space)
    {
        TomlSection keys = section.AsSection("a section, [program]");
        keys.AllowOnly("[program]", "command", "timeout", "persistent");
        const string example = "a list such as [\"python3\", \"simulate.py\"]";
        TomlValue command = keys["command"]
            ?? throw new InputException(section.KeyPlace, $"[program] needs a command: {example}.");
        TomlValue[] words = command.Content as TomlValue[] ?? throw command.Needs(example);
        if (words.Length == 0 || string.IsNullOrWhiteSpace(words[0].AsText()))
            throw new InputException(command.Place, "'command' must begin with the name of a program.");
        string[] texts = [.. words.Select(Text)];

        double timeout = keys["timeout"]?.AsNumber() ?? double.PositiveInfinity;
        if (timeout <= 0)
            throw keys["timeout"]!.Needs("a number of seconds above 0");
        bool isPersistent = keys["persistent"]?.AsBoolean() ?? false;
        var input = new ProgramInput(space);
        if (isPersistent && words.FirstOrDefault(word => input.HasPlaceholder(word.AsText())) is { } varying)
            throw new InputException(varying.Place, ProgramSettings.PersistentCommandIsFixed);
        return new ProgramSettings(
            texts,
            Path.GetDirectoryName(Path.GetFullPath(problemPath))!,
            words[0].Place,
            timeout,
            isPersistent
        );
    }

    // The system would cut a name or an argument short at a null character.
    public static string Text(TomlValue value) =>
        value.AsText().Contains('\0') ? throw value.Needs("text without a null character") : value.AsText();
}
