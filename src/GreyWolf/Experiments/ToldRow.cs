namespace GreyWolf;

/// <summary>A checked measurement, and what it has been matched with.</summary>
internal sealed class ToldRow(Measurement measurement, Outcome outcome, string source)
{
    public Outcome Outcome => outcome;

    public string Source => source;

    public double[] Point => outcome.Point;

    public bool IsWithdrawn => measurement.IsWithdrawn;

    public bool IsPending => measurement is { IsWithdrawn: false, Failure: null, Values.Count: 0 };

    public bool HasOutcome => !IsWithdrawn && !IsPending;

    public bool IsMatched => Earlier is not null || Answers is not null;

    /// <summary>The evaluation that it repeats, or else <see cref="Replaces"/>.</summary>
    public Outcome? Earlier { get; set; }

    public bool Replaces { get; set; }

    /// <summary>The number of the pending point that it stands for.</summary>
    public long? Answers { get; set; }

    /// <summary>Another row that says the same.</summary>
    public ToldRow? Twin { get; set; }
}
