namespace GreyWolf;

/// <summary>Runs stages in turn, each by its <see cref="FairShare"/> of the evaluations.</summary>
internal sealed class Portfolio(UnitCube cube)
{
    private readonly List<(FairShare Share, Func<IEnumerable<Candidates>> Stage, Func<bool>? Applies)> entries = [];

    /// <param name="share">The stage's share of the evaluations, relative to the others.</param>
    /// <param name="stage">Starts one more run of it.</param>
    /// <param name="wait">Holds it back until each other stage has spent this many evaluations per unit of its share.</param>
    /// <param name="applies">Whether it still takes turns; always, if null.</param>
    public void Add(double share, Func<IEnumerable<Candidates>> stage, double wait, Func<bool>? applies = null) =>
        entries.Add((new FairShare(share) { SpentPerShare = wait }, stage, applies));

    /// <param name="afterGain">What to run when a stage has found a clearly better point.</param>
    public IEnumerable<Candidates> Run(Func<IEnumerable<Candidates>> afterGain)
    {
        while (true)
        {
            entries.RemoveAll(entry => entry.Applies?.Invoke() == false);
            var (share, stage, _) = entries.MinBy(entry => entry.Share.SpentPerShare);
            var progress = new Progress(cube);
            foreach (Candidates batch in stage())
                yield return batch;

            bool hasGained = progress.HasGained;
            share.Charge(progress.Spent, hasGained);
            if (!hasGained)
                continue;

            foreach (Candidates batch in afterGain())
                yield return batch;
        }
    }
}
