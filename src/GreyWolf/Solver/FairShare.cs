namespace GreyWolf;

/// <summary>
/// One claimant in weighted fair queueing: whoever has spent least for its share goes next. Finding a better point
/// boosts the share.
/// </summary>
internal sealed class FairShare(double share)
{
    private const double BoostPerGain = 2;
    private const double MostBoost = 4;
    private const double BoostKeptAfterNoGain = 0.9;

    private double boost = 1;

    public double SpentPerShare { get; set; }

    public void Charge(long evaluations, bool hasGained)
    {
        boost = hasGained ? Math.Min(MostBoost, BoostPerGain * boost) : 1 + (boost - 1) * BoostKeptAfterNoGain;

        // The 1 keeps a claimant that spends nothing from holding the turn.
        SpentPerShare += (evaluations + 1) / (share * boost);
    }
}
