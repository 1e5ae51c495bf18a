namespace GreyWolf;

/// <summary>A setting that may follow an algorithm's name, in words for users.</summary>
public sealed class SettingEntry
{
    internal SettingEntry(string appliesTo, string key, string values)
    {
        AppliesTo = appliesTo;
        Key = key;
        Values = values;
    }

    /// <summary>The algorithms that take it.</summary>
    public string AppliesTo { get; }

    /// <summary>Its key, or several that belong together.</summary>
    public string Key { get; }

    /// <summary>What it may be.</summary>
    public string Values { get; }
}
