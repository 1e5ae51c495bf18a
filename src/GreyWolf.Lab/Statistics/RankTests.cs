using MathNet.Numerics;

namespace GreyWolf.Lab;

/// <summary>Tests on ranks, which suit errors that span many decades. Lower values rank first.</summary>
internal static class RankTests
{
    /// <summary>Ranks from 1; equal values share the mean of their ranks.</summary>
    public static double[] Ranks<T>(IReadOnlyList<T> values)
        where T : IComparable<T>
    {
        int[] order = [.. Enumerable.Range(0, values.Count).OrderBy(i => values[i])];
        var ranks = new double[order.Length];
        int end = 0;
        for (int first = 0; first < order.Length; first = end)
        {
            while (end < order.Length && values[order[end]].CompareTo(values[order[first]]) == 0)
                end++;
            for (int k = first; k < end; k++)
                ranks[order[k]] = (first + end + 1) / 2.0;
        }

        return ranks;
    }

    /// <summary>
    /// Wilcoxon's two-sided rank-sum test, and Vargha and Delaney's A: the chance that a value of the first sample
    /// is lower than one of the second. Exact for up to 8 values without ties; otherwise the normal approximation
    /// with corrections for ties and continuity.
    /// </summary>
    public static (double P, double EffectSize) RankSum<T>(IReadOnlyList<T> first, IReadOnlyList<T> second)
        where T : IComparable<T>
    {
        double[] ranks = Ranks<T>([.. first, .. second]);
        double m = first.Count;
        double n = second.Count;
        double total = m + n;
        double ties = Ties(ranks);
        double losses = ranks.Take(first.Count).Sum() - m * (m + 1) / 2;
        double u = Math.Min(losses, m * n - losses);
        double variance = m * n / 12 * (total + 1 - ties / (total * (total - 1)));
        double p = 1;
        if (ties == 0 && Math.Min(m, n) <= 8)
            p = 2 * ExactTail(first.Count, second.Count, (int)u);
        else if (variance > 0)
            p = SpecialFunctions.Erfc((m * n / 2 - u - 0.5) / Math.Sqrt(2 * variance));
        return (Math.Min(1, p), 1 - losses / (m * n));
    }

    /// <summary>Holm's step-down correction of a family of p-values.</summary>
    public static double[] Holm(IReadOnlyList<double> p)
    {
        var corrected = new double[p.Count];
        double floor = 0;
        foreach (var (step, i) in Enumerable.Range(0, p.Count).OrderBy(i => p[i]).Index())
        {
            floor = Math.Max(floor, Math.Min(1, (p.Count - step) * p[i]));
            corrected[i] = floor;
        }

        return corrected;
    }

    /// <summary>Friedman's test on each block's ranks, by the χ² approximation with a correction for ties.</summary>
    public static (double[] MeanRanks, double P) Friedman(IReadOnlyList<double[]> blocks)
    {
        int k = blocks[0].Length;
        int n = blocks.Count;
        double[] means = [.. Enumerable.Range(0, k).Select(j => blocks.Average(block => block[j]))];
        if (k < 2 || n < 2)
            return (means, double.NaN);
        double correction = 1 - blocks.Sum(Ties) / (n * k * (k * k - 1.0));
        double statistic = 12.0 * n / (k * (k + 1)) * means.Sum(mean => Math.Pow(mean - (k + 1) / 2.0, 2));
        return (
            means,
            correction > 0 ? SpecialFunctions.GammaUpperRegularized((k - 1) / 2.0, statistic / correction / 2) : 1
        );
    }

    // Σ (t³ − t) over the groups of t equal ranks.
    private static double Ties(double[] ranks) =>
        ranks.CountBy(rank => rank).Sum(group => Math.Pow(group.Value, 3) - group.Value);

    // P(U ≤ u), from the coefficients of Π (1 − q^(large + i)) / (1 − q^i) for i up to the smaller count.
    private static double ExactTail(int m, int n, int u)
    {
        var small = Math.Min(m, n);
        var large = Math.Max(m, n);
        var chances = new double[u + 1];
        chances[0] = 1;
        for (int i = 1; i <= small; i++)
        {
            for (int k = u; k >= large + i; k--)
                chances[k] -= chances[k - large - i];
            for (int k = i; k <= u; k++)
                chances[k] += chances[k - i];
            for (int k = 0; k <= u; k++)
                chances[k] *= (double)i / (large + i);
        }

        return chances.Sum();
    }
}
