namespace GreyWolf.ProblemFiles;

/// <summary>How a TOML table came to be, which decides what may add to it.</summary>
internal enum TomlOrigin
{
    /// <summary>Written whole, in braces.</summary>
    Inline,

    /// <summary>Only named on the way to another, as a is by [a.b].</summary>
    Implied,
    Header,
    DottedKey,
}

/// <summary>A TOML table, in the order of the file.</summary>
internal sealed class TomlSection
{
    private readonly OrderedDictionary<string, TomlValue> values = [];
    private TomlOrigin origin = TomlOrigin.Inline;

    public IReadOnlyList<TomlValue> Values => values.Values;

    public TomlValue? this[string key] => values.GetValueOrDefault(key);

    public TomlValue Add(TomlValue value) =>
        values.TryAdd(value.Key, value) ? value : throw GivenTwice(value.Key, value.KeyPlace);

    public void Remove(string key) => values.Remove(key);

    /// <summary>The table of a key, made if it is new. TOML lets each be defined once.</summary>
    public TomlSection Enter(string key, Place place, TomlOrigin way)
    {
        TomlValue child = this[key]
            ?? Add(new TomlValue(key, place, place, new TomlSection { origin = TomlOrigin.Implied }));
        if (child.Content is not TomlSection section)
            throw GivenTwice(key, place);
        bool mayEnter = section.origin switch
        {
            TomlOrigin.Implied => true,
            TomlOrigin.Header => way == TomlOrigin.Implied,
            TomlOrigin.DottedKey => way != TomlOrigin.Header,
            _ => false,
        };
        if (!mayEnter)
            throw GivenTwice(key, place);
        if (way != TomlOrigin.Implied)
            section.origin = way;
        return section;
    }

    /// <summary>Refuses any other key, since a misspelt one would silently change the problem.</summary>
    public void AllowOnly(string owner, params string[] keys)
    {
        var mistakes = new Mistakes();
        foreach (TomlValue unknown in Values.Where(value => !keys.Contains(value.Key)).TakeWhile(_ => !mistakes.IsFull))
        {
            string reason = $"{owner} has no key '{Names.Shorten(unknown.Key)}'. {Names.Suggest(unknown.Key, keys)}";
            mistakes.Add(new InputException(unknown.KeyPlace, reason));
        }

        mistakes.ThrowIfAny();
    }

    private InputException GivenTwice(string key, Place place) =>
        new(place, $"'{Names.Shorten(key)}' is already defined in line {values[key].KeyPlace.Line}.");
}
