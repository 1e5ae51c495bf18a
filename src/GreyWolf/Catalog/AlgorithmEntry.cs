namespace GreyWolf;

/// <summary>A built-in algorithm, as a list for users shows it.</summary>
/// <param name="Algorithm">The algorithm with its default settings.</param>
/// <param name="Summary">What it is, in one line.</param>
public sealed record AlgorithmEntry(Algorithm Algorithm, string Summary);

/// <summary>A setting that may follow an algorithm's name, in words for users.</summary>
/// <param name="AppliesTo">The algorithms that take it.</param>
/// <param name="Key">Its key, or several that belong together.</param>
/// <param name="Values">What it may be.</param>
public sealed record SettingEntry(string AppliesTo, string Key, string Values);
