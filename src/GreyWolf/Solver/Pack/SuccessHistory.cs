namespace GreyWolf;

/// <summary>Draws each wolf's scale factor F and crossover rate CR around values that have lately succeeded, as in SHADE.</summary>
internal sealed class SuccessHistory
{
    private const int Length = 6;
    private const double Spread = 0.1;
    private const double FirstScaleFactor = 0.5;
    private const double FirstCrossoverRate = 0.7;

    private readonly double[] scaleFactors = [.. Enumerable.Repeat(FirstScaleFactor, Length)];
    private readonly double[] crossoverRates = [.. Enumerable.Repeat(FirstCrossoverRate, Length)];
    private int oldest;

    // Weighted sums over this generation's successes.
    private double factorSum;
    private double factorSquareSum;
    private double rateSum;
    private double weightSum;

    /// <summary>F from a Cauchy distribution, and CR from a normal one.</summary>
    public (double ScaleFactor, double CrossoverRate) Draw(RandomSource random)
    {
        int slot = random.NextIndex(Length);
        double factor;
        do factor = scaleFactors[slot] + Spread * Math.Tan(Math.PI * (random.NextDouble() - 0.5));
        while (factor <= 0);

        double rate = crossoverRates[slot] + Spread * random.NextNormal();
        return (Math.Min(1, factor), Math.Clamp(rate, 0, 1));
    }

    public void Reward(double scaleFactor, double crossoverRate, double weight)
    {
        factorSum += weight * scaleFactor;
        factorSquareSum += weight * scaleFactor * scaleFactor;
        rateSum += weight * crossoverRate;
        weightSum += weight;
    }

    public void EndGeneration()
    {
        if (weightSum > 0)
        {
            // The Lehmer mean leans to long steps, which succeed less often but gain more.
            scaleFactors[oldest] = factorSquareSum / factorSum;
            crossoverRates[oldest] = rateSum / weightSum;
            oldest = (oldest + 1) % Length;
        }

        factorSum = 0;
        factorSquareSum = 0;
        rateSum = 0;
        weightSum = 0;
    }
}
