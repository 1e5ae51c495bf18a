namespace GreyWolf;

/// <summary>What telling changed, and where an <see cref="Experiment"/> stands after it.</summary>
public sealed class ExperimentState
{
    internal ExperimentState(Ledger ledger, Reconciliation told, Standings standings)
    {
        Added = told.Added;
        Known = told.Known;
        Corrected = told.Corrected;
        Withdrawn = told.Withdrawn;
        Evaluations = ledger.Outcomes.Count;
        Failures = ledger.Outcomes.Count(outcome => !outcome.Solution.HasValue);
        Pending = ledger.PendingPoints;
        IsNoisy = standings.IsNoisy;
        Front = standings.Front;
        Best = standings.Best?.Solution;
        Replicates = standings.Best?.Trials ?? 0;
        Estimate = standings.Estimate?.Mean;
        StandardError = standings.Estimate?.Error;
    }

    /// <summary>How many of the measurements were new.</summary>
    public int Added { get; }

    /// <summary>How many had been told already.</summary>
    public int Known { get; }

    /// <summary>How many took the place of earlier ones.</summary>
    public int Corrected { get; }

    /// <summary>How many pending points and earlier measurements were taken back.</summary>
    public int Withdrawn { get; }

    /// <summary>The evaluations in the journal, failed ones included.</summary>
    public long Evaluations { get; }

    /// <summary>The trials that failed.</summary>
    public long Failures { get; }

    /// <summary>The points that were asked for and await their outcome, the oldest first.</summary>
    public IReadOnlyList<double[]> Pending { get; }

    /// <summary>Whether noise was stated, or replicates differ.</summary>
    public bool IsNoisy { get; }

    /// <summary>
    /// The best settings that were tried, with the mean of what was measured there; null until a trial has a value.
    /// Where there is an <see cref="Estimate"/>, they are chosen by it. Of a front, they are its balanced point.
    /// </summary>
    public Solution? Best { get; }

    /// <summary>How many trials at <see cref="Best"/> gave a value.</summary>
    public int Replicates { get; }

    /// <summary>
    /// With noise, the mean value at <see cref="Best"/> by a model of all the trials near it, which luck flatters less.
    /// Null without noise, with too few trials, and where no model suits.
    /// </summary>
    public double? Estimate { get; }

    /// <summary>The model's doubt about <see cref="Estimate"/>.</summary>
    public double? StandardError { get; }

    /// <summary>With several objectives, up to 100 feasible settings that no others dominate; otherwise empty.</summary>
    public IReadOnlyList<Solution> Front { get; }
}
