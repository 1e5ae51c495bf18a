namespace GreyWolf.ProblemFiles;

/// <summary>A TOML table, in the order of the file.</summary>
internal sealed class TomlSection
{
    private readonly OrderedDictionary<string, TomlValue> values = [];

    public IReadOnlyList<TomlValue> Values => values.Values;

    public TomlValue? this[string key] => values.GetValueOrDefault(key);

    public TomlValue Add(TomlValue value) =>
        values.TryAdd(value.Key, value)
            ? value
            : throw new InputException(value.KeyPlace, $"'{Names.Shorten(value.Key)}' is given twice.");

    /// <summary>Refuses any other key, since a misspelt one would silently change the problem.</summary>
    public void AllowOnly(string owner, params string[] keys)
    {
        if (Values.FirstOrDefault(value => !keys.Contains(value.Key)) is { } unknown)
            throw new InputException(
                unknown.KeyPlace,
                $"{owner} has no key '{Names.Shorten(unknown.Key)}'. {Names.Suggest(unknown.Key, keys)}"
            );
    }
}
