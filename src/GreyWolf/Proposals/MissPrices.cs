namespace GreyWolf;

/// <summary>
/// An exact penalty within the tolerance of each equality. Missing one gains its Lagrange multiplier per unit, so at
/// a price somewhat above that no miss pays, while a slight one costs next to nothing.
/// </summary>
/// <param name="space">The problem.</param>
/// <param name="bands">How far each equality may be missed at the best point.</param>
internal sealed class MissPrices(SearchSpace space, double[] bands)
{
    // Slopes between samples are a rougher guide than a descent's multipliers.
    private const double OverSampledSlope = 4;
    private const int LeastSamples = 2;

    private readonly int[] equalities =
    [
        .. Enumerable.Range(0, bands.Length).Where(j => space.Constraints[j].IsEquality && !space.StatesTolerance),
    ];
    private readonly double[] prices = new double[bands.Length];

    /// <summary>Whether there is an equality whose tolerance was not stated.</summary>
    public bool Apply => equalities.Length > 0;

    /// <summary>The prices that a running descent has worked out for its own points; null outside one.</summary>
    public double[]? Offer { get; set; }

    /// <summary>A score with its misses charged, for comparing it with others that are charged at the same time.</summary>
    public Score Charged(Score score, ReadOnlySpan<double> excesses)
    {
        if (!score.IsComplete)
            return score;

        double charge = 0;
        foreach (int j in equalities)
        {
            // What lies beyond the band is violation, and is ranked as such.
            double miss = Math.Abs(excesses[j]);
            charge += prices[j] * (score.Violation == 0 ? miss : Math.Min(miss, bands[j]));
        }

        return score with
        {
            Value = Math.Min(score.Value + charge, double.MaxValue),
        };
    }

    /// <summary>How much more one feasible point is charged than another. Of two equal values, the closer always wins.</summary>
    public double ExtraCharge(ReadOnlySpan<double> excesses, ReadOnlySpan<double> others)
    {
        double[] current = Offer ?? prices;
        double charge = 0;
        double extraMiss = 0;
        foreach (int j in equalities)
        {
            double difference = Math.Abs(excesses[j]) - Math.Abs(others[j]);
            charge += current[j] * difference;
            extraMiss += Math.Sign(difference);
        }

        return charge != 0 ? charge : extraMiss * double.Epsilon;
    }

    /// <summary>A descent has found the best point, so its prices are those that hold there.</summary>
    public void KeepOffer() => Offer?.CopyTo(prices, 0);

    /// <summary>Learns from a scored batch whose leader would beat the best point if misses were free.</summary>
    public void Learn(Candidates candidates, int count, Score best)
    {
        if (!Apply || Offer is not null)
            return;

        int leader = 0;
        for (int i = 1; i < count; i++)
        {
            if (candidates.Scores[i].IsBetterThan(candidates.Scores[leader]))
                leader = i;
        }

        if (!candidates.Scores[leader].IsBetterThan(best))
            return;

        foreach (int j in equalities)
        {
            double price = OverSampledSlope * Slope(candidates, count, leader, j);
            if (double.IsNormal(price))
                prices[j] = price;
        }
    }

    // Only over differences as wide as the band: a smaller one may be rounding or jitter.
    private double Slope(Candidates candidates, int count, int leader, int j)
    {
        double rise = 0;
        double run = 0;
        int samples = 0;
        for (int i = 0; i < count; i++)
        {
            double difference = Math.Abs(candidates.Excesses(i)[j] - candidates.Excesses(leader)[j]);
            if (!double.IsFinite(candidates.Scores[i].Violation) || !(difference > bands[j]))
                continue;

            rise += Math.Abs(candidates.Scores[i].Value - candidates.Scores[leader].Value);
            run += difference;
            samples++;
        }

        return samples >= LeastSamples ? rise / run : double.NaN;
    }
}
