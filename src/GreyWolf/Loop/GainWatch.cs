namespace GreyWolf;

/// <summary>
/// Counts the evaluations since the last gain that matters. A gain is measured against the way down from the run's first
/// values, or against the value itself, so the objective's unit plays no part. Small gains add up.
/// </summary>
internal sealed class GainWatch(SearchSpace space, Goal goal)
{
    private const int FirstValues = 16;
    private const double LeastShareOfTheWayDown = 1e-9;
    private const double LeastShareOfViolation = 1e-6;
    private const double Rounding = 1e-15;

    // In a wide box the first values are so bad that real gains would seem small beside them.
    private const double TellingShareOfTheValue = 0.01;
    private const double LeastShareIfTelling = 1e-18;

    private readonly List<double> firstValues = new(FirstValues);
    private Score atLastGain = Score.Failed;

    public long Waited { get; private set; }

    public void Record(Batch batch)
    {
        for (int i = 0; i < batch.Count; i++)
        {
            if (!batch.IsReported(i))
                continue;
            Waited++;
            if (!double.IsFinite(batch.Value(i)))
                continue;

            double value = goal == Goal.Maximize ? -batch.Value(i) : batch.Value(i);
            if (firstValues.Count < FirstValues && firstValues.BinarySearch(value) is < 0 and var place)
                firstValues.Insert(~place, value);

            var score = new Score(value, space.Violation(batch.Excesses(i), batch.Sizes(i)));
            if (!Matters(score))
                continue;
            atLastGain = score;
            Waited = 0;
        }
    }

    private bool Matters(Score score)
    {
        if (atLastGain.IsFailed)
            return true;
        if (score.Violation > 0 || atLastGain.Violation > 0)
            return score.Violation < (1 - LeastShareOfViolation) * atLastGain.Violation;

        // The lower quartile, since the worst values may be penalties. In halves, which cannot overflow.
        double halfWayDown = Math.Abs(firstValues[firstValues.Count / 4] / 2 - score.Value / 2);
        double gain = atLastGain.Value - score.Value;
        bool isTelling = gain > TellingShareOfTheValue * Math.Abs(score.Value);
        double leastShare = isTelling ? LeastShareIfTelling : LeastShareOfTheWayDown;
        return gain > Math.Max(2 * leastShare * halfWayDown, Rounding * Math.Abs(score.Value));
    }
}
