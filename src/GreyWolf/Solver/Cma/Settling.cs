namespace GreyWolf;

/// <summary>Tells from each generation's scores when a run has nothing more to give. No test depends on the objective's scale.</summary>
/// <param name="window">The generations over which progress is judged.</param>
internal sealed class Settling(int window)
{
    private const double Rounding = 1e-13;
    private readonly Score[] recent = new Score[window];
    private Score best = Score.Failed,
        bestMedian = Score.Failed,
        median;
    private int generations,
        lastGain;

    public void Add(Score generationBest, Score generationMedian)
    {
        recent[generations++ % window] = generationBest;
        median = generationMedian;
        if (generationBest.IsBetterThan(best))
            (best, lastGain) = (generationBest, generations);
        if (median.IsBetterThan(bestMedian))
            (bestMedian, lastGain) = (median, generations);
    }

    /// <summary>Whether the run has converged, stagnated, or clearly settled above the best score known.</summary>
    public bool IsOver(Score known)
    {
        if (generations - lastGain > 3 * window + generations / 5)
            return true;
        if (generations < window)
            return false;
        double least = Level(best),
            greatest = Math.Max(least, median.Violation == best.Violation ? Level(median) : least);
        foreach (Score score in recent)
            greatest = Math.Max(
                greatest,
                score.Violation > 0 == best.Violation > 0 ? Level(score) : double.PositiveInfinity
            );
        double spread = greatest - least,
            gap = known.Violation > 0 == best.Violation > 0 ? least - Level(known) : least;
        return spread <= Rounding * Math.Abs(least) || spread < 0.02 * gap;
    }

    // What the run is working on: the violation until there is none, then the value.
    private static double Level(Score score) => score.Violation > 0 ? score.Violation : score.Value;
}
