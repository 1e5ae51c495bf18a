namespace GreyWolf;

/// <summary>
/// Finds the answer of a noisy run among the evaluations of its journal, when that run cannot be replayed. The answer
/// was measured last and most, so it is the longest stretch of draws at one point.
/// </summary>
internal sealed class AdoptedDraws(int constraintCount)
{
    // An exact objective may be called this often at one point.
    private const int MostDrawsIfExact = 2;

    private readonly double[] largestExcesses = new double[constraintCount];
    private double largestValue;
    private Estimate? current;
    private Estimate? longest;

    /// <summary>Null unless the draws differ by more than jitter.</summary>
    public Estimate? NoisyAnswer =>
        longest is { Values.Count: > MostDrawsIfExact } && IsNoisy(longest) ? longest : null;

    /// <summary>Takes a batch of one adopted evaluation.</summary>
    public void Add(Batch single)
    {
        if (!double.IsFinite(single.Value(0)))
            return;

        if (current is null || !single[0].SequenceEqual(current.Point))
            current = new Estimate([.. single[0]], [.. single.Sizes(0)]) { FoundAt = single.FirstNumber };
        current.Add(single.Value(0), single.Excesses(0));
        if (longest is null || current.Values.Count >= longest.Values.Count)
            longest = current;

        largestValue = Math.Max(largestValue, Math.Abs(single.Value(0)));
        for (int j = 0; j < constraintCount; j++)
            largestExcesses[j] = double.MaxNumber(largestExcesses[j], Math.Abs(single.Excesses(0)[j]));
    }

    private bool IsNoisy(Estimate draws)
    {
        double size = Math.Max(Math.Abs(draws.Values.Mean), Math.Min(1, largestValue));
        return draws.Values.Reach > NoiseGauge.RelativeJitter * size
            || draws
                .ReachesOfExcesses.Where((reach, j) => reach > NoiseGauge.RelativeJitterOfExcesses * largestExcesses[j])
                .Any();
    }
}
