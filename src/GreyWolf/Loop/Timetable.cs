namespace GreyWolf;

/// <summary>
/// The batches under way, in the order in which they will be scored. That order follows from their sizes, and never
/// from when they finish, so a parallel run repeats from its seed.
/// </summary>
internal sealed class Timetable(int workers)
{
    // The slowest of k uneven calls takes about 1 + 0.6·ln k times their mean.
    private const double SlowestPerLog = 0.62;

    // A search that cannot learn from its results this often gains less from busy workers than it loses.
    private const int LeastRounds = 8;

    private readonly List<Strand> strands = [];

    public IReadOnlyList<Strand> Strands => strands;

    /// <summary>How many points to keep under way, so that the others have work while the slowest of them ends.</summary>
    public int Window(long budget) => (int)Math.Max(workers, Math.Min(Math.Round(Lag(workers)), budget / LeastRounds));

    public void AddLast(Strand strand) => strands.Add(strand);

    /// <summary>Puts a batch behind only as many points as will finish while it does, so that a small one is back soon.</summary>
    public void AddEarly(Strand strand)
    {
        int place = 0;
        double ahead = strand.UnderWay;
        while (place < strands.Count && ahead < Lag(strand.UnderWay))
            ahead += strands[place++].UnderWay;
        strands.Insert(place, strand);
    }

    public Strand TakeFirst()
    {
        Strand first = strands[0];
        strands.RemoveAt(0);
        return first;
    }

    // The points that all workers finish in the time of one batch.
    private double Lag(int count) =>
        workers * (1 + SlowestPerLog * Math.Log(Math.Min(count, workers))) + Math.Max(0, count - workers);
}
