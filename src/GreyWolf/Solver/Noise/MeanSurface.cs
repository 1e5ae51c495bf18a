namespace GreyWolf;

/// <summary>What the models say of a point.</summary>
/// <param name="Position">The point.</param>
/// <param name="Mean">Its modelled value, on the surface's own scale.</param>
/// <param name="Deviation">The doubt about that.</param>
/// <param name="Risk">How far the constraints are from holding by the margin asked for; 0 if they do.</param>
internal sealed record Forecast(double[] Position, double Mean, double Deviation, double Risk);

/// <summary>The mean value and the mean excesses around a point, learned from the trials nearest to it.</summary>
internal sealed class MeanSurface(Trials trials)
{
    // A mean is wanted, so values stay as they are within this many deviations of the noise. Worse ones are compressed.
    private const double LinearDeviations = 3;
    private const double LeastLinearShare = 0.25;
    private const double MostExcessOverTypical = 1e6;

    private readonly MeanModel value = new(trials.ChoiceCounts);
    private readonly MeanModel[] excesses =
    [
        .. trials.Cube.Space.Constraints.Select(_ => new MeanModel(trials.ChoiceCounts)),
    ];
    private double linearUpTo = double.NegativeInfinity;

    /// <summary>The trials that it has learned from, nearest first.</summary>
    public Trial[] Near { get; private set; } = [];

    /// <summary>False if no trial nearby has a value.</summary>
    public bool TryLearn(IReadOnlyList<Trial> all, double[] centre)
    {
        Trial[] near =
        [
            .. all.OrderBy(trial => value.Kernel.SquaredDistance(trial.Position, centre)).Take(MeanModel.MostPoints),
        ];
        Trial[] valued = [.. near.Where(trial => double.IsFinite(trial.Mean))];
        if (valued.Length == 0)
            return false;

        Near = near;
        LearnValues([.. valued.Select(trial => trial.Mean).Order()], all.Count);
        for (int j = 0; j < excesses.Length; j++)
        {
            double[] means = [.. valued.Select(trial => trial.Excesses[j].Mean)];
            double[] sizes = [.. means.Select(Math.Abs).Where(size => size > 0).Order().DefaultIfEmpty(1)];
            double typical = Math.Max(sizes[sizes.Length / 2], sizes[^1] / MostExcessOverTypical);
            double[] scaled = [.. means.Select(mean => Math.Asinh(mean / typical / LinearDeviations))];
            excesses[j].Learn(valued.Select(trial => trial.Position), scaled, all.Count);
        }

        return true;
    }

    /// <param name="positions">The points.</param>
    /// <param name="margin">The deviations that each constraint must have to spare; below 0, the benefit of the doubt.</param>
    /// <param name="noiseShare">The share of a trial's noise that counts as doubt too.</param>
    public Forecast[] Predict(double[][] positions, double margin, double noiseShare = 0)
    {
        var risks = new double[positions.Length];
        foreach (MeanModel excess in excesses)
        {
            var (excessMeans, doubts) = excess.Predict(positions);
            for (int k = 0; k < risks.Length; k++)
                risks[k] += Math.Max(
                    0,
                    excessMeans[k] + margin * double.Hypot(doubts[k], noiseShare * excess.NoiseDeviation)
                );
        }

        var (means, deviations) = value.Predict(positions);
        return [.. positions.Select((position, k) => new Forecast(position, means[k], deviations[k], risks[k]))];
    }

    // A failed call counts as the worst value.
    private void LearnValues(double[] sorted, int seen)
    {
        double least = sorted[0];
        double knee = Math.Min(sorted[^1], Math.Max(linearUpTo, sorted[(int)(LeastLinearShare * sorted.Length)]));
        if (knee == least)
            knee = sorted[^1];
        double unit = knee > least && double.IsFinite(knee - least) ? knee - least : 1;
        double[] scaled = [.. Near.Select(trial => Compress((Math.Min(trial.Mean, sorted[^1]) - least) / unit))];
        value.Learn(Near.Select(trial => trial.Position), scaled, seen);

        double lowestMean = Enumerable.Range(0, Near.Length).Min(value.MeanAt);
        linearUpTo = least + unit * (lowestMean + LinearDeviations * value.NoiseDeviation);
    }

    private static double Compress(double x) => x <= 1 ? x : 1 + Math.Log(1 + Math.Log(Math.Min(x, double.MaxValue)));
}
