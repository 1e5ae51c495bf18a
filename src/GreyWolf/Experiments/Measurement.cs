using System.Collections.ObjectModel;

namespace GreyWolf;

/// <summary>What one trial gave, to be told to an <see cref="Experiment"/>.</summary>
public sealed class Measurement
{
    /// <summary>A trial with its outcome. Without values or a <see cref="Failure"/> it is still pending.</summary>
    /// <param name="point">The settings that were really used.</param>
    /// <param name="values">The objective's value, or one for each of several, in their own signs.</param>
    public Measurement(ReadOnlySpan<double> point, params ReadOnlySpan<double> values)
    {
        Point = [.. point];
        Values = [.. values];
    }

    /// <summary>The variables' values.</summary>
    public IReadOnlyList<double> Point { get; }

    /// <summary>The objectives' values. Unless all are finite, the trial has failed.</summary>
    public IReadOnlyList<double> Values { get; }

    /// <summary>The excess of each reported constraint, as in <see cref="Evaluation.Constraints"/>.</summary>
    public IReadOnlyList<double> Constraints { get; init; } = [];

    /// <summary>The <see cref="Evaluation.Sizes"/>, if any are known.</summary>
    public IReadOnlyList<double> Sizes { get; init; } = [];

    /// <summary>The readings behind the values, by name. The journal keeps them, and knows the trial again by them.</summary>
    public IReadOnlyDictionary<string, double> Outputs { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>Why the trial failed; null if it did not.</summary>
    public string? Failure { get; init; }

    /// <summary>Whether the trial will not be made, or, with <see cref="Retelling.Corrections"/>, should never have been told.</summary>
    public bool IsWithdrawn { get; init; }

    /// <summary>What messages call it, such as "results.csv: Row 4". The default is its place among those told.</summary>
    public string? Source { get; init; }
}

/// <summary>What another outcome means at settings that have been told before.</summary>
public enum Retelling
{
    /// <summary>It is not known, so it is refused, unless the earlier outcome is told beside it.</summary>
    Unstated,

    /// <summary>It is a further trial. Equal measurements that are told together all count.</summary>
    Replicates,

    /// <summary>It takes the place of the earlier outcome.</summary>
    Corrections,
}

/// <summary>A measurement could be a replicate or a correction, and <see cref="Retelling"/> must say which.</summary>
public sealed class AmbiguousMeasurementException : ArgumentException
{
    internal AmbiguousMeasurementException(string message)
        : base(message) { }
}
