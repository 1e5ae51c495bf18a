namespace GreyWolf.ProblemFiles;

/// <summary>Reads [program], which brings numbers from outside the file.</summary>
internal static class SourceSections
{
    /// <summary>With a mistake in the section, the settings only say that there is a program.</summary>
    public static ProgramSettings ReadProgram(
        TomlValue section,
        string problemPath,
        SearchSpace space,
        Mistakes mistakes
    )
    {
        TomlSection keys = mistakes.Read(() => section.AsSection("a section, [program]")) ?? new TomlSection();
        bool hasRightKeys =
            section.Content == keys
            && mistakes.Try(() => keys.AllowOnly("[program]", "command", "timeout", "persistent"));
        TomlValue[] words = [];
        double timeout = double.PositiveInfinity;
        bool isPersistent = false;
        if (hasRightKeys || keys["command"] is not null)
            mistakes.Try(() => words = ReadCommand(section, keys["command"]));
        string[] texts = mistakes.ReadEach(words, Text);
        if (keys["timeout"] is { } seconds)
            mistakes.Try(() => timeout = ReadTimeout(seconds));
        if (keys["persistent"] is { } persistent)
            mistakes.Try(() => isPersistent = persistent.AsBoolean());

        var input = new ProgramInput(space);
        if (
            isPersistent
            && words.FirstOrDefault(word => word.IsText && input.HasPlaceholder(word.AsText())) is { } varying
        )
            mistakes.Add(new InputException(varying.Place, ProgramSettings.PersistentCommandIsFixed));
        string folder = Path.GetDirectoryName(Path.GetFullPath(problemPath))!;
        return new ProgramSettings(texts, folder, words.FirstOrDefault()?.Place, timeout, isPersistent);
    }

    private static TomlValue[] ReadCommand(TomlValue section, TomlValue? command)
    {
        const string example = "a list such as [\"python3\", \"simulate.py\"]";
        if (command is null)
            throw new InputException(section.KeyPlace, $"[program] needs a command: {example}.");
        TomlValue[] words = command.Content as TomlValue[] ?? throw command.Needs(example);
        if (words.Length == 0 || string.IsNullOrWhiteSpace(words[0].AsText()))
            throw new InputException(command.Place, "'command' must begin with the name of a program.");
        return words;
    }

    private static double ReadTimeout(TomlValue seconds) =>
        seconds.AsNumber() > 0 ? seconds.AsNumber() : throw seconds.Needs("a number of seconds above 0");

    // The system would cut a name or an argument short at a null character.
    public static string Text(TomlValue value) =>
        value.AsText().Contains('\0') ? throw value.Needs("text without a null character") : value.AsText();
}
