namespace GreyWolf;

/// <summary>Runs stages in turn, sharing the evaluations among them and favouring those that find better points.</summary>
internal sealed class Portfolio(UnitCube cube)
{
    private const double MostFavour = 4;
    private readonly List<Entry> entries = [];

    /// <param name="share">The stage's share of the evaluations, relative to the others; 0 leaves it out.</param>
    /// <param name="stage">Starts one more run of it.</param>
    /// <param name="wait">Holds it back until each other stage has spent this many evaluations per unit of its share.</param>
    public void Add(double share, Func<IEnumerable<Candidates>> stage, double wait = 0)
    {
        if (share > 0)
            entries.Add(new Entry(share, stage) { Debt = wait });
    }

    /// <param name="afterGain">What to run when a stage has found a clearly better point.</param>
    public IEnumerable<Candidates> Run(Func<IEnumerable<Candidates>> afterGain)
    {
        while (true)
        {
            Entry entry = entries.MinBy(candidate => candidate.Debt)!;
            long began = cube.Spent;
            Score before = cube.BestScore;
            foreach (Candidates batch in entry.Stage())
                yield return batch;

            // Finding the same minimum again, a rounding error lower, is no gain.
            bool gained = cube.BestScore.IsBetterThan(
                before.IsFailed ? before : new Score(before.Value - 1e-10 * Math.Abs(before.Value), before.Violation)
            );
            entry.Favour = gained ? Math.Min(MostFavour, 2 * entry.Favour) : 1 + (entry.Favour - 1) * 0.9;
            entry.Debt += (cube.Spent - began + 1) / (entry.Share * entry.Favour);
            foreach (Candidates batch in gained ? afterGain() : [])
                yield return batch;
        }
    }

    private sealed record Entry(double Share, Func<IEnumerable<Candidates>> Stage)
    {
        public double Favour { get; set; } = 1;

        public double Debt { get; set; }
    }
}
