namespace GreyWolf.Cli;

/// <summary>The one cut through one variable that best parts the failed calls from the others.</summary>
/// <param name="Factor">What is cut.</param>
/// <param name="Side">Where the failures are: 1 from the edge up, −1 from it down, and 0 at that one text.</param>
/// <param name="Edge">The outermost value tried on that side of the cut.</param>
internal sealed record FailureRegion(Factor Factor, int Side, double Edge)
{
    // The chance that failures which strike at random are given a region.
    private const double FalseAlarms = 0.01;

    public bool Holds(Solution point) =>
        Side == 0 ? Factor.Of(point.Point) == Edge : Side * Factor.Of(point.Point) >= Side * Edge;

    /// <summary>Null unless the cut is far better than chance would give, with all the cuts that were tried.</summary>
    public static FailureRegion? Find(IReadOnlyList<Factor> factors, IReadOnlyList<Solution> points)
    {
        int failures = points.Count(point => !point.HasValue);
        double[] logFactorials = new double[points.Count + 1];
        for (int k = 1; k <= points.Count; k++)
            logFactorials[k] = logFactorials[k - 1] + Math.Log(k);

        FailureRegion? best = null;
        double leastLogChance = 0;
        long cuts = 0;
        foreach (Factor factor in factors.Where(factor => !factor.Variable.IsOrdering))
        {
            int below = 0;
            int failedBelow = 0;
            foreach (var level in points.GroupBy(point => factor.Of(point.Point)).OrderBy(level => level.Key))
            {
                int failed = level.Count(point => !point.HasValue);
                if (factor.Labels.Count > 0)
                {
                    Try(new(factor, 0, level.Key), level.Count(), failed);
                    continue;
                }

                Try(new(factor, 1, level.Key), points.Count - below, failures - failedBelow);
                below += level.Count();
                failedBelow += failed;
                Try(new(factor, -1, level.Key), below, failedBelow);
            }
        }

        return leastLogChance < Math.Log(FalseAlarms / Math.Max(1, cuts)) ? best : null;

        void Try(FailureRegion region, int inside, int failedInside)
        {
            cuts++;
            if ((long)failedInside * points.Count <= (long)failures * inside)
                return;

            // The hypergeometric chance of this table, as in Fisher's exact test.
            double logChance =
                LogChoose(inside, failedInside)
                + LogChoose(points.Count - inside, failures - failedInside)
                - LogChoose(points.Count, failures);
            if (logChance >= leastLogChance)
                return;
            leastLogChance = logChance;
            best = region;
        }

        double LogChoose(int n, int k) => logFactorials[n] - logFactorials[k] - logFactorials[n - k];
    }
}
