namespace GreyWolf;

/// <summary>Descends one objective from random points, to see whether they all lead to its known best.</summary>
internal sealed class BasinProbe(FrontState state, double[] weights)
{
    private const int AgreementsInARow = 3;
    private const int GradientsPerDescent = 30;

    // Shares of the front's extent.
    private const double LeastGain = 1e-4;
    private const double SameMinimum = 1e-3;
    private const double SameBasin = 0.02;

    /// <summary>Whether descents keep ending at the best, so that no other search can do better.</summary>
    public bool IsSmooth { get; private set; }

    /// <summary>Whether they at least keep ending near it, as on a sharp ridge or among small ripples.</summary>
    public bool HasOneBasin { get; private set; }

    public IEnumerable<Candidates> Run(long allowance)
    {
        int atMinimum = 0;
        int inBasin = 0;
        while (!IsSmooth && allowance > 0 && state.Cube.Continuous.Length > 0)
        {
            var search = new SumSearch(
                state,
                weights,
                GradientsPerDescent * (state.Cube.Dimension + 1L),
                SumPurpose.Probe
            );
            foreach (Candidates batch in search.Restart(LeastGain).TakeWhile(_ => !IsWithin(SameMinimum, search)))
                yield return batch;

            allowance -= search.Proposed + 1;
            atMinimum = IsWithin(SameMinimum, search) ? atMinimum + 1 : 0;
            inBasin = IsWithin(SameBasin, search) ? inBasin + 1 : 0;
            IsSmooth = atMinimum >= AgreementsInARow;

            // One that is on course gets to finish its row.
            if (atMinimum > 0)
                allowance = Math.Max(allowance, 1);
        }

        HasOneBasin = inBasin >= AgreementsInARow - 1;
    }

    private static bool IsWithin(double distance, SumSearch search) =>
        search.Best.Violation == 0 && Math.Abs(search.Best.Value - search.BestKnown) < distance;
}
