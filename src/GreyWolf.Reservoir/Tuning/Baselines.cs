namespace GreyWolf.Reservoir;

/// <summary>The simple models that a tuned network has to beat, fitted and scored on the same rows.</summary>
internal static class Baselines
{
    // Least squares, with just enough of a ridge for columns that repeat each other.
    private static readonly NetworkSettings Linear = new() { Units = 0, Ridge = 1e-9 };
    private static readonly int[] Orders = [1, 2, 3, 4, 6, 9, 12, 18, 24, 36, 48];

    public static OrderedDictionary<string, Accuracy> Score(Split split, long seed)
    {
        var untuned = new NetworkSettings { Seed = seed };
        var scores = new OrderedDictionary<string, Accuracy>
        {
            ["mean"] = split.Score([.. Enumerable.Repeat(split.Training.TargetValues.Average(), split.All.Rows)]),
            ["linear"] = Score(split, Linear),
            ["untuned"] = Score(split, untuned),
            ["elm"] = Score(split, untuned.WithoutMemory()),
        };
        if (split.All.Horizon == 0)
            return scores;
        scores["persistence"] = split.Score(split.All.TargetValues);
        int order = Orders
            .Where(order => order <= split.Training.Pairs / 10)
            .MinBy(order =>
                new Validation(Lagged(split.Training, order)).Score(Linear, [Linear.Ridge], default)?.Accuracy.Rmse
                ?? double.PositiveInfinity
            );
        scores["autoregression"] = Score(new Split(Lagged(split.All, order)), Linear, washout: order - 1);
        return scores;
    }

    private static Accuracy Score(Split split, NetworkSettings settings, int? washout = null) =>
        split.Score(split.Fit(settings, washout).Predict(split.All.InputValues, default));

    // The target and its last values; before the first row, the first value stands in.
    private static Dataset Lagged(Dataset data, int order) =>
        new(
            Enumerable
                .Range(1, order - 1)
                .Select(lag => new Signal(
                    $"lag {lag}",
                    [.. data.TargetValues.Select((_, row) => data.TargetValues[Math.Max(0, row - lag)])]
                )),
            new Signal("lag 0", data.TargetValues),
            data.Horizon
        );
}
