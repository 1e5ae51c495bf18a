namespace GreyWolf.Cli;

/// <summary>The evaluations of a stream with the lowest keys. Of those at one point, the first is kept.</summary>
internal sealed class Shortlist<TKey>(int length)
    where TKey : IComparable<TKey>
{
    private readonly List<(TKey Key, RecordedEvaluation Evaluation)> entries = [];

    /// <summary>The lowest first.</summary>
    public IEnumerable<RecordedEvaluation> Evaluations => entries.Select(entry => entry.Evaluation);

    public void Offer(RecordedEvaluation evaluation, TKey key)
    {
        if (entries.Count == length && key.CompareTo(entries[^1].Key) >= 0)
            return;
        if (entries.Exists(entry => entry.Evaluation.Point.AsSpan().SequenceEqual(evaluation.Point)))
            return;

        entries.Insert(entries.FindLastIndex(entry => entry.Key.CompareTo(key) <= 0) + 1, (key, evaluation));
        if (entries.Count > length)
            entries.RemoveAt(length);
    }
}
