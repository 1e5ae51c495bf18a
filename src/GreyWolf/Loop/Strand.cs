namespace GreyWolf;

/// <summary>One line of search, which has at most one batch under way. A run has one, unless it is parallel.</summary>
/// <param name="context">The run.</param>
/// <param name="batch">Its own batch.</param>
/// <param name="sieve">Null where every proposed point is called.</param>
internal sealed class Strand(RunContext context, Batch batch, Sieve? sieve) : IDisposable
{
    // Its part of the history's pending points.
    private double[][] sent = [];

    public Batch Batch => batch;

    public Sieve? Sieve => sieve;

    /// <summary>Null until it has begun.</summary>
    public IEnumerator<Candidates>? Proposals { get; set; }

    /// <summary>The points in the batch, while they are under way.</summary>
    public Candidates? Pending { get; private set; }

    public int UnderWay => Pending is null ? 0 : batch.Count;

    /// <summary>Whether the pending points are the algorithm's own, and not a start, a journal's or a stand-in's.</summary>
    public bool IsProposed { get; private set; }

    /// <summary>Whether all that it has proposed is scored, including the points that another strand had under way.</summary>
    public bool IsScored() => Pending is null && sieve?.TryRecallBorrowed() != false;

    /// <summary>Loads the points that need a call. False if there are none.</summary>
    public bool TryLoad(Candidates points, bool isProposed)
    {
        context.Clamp(points);
        IsProposed = isProposed;
        if (sieve is null)
            batch.Load(points, (int)Math.Min(points.Count, context.Remaining), context.NextNumber);
        Pending = sieve is null ? points : sieve.Load(points);
        if (Pending is null)
            return false;

        Send(Pending);
        return true;
    }

    /// <summary>Loads one given point, with <paramref name="single"/> as its room.</summary>
    public void Load(Candidates single, ReadOnlySpan<double> point)
    {
        batch.Load(single, point, context.NextNumber);
        IsProposed = false;
        Pending = single;
        Send(single);
    }

    /// <summary>Ends the batch, once the recorder has scored it.</summary>
    public void Release()
    {
        sieve?.Learn(Pending!);
        context.UnderWay -= batch.Count;
        context.History?.Add(Pending!, batch.Count);

        if (sent.Length > 0)
            context.History!.Pending.RemoveRange(context.History.Pending.IndexOf(sent[0]), sent.Length);
        Pending = null;
    }

    public void Dispose() => Proposals?.Dispose();

    private void Send(Candidates points)
    {
        context.UnderWay += batch.Count;
        if (context is not { IsParallel: true, History: { } history })
            return;

        sent = new double[batch.Count][];
        for (int i = 0; i < sent.Length; i++)
            sent[i] = [.. points[i]];
        history.Pending.AddRange(sent);
    }
}
