namespace GreyWolf;

/// <summary>
/// Measures noise by evaluating the best point again, and judges it against the gains at stake. Where it has seen
/// noise it looks again as the run goes on, since the noise may have been a glitch or may shrink with the value.
/// </summary>
internal sealed class NoiseGauge(UnitCube cube)
{
    private const double LeastRelativeNoise = 1e-13;

    // Differences say little once the noise passes this share of the spread of the first values.
    private const double MostNoiseForDescents = 1e-3;
    private const double CoarsestPrecision = 1e-2;
    private const double ValueRatioToLookAgain = 100;

    private double gainsAtStake;
    private double printedPrecision;
    private double noise;
    private long spentAtLastLook;
    private double valueAtLastLook;

    public bool IsTooNoisyToDescend => noise > MostNoiseForDescents * gainsAtStake;

    /// <param name="spread">How much the values of the first points differ.</param>
    public IEnumerable<Candidates> Look(double spread)
    {
        gainsAtStake = spread;
        printedPrecision = cube.Precision;
        return Measure();
    }

    public IEnumerable<Candidates> LookAgainIfDue()
    {
        bool hasShrunk = ValueRatioToLookAgain * Math.Abs(cube.BestScore.Value) < Math.Abs(valueAtLastLook);
        return noise > 0 && (hasShrunk || cube.Spent >= 2 * spentAtLastLook) ? Measure() : [];
    }

    private IEnumerable<Candidates> Measure()
    {
        double[] best = cube.Best();
        double known = cube.BestScore.Value;
        foreach (Candidates batch in UnitCube.AsRepeats(cube.Evaluate(best, best)))
            yield return batch;

        // A failed call says nothing of noise.
        double[] values = [.. cube.Scores[..2].ToArray().Select(score => score.Value).Where(double.IsFinite)];
        double difference = values.Length switch
        {
            2 => Math.Abs(values[0] - values[1]),
            1 => Math.Abs(values[0] - known),
            _ => 0,
        };
        valueAtLastLook = cube.BestScore.Value;
        spentAtLastLook = cube.Spent;
        noise = difference > LeastRelativeNoise * Math.Abs(valueAtLastLook) ? difference : 0;
        double relativeNoise = noise > 0 ? Math.Min(CoarsestPrecision, noise / Math.Abs(valueAtLastLook)) : 0;
        cube.Precision = Math.Max(printedPrecision, relativeNoise);
    }
}
