namespace GreyWolf;

/// <summary>
/// Several objectives as one, Σ factorⱼ·fⱼ, with its own best point and allowance. A <see cref="UnitCube"/> that is given
/// one lets the stages for a single objective work on a front.
/// </summary>
/// <param name="factors">Each objective's weight over its range.</param>
/// <param name="allowance">How many points it may propose.</param>
internal sealed class WeightedSum(double[] factors, long allowance)
{
    public Score BestScore { get; private set; } = Score.Failed;

    /// <summary>In search coordinates; empty until there is one.</summary>
    public double[] BestPoint { get; private set; } = [];

    /// <summary>The points scored so far, with those that needed no call.</summary>
    public long Proposed { get; private set; }

    public long Remaining => Math.Max(0, allowance - Proposed);

    /// <summary>Always finite.</summary>
    public double ValueOf(ReadOnlySpan<double> objectives)
    {
        double most = double.MaxValue / (2 * factors.Length);
        double sum = 0;
        for (int j = 0; j < factors.Length; j++)
            sum += Math.Clamp(factors[j] * objectives[j], -most, most);
        return sum;
    }

    /// <summary>Makes a point the best one, if it is better.</summary>
    public void Offer(ReadOnlySpan<double> coordinates, Score score, bool winsTies = false)
    {
        if (score.IsFailed || !(score.IsBetterThan(BestScore) || (winsTies && score == BestScore)))
            return;

        BestScore = score;
        BestPoint = [.. coordinates];
    }

    /// <summary>Puts the sum in place of the first objective in a batch's scores.</summary>
    public void Rescore(Candidates scored, Span<Score> scores)
    {
        Proposed += scored.Count;
        for (int k = 0; k < scored.Count; k++)
        {
            if (scores[k].IsFailed)
                continue;
            scores[k] = scores[k] with { Value = ValueOf(scored.Objectives(k)) };
            Offer(scored[k], scores[k], scored.WinsTies);
        }
    }
}
