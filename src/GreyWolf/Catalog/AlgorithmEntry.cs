namespace GreyWolf;

/// <summary>A built-in algorithm, as a list for users shows it.</summary>
public sealed class AlgorithmEntry
{
    internal AlgorithmEntry(Algorithm algorithm, string summary)
    {
        Algorithm = algorithm;
        Summary = summary;
    }

    /// <summary>The algorithm with its default settings.</summary>
    public Algorithm Algorithm { get; }

    /// <summary>What it is, in one line.</summary>
    public string Summary { get; }
}
