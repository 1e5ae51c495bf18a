namespace GreyWolf;

/// <summary>What a run has spent and gained since this was made.</summary>
internal readonly struct Progress(UnitCube cube)
{
    // Finding the same minimum again, a rounding error lower, is no gain.
    private const double LeastRelativeGain = 1e-10;

    private readonly long proposedBefore = cube.Proposed;
    private readonly Score before = cube.BestScore;

    /// <summary>Points that needed no call count too, or a stage that only repeats itself would keep its turn.</summary>
    public long Spent => cube.Proposed - proposedBefore;

    public bool HasGained => HasGainedShare(LeastRelativeGain);

    /// <summary>Whether the best value, or its violation, has fallen by more than this share and more than its noise.</summary>
    public bool HasGainedShare(double share)
    {
        if (!cube.HoldsBest)
            return false;
        if (before.IsFailed)
            return !cube.BestScore.IsFailed;

        double needed = before.Value - Math.Max(share, cube.Precision) * Math.Abs(before.Value);
        if (cube.BestScore.Violation == before.Violation)
            return cube.BestScore.Value < needed;
        return cube.BestScore.Violation < (1 - share) * before.Violation;
    }
}
