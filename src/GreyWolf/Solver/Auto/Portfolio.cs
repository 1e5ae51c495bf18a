namespace GreyWolf;

/// <summary>
/// Runs stages in turn by weighted fair queueing: the stage that has spent least for its share goes next. A stage that
/// finds a better point has its share boosted.
/// </summary>
internal sealed class Portfolio(UnitCube cube)
{
    private const double BoostPerGain = 2;
    private const double MostBoost = 4;
    private const double BoostKeptAfterNoGain = 0.9;

    // Finding the same minimum again, a rounding error lower, is no gain.
    private const double LeastRelativeGain = 1e-10;

    private readonly List<Entry> entries = [];

    /// <param name="share">The stage's share of the evaluations, relative to the others.</param>
    /// <param name="stage">Starts one more run of it.</param>
    /// <param name="wait">Holds it back until each other stage has spent this many evaluations per unit of its share.</param>
    public void Add(double share, Func<IEnumerable<Candidates>> stage, double wait) =>
        entries.Add(new Entry(share, stage) { SpentPerShare = wait });

    /// <param name="afterGain">What to run when a stage has found a clearly better point.</param>
    public IEnumerable<Candidates> Run(Func<IEnumerable<Candidates>> afterGain)
    {
        while (true)
        {
            Entry entry = entries.MinBy(candidate => candidate.SpentPerShare)!;
            long spentBefore = cube.Spent;
            Score bestBefore = cube.BestScore;
            foreach (Candidates batch in entry.Stage())
                yield return batch;

            bool hasGained = HasGainedOn(bestBefore);
            entry.Charge(cube.Spent - spentBefore, hasGained);
            if (!hasGained)
                continue;

            foreach (Candidates batch in afterGain())
                yield return batch;
        }
    }

    private bool HasGainedOn(Score before)
    {
        if (before.IsFailed)
            return !cube.BestScore.IsFailed;

        double needed = before.Value - LeastRelativeGain * Math.Abs(before.Value);
        return cube.BestScore.IsBetterThan(new Score(needed, before.Violation));
    }

    private sealed record Entry(double Share, Func<IEnumerable<Candidates>> Stage)
    {
        private double boost = 1;

        public double SpentPerShare { get; set; }

        public void Charge(long evaluations, bool hasGained)
        {
            boost = hasGained ? Math.Min(MostBoost, BoostPerGain * boost) : 1 + (boost - 1) * BoostKeptAfterNoGain;

            // The 1 keeps a stage that spends nothing from holding the turn.
            SpentPerShare += (evaluations + 1) / (Share * boost);
        }
    }
}
