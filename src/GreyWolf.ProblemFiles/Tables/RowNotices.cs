namespace GreyWolf.ProblemFiles;

/// <summary>Gathers rows by what is to be said of them, so that a thousand alike make one sentence.</summary>
internal sealed class RowNotices
{
    private const int MostRanges = 8;
    private readonly OrderedDictionary<(string Verb, string Reason), Group> groups = [];

    public void LeftOut(GridRow row, string reason) => Add("Left out", reason, row.Number, row.Number, row);

    public void LeftOut(int first, int last, string reason) => Add("Left out", reason, first, last, null);

    public void LeftOutBeside(GridRow row, int columns) =>
        Add($"Left out the cells past column {columns} in", "no name stands above them", row.Number, row.Number, row);

    public void Kept(GridRow row, string doubt) => Add("Kept", doubt, row.Number, row.Number, row);

    public IEnumerable<string> Sentences() =>
        groups
            .OrderBy(pair => pair.Value.Ranges[0].First)
            .Select(pair => Sentence(pair.Key.Verb, pair.Key.Reason, pair.Value));

    private static string Sentence(string verb, string reason, Group group)
    {
        int count = group.Ranges.Sum(range => range.Last - range.First + 1);
        var ranges = group
            .Ranges.Take(MostRanges)
            .Select(range => range.First == range.Last ? $"{range.First}" : $"{range.First} to {range.Last}");
        string listed = string.Join(", ", ranges) + (group.Ranges.Count > MostRanges ? ", …" : "");
        string rows = count == 1 ? $"row {listed}" : $"{count} rows, {listed}";
        string example = group.Example is { } row ? $" ('{row.Quote()}')" : "";
        return $"{verb} {rows}{example}: {reason}.";
    }

    private void Add(string verb, string reason, int first, int last, GridRow? example)
    {
        if (!groups.TryGetValue((verb, reason), out Group? group))
            groups[(verb, reason)] = group = new Group(example, []);
        if (group.Ranges is [.., var previous] && previous.Last + 1 == first)
            group.Ranges[^1] = (previous.First, last);
        else
            group.Ranges.Add((first, last));
    }

    private sealed record Group(GridRow? Example, List<(int First, int Last)> Ranges);
}
