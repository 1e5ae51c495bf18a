namespace GreyWolf.Nats;

/// <summary>
/// Who holds each unfinished point of a batch. Time is counted in ticks that the run was awake and connected for, so
/// that an outage of its own never looks like a worker's death.
/// </summary>
internal sealed class Leases
{
    public const int TicksToExpire = 16;
    public const int MostDeaths = 3;
    private readonly Dictionary<long, Lease> open = [];

    public int Count => open.Count;

    public IEnumerable<long> Unclaimed => open.Where(pair => pair.Value.Holder is null).Select(pair => pair.Key);

    public void Add(long number) => open[number] = new Lease();

    /// <summary>True the first time only, so that a duplicate or late reply counts once.</summary>
    public bool Finish(long number) => open.Remove(number);

    public Answer Claim(long number, (Guid Process, int Slot) holder)
    {
        if (!open.TryGetValue(number, out Lease? lease) || (lease.Holder ?? holder) != holder)
            return Answer.Drop;

        // A dying process takes all its points along, so those on their last try are kept apart to find the culprit.
        if (
            lease is { Holder: null, IsOnLastTry: true }
            && open.Values.Any(other => other.IsOnLastTry && other.Holder?.Process == holder.Process)
        )
            return Answer.Later;
        lease.Holder = holder;
        lease.Silence = 0;
        return Answer.Go;
    }

    public bool Release(long number, (Guid Process, int Slot) holder)
    {
        if (open.GetValueOrDefault(number) is not { } lease || lease.Holder != holder)
            return false;
        lease.Holder = null;
        return true;
    }

    /// <summary>Frees the points whose workers have fallen silent, and says which of them have used up their tries.</summary>
    public List<(long Number, bool IsHopeless)> Tick(bool isConnected)
    {
        List<(long, bool)> expired = [];
        foreach (var (number, lease) in open)
        {
            lease.Silence = isConnected ? lease.Silence + 1 : 0;
            if (lease.Holder is null || lease.Silence < TicksToExpire)
                continue;
            lease.Holder = null;
            expired.Add((number, ++lease.Deaths >= MostDeaths));
        }

        return expired;
    }

    private sealed class Lease
    {
        public (Guid Process, int Slot)? Holder { get; set; }

        public int Silence { get; set; }

        public int Deaths { get; set; }

        public bool IsOnLastTry => Deaths == MostDeaths - 1;
    }
}
