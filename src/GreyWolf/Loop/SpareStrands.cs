namespace GreyWolf;

/// <summary>The strands that run beside the lead of a parallel run, for as long as its <see cref="RunContext.Window"/> has room.</summary>
/// <param name="context">The run.</param>
/// <param name="team">Starts their searches.</param>
/// <param name="newStrand">Makes the strand for it.</param>
internal sealed class SpareStrands(RunContext context, Team team, Func<Strand> newStrand) : IDisposable
{
    // The lead's stand-in sees to a space that is nearly covered.
    private const int MostProposalsWithoutACall = 20;

    private readonly List<Strand> all = [];

    /// <summary>Loads one more strand's batch. Null if the window is full, or the strand whose turn it is has no call to make.</summary>
    /// <param name="lead">The strand that goes before all of these.</param>
    public Strand? LoadNext(Strand lead)
    {
        if (!team.WantsSpares() || NextInLine(lead) is not { } strand)
            return null;

        for (int tries = 0; tries < MostProposalsWithoutACall && strand.IsScored(); tries++)
        {
            if (!strand.Proposals!.MoveNext())
            {
                all.Remove(strand);
                strand.Dispose();
                return null;
            }

            if (strand.TryLoad(strand.Proposals.Current, isProposed: true))
                return strand;
        }

        return null;
    }

    public void Listen(Action<Batch, int>? onReported) => all.ForEach(strand => strand.Batch.OnReported = onReported);

    public void Dispose() => all.ForEach(strand => strand.Dispose());

    // A strand gives way only to older ones, so that a few searches get far before many get anywhere.
    private Strand? NextInLine(Strand lead)
    {
        int ahead = lead.UnderWay;
        foreach (Strand strand in all)
        {
            if (ahead >= context.Window)
                return null;
            if (strand.IsScored())
                return strand;
            ahead += strand.UnderWay;
        }

        return ahead < context.Window ? Start() : null;
    }

    private Strand? Start()
    {
        if (all.Count >= context.Window || team.StartSpare() is not { } search)
            return null;

        Strand strand = newStrand();
        strand.Proposals = search.GetEnumerator();
        all.Add(strand);
        return strand;
    }
}
