namespace GreyWolf.Reservoir;

/// <summary>A forecast of (1 − share)·network + share·autoregression, and how it did on the validation rows.</summary>
internal sealed record ForecastMix(double Share, Accuracy Accuracy)
{
    private const int Steps = 10;

    // More than the usual 2, since the network is the best of hundreds of trials. The manual says how it was chosen.
    private const double StandardErrors = 2.5;

    /// <summary>
    /// The largest share that is not clearly worse than the best one. The network was tuned on these very rows, which
    /// flatter it, and it fails worse than a line where a series leaves its old range. So doubt goes to the autoregression.
    /// </summary>
    public static ForecastMix Choose(double[] actual, double[] network, double[] autoregression)
    {
        double[] shares = [.. Enumerable.Range(0, Steps + 1).Select(step => (double)step / Steps)];
        double[] leastLosses = shares.Select(Losses).MinBy(losses => losses.Average())!;
        double chosen = shares.Last(share => !IsClearlyWorse(Losses(share), leastLosses));
        return new ForecastMix(chosen, Accuracy.Of(actual, Mix(chosen)));

        double[] Mix(double share) =>
            [.. network.Zip(autoregression, (first, second) => (1 - share) * first + share * second)];

        double[] Losses(double share) =>
            [.. Mix(share).Zip(actual, (predicted, value) => (predicted - value) * (predicted - value))];
    }

    // A paired test of the squared errors.
    private static bool IsClearlyWorse(double[] losses, double[] leastLosses)
    {
        // In units of the mean loss, since the square of a squared error could overflow.
        double unit = losses.Average();
        if (unit == 0)
            return false;
        double[] excesses = [.. losses.Zip(leastLosses, (loss, least) => (loss - least) / unit)];
        double mean = excesses.Average();
        double variance = excesses.Average(excess => (excess - mean) * (excess - mean));
        return mean > StandardErrors * Math.Sqrt(variance / excesses.Length);
    }
}
