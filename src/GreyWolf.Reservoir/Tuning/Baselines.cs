namespace GreyWolf.Reservoir;

/// <summary>The simple models that a tuned network has to beat, fitted to the same rows.</summary>
internal static class Baselines
{
    /// <summary>Least squares, with just enough of a ridge for columns that repeat each other.</summary>
    public static readonly NetworkSettings Linear = new() { Units = 0, Ridge = 1e-9 };

    /// <summary>What each predicts in every row. Only a forecast has an autoregression.</summary>
    public static OrderedDictionary<string, double[]> Predict(Split split, Autoregression? autoregression, long seed)
    {
        var untuned = new NetworkSettings { Seed = seed };
        var predictions = new OrderedDictionary<string, double[]>
        {
            ["mean"] = [.. Enumerable.Repeat(split.Training.TargetValues.Average(), split.All.Rows)],
            ["linear"] = Predict(split, Linear),
            ["untuned"] = Predict(split, untuned),
            ["elm"] = Predict(split, untuned.WithoutMemory()),
        };
        if (autoregression is null)
            return predictions;
        predictions["persistence"] = [.. split.All.TargetValues];
        predictions["autoregression"] = autoregression.Predict();
        return predictions;
    }

    private static double[] Predict(Split split, NetworkSettings settings) =>
        split.Fit(settings).Predict(split.All.InputValues, default);
}
