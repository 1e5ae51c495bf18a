namespace GreyWolf;

/// <summary>Tells from each generation's scores when a run has nothing more to give. No test depends on the objective's scale.</summary>
/// <param name="window">The generations over which progress is judged.</param>
internal sealed class CmaTermination(int window)
{
    private const double RelativeRounding = 1e-13;

    // A run whose values vary by less than this share of their distance from the best known has settled elsewhere.
    private const double SettledShareOfGap = 0.02;

    private readonly Score[] recentBests = new Score[window];
    private Score best = Score.Failed;
    private Score bestMedian = Score.Failed;
    private Score median;
    private int generations;
    private int lastGain;

    public void Add(Score generationBest, Score generationMedian)
    {
        recentBests[generations % window] = generationBest;
        generations++;
        median = generationMedian;
        if (generationBest.IsBetterThan(best))
        {
            best = generationBest;
            lastGain = generations;
        }

        if (median.IsBetterThan(bestMedian))
        {
            bestMedian = median;
            lastGain = generations;
        }
    }

    /// <summary>Whether the run has converged, stagnated, or clearly settled above the best score known.</summary>
    public bool IsOver(Score known)
    {
        bool hasStagnated = generations - lastGain > 3 * window + generations / 5;
        if (hasStagnated)
            return true;
        if (generations < window)
            return false;

        double least = Merit(best);
        double spread = GreatestRecentMerit() - least;
        double gap = AreComparable(known, best) ? least - Merit(known) : least;
        return spread <= RelativeRounding * Math.Abs(least) || spread < SettledShareOfGap * gap;
    }

    // What the run is working on: the violation until there is none, then the value.
    private static double Merit(Score score) => score.Violation > 0 ? score.Violation : score.Value;

    private static bool AreComparable(Score a, Score b) => a.Violation > 0 == b.Violation > 0;

    private double GreatestRecentMerit()
    {
        double greatest = Merit(best);
        if (median.Violation == best.Violation)
            greatest = Math.Max(greatest, Merit(median));
        foreach (Score score in recentBests)
            greatest = Math.Max(greatest, AreComparable(score, best) ? Merit(score) : double.PositiveInfinity);
        return greatest;
    }
}
