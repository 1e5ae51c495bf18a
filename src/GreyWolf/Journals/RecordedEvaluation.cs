namespace GreyWolf;

/// <summary>One evaluation of a journal. A failed one has no value and no constraints.</summary>
public sealed class RecordedEvaluation : Solution
{
    internal RecordedEvaluation(SearchSpace space, JournalEntry entry)
        : base(space, [.. entry.Point], entry.Value, UnlessFailed(entry, entry.Excesses), SizesOf(space, entry))
    {
        Number = entry.Number;
        Failure = entry.Failure;
        Objectives = [.. entry.Objectives];
    }

    /// <summary>Its <see cref="Evaluation.Number"/>. Workers finish in any order, so the numbers need not ascend.</summary>
    public long Number { get; }

    /// <summary>The reason that was given for a failure; otherwise null.</summary>
    public string? Failure { get; }

    private static double[] UnlessFailed(JournalEntry entry, double[] numbers) =>
        double.IsFinite(entry.Value) ? [.. numbers] : [];

    private static double[] SizesOf(SearchSpace space, JournalEntry entry)
    {
        double[] sizes = UnlessFailed(entry, entry.Sizes);
        if (sizes.Length > 0)
            space.CompleteSizes(entry.Point, sizes);
        return sizes;
    }
}
