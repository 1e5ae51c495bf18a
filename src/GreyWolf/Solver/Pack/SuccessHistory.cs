namespace GreyWolf;

/// <summary>Draws each wolf's F and crossover rate around values that have lately succeeded, as in SHADE.</summary>
internal sealed class SuccessHistory
{
    private const int Length = 6;
    private const double Spread = 0.1;
    private readonly double[] factors = [.. Enumerable.Repeat(0.5, Length)],
        rates = [.. Enumerable.Repeat(0.7, Length)];
    private double factorSum,
        factorSquares,
        rateSum,
        weightSum;
    private int next;

    public (double Factor, double Rate) Draw(RandomSource random)
    {
        int slot = random.NextIndex(Length);
        double factor;
        do factor = factors[slot] + Spread * Math.Tan(Math.PI * (random.NextDouble() - 0.5));
        while (factor <= 0);
        return (Math.Min(1, factor), Math.Clamp(rates[slot] + Spread * random.NextNormal(), 0, 1));
    }

    public void Reward(double factor, double rate, double weight)
    {
        (factorSum, factorSquares) = (factorSum + weight * factor, factorSquares + weight * factor * factor);
        (rateSum, weightSum) = (rateSum + weight * rate, weightSum + weight);
    }

    public void EndGeneration()
    {
        // The Lehmer mean leans to long steps, which succeed less often but gain more.
        if (weightSum > 0)
            (factors[next], rates[next], next) = (factorSquares / factorSum, rateSum / weightSum, (next + 1) % Length);
        factorSum = factorSquares = rateSum = weightSum = 0;
    }
}
