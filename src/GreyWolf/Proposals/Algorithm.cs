namespace GreyWolf;

/// <summary>
/// A way to propose points. The search loop owns all else: the budget, bounds, decoding, the sign, failures and
/// stopping. An algorithm is immutable, so that one instance can serve many runs at once.
/// </summary>
public abstract record Algorithm
{
    /// <summary>The name in results and journals, with any settings that differ from the defaults.</summary>
    public abstract string Name { get; }

    /// <summary>The least population that the algorithm works with.</summary>
    public virtual int MinimumPopulation => 1;

    /// <summary>Whether it chooses the size of its batches, which a population then only widens.</summary>
    public bool SizesItsOwnBatches => DefaultPopulation == 1;

    /// <summary>The population when the caller names none.</summary>
    internal virtual int DefaultPopulation => 30;

    /// <summary>Whether it can search a problem with one objective.</summary>
    internal virtual bool TakesOneObjective => true;

    /// <summary>What runs under its name with several objectives; null if nothing does.</summary>
    internal virtual Algorithm? ForSeveralObjectives => null;

    /// <summary>Whether its points are ranked by <see cref="Steering"/>, and not by their plain scores.</summary>
    internal virtual bool IsSteered => false;

    /// <summary>Whether it looks for noise, and then nominates an answer by its mean.</summary>
    internal virtual bool WatchesNoise => false;

    /// <summary>Whether the points that it proposes again are answered from memory.</summary>
    internal virtual bool AvoidsRepeats => false;

    /// <summary>Whether it descends by an objective's residuals, and measures the fit's errors.</summary>
    internal virtual bool UsesResiduals => false;

    /// <summary>What release 1.0 ran under this name, where that is now a setting; null otherwise.</summary>
    internal virtual Algorithm? FormerReading => null;

    /// <summary>Yields points and carries on once they are scored. The loop stops asking when a limit is met.</summary>
    public abstract IEnumerable<Candidates> Run(RunContext context);

    /// <summary>As <see cref="Run"/>, where no other algorithm sees the points before the loop has clamped them.</summary>
    internal virtual IEnumerable<Candidates> RunForLoop(RunContext context) => Run(context);

    /// <summary>The <see cref="Name"/>.</summary>
    public sealed override string ToString() => Name;

    /// <summary>The searches for a parallel run; null if it has only <see cref="Run"/>.</summary>
    internal virtual Team? RunSideBySide(RunContext context) => null;

    /// <summary>Room for the run's points, if the algorithm will learn from them.</summary>
    internal virtual History? CreateHistory(SearchSpace space, long budget) => null;

    /// <summary>The evaluations that a number of iterations takes.</summary>
    internal virtual long Cost(int iterations, int population) => (long)iterations * population;
}
