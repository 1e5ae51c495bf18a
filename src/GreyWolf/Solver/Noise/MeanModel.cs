namespace GreyWolf;

/// <summary>A Gaussian process for the mean of one noisy outcome, the value or a constraint's excess.</summary>
internal sealed class MeanModel(int[] choiceCounts)
{
    public const int MostPoints = 300;
    private const double FirstNugget = 0.05;
    private const double GrowthToRetune = 1.3;

    private readonly GaussianProcess process = new(choiceCounts, MostPoints) { Nugget = FirstNugget };
    private int seenAtLastTuning;

    public MaternKernel Kernel => process.Kernel;

    public double NoiseDeviation => process.NoiseDeviation;

    /// <param name="positions">At most <see cref="MostPoints"/>.</param>
    /// <param name="values">Of moderate size.</param>
    /// <param name="seen">How many points the search has had in all.</param>
    public void Learn(IEnumerable<double[]> positions, double[] values, int seen)
    {
        process.Fit(positions, values);
        if (seen < GrowthToRetune * seenAtLastTuning)
            return;

        KernelTuner.Tune(process);
        seenAtLastTuning = seen;
    }

    public double MeanAt(int index) => process.MeanAt(index);

    public (double[] Means, double[] Deviations) Predict(double[][] positions)
    {
        var means = new double[positions.Length];
        var deviations = new double[positions.Length];
        process.Predict(positions, means, deviations);
        return (means, deviations);
    }
}
