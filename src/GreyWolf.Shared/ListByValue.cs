namespace GreyWolf;

/// <summary>A list in a record's field, which makes the record compare it by its items.</summary>
internal readonly record struct ListByValue<T>(IReadOnlyList<T> Items)
{
    public bool Equals(ListByValue<T> other) =>
        Items is null || other.Items is null ? Items == other.Items : Items.SequenceEqual(other.Items);

    public override int GetHashCode()
    {
        var hash = new HashCode();
        foreach (T item in Items ?? [])
            hash.Add(item);
        return hash.ToHashCode();
    }
}
