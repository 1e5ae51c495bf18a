namespace GreyWolf.ProblemFiles;

/// <summary>Finds the keys of a problem file that are unknown or misplaced.</summary>
internal static class KeyCheck
{
    private static readonly string[] TopKeys = ["minimize", "maximize", "constraints", "tolerance", "noisy"];
    private static readonly string[] Sections = ["variables", "definitions", "data", "program", "experiment"];

    /// <summary>Whether all are right. If not, a key that seems to be missing may be among them.</summary>
    public static bool Passes(TomlSection file, Mistakes mistakes)
    {
        int before = mistakes.Count;
        string[] known = [.. TopKeys, .. Sections];
        mistakes.Try(() => file.AllowOnly("A problem file", known));

        // An unknown section, or keys whose section's header is missing, may declare any name.
        TomlValue[] unknown = [.. file.Values.Where(value => !known.Contains(value.Key))];
        mistakes.HidesNames |= unknown.Any(value =>
            value.Content is TomlSection || value.Key is "file" or "command" or "outputs"
        );
        mistakes.BrokenNames.UnionWith(unknown.Select(value => value.Key));

        foreach (TomlValue section in file.Values.Except(unknown))
            TakeOutMisplaced(section, mistakes);
        return mistakes.Count == before;
    }

    // TOML gives a key to the section above it, so a line added at the end of a file would otherwise be lost.
    private static void TakeOutMisplaced(TomlValue section, Mistakes mistakes)
    {
        if (section.Content is not TomlSection keys)
            return;
        foreach (TomlValue stray in keys.Values.Where(BelongsAtTop).ToArray())
        {
            string reason = $"'{stray.Key}' belongs above the first section, but is under [{section.Key}].";
            mistakes.Add(new InputException(stray.KeyPlace, reason));
            mistakes.BrokenNames.Add(stray.Key);
            keys.Remove(stray.Key);
        }
    }

    // A definition may be named "noisy".
    private static bool BelongsAtTop(TomlValue value) =>
        TopKeys.Contains(value.Key) && value.Content is not TomlSection && !(value.Key == "noisy" && value.IsText);
}
