namespace GreyWolf;

/// <summary>
/// The objective's <see cref="GaussianProcess"/>, on the likeliest <see cref="Warp"/> of its values, and in the likelier
/// of two frames: the variables themselves, or their <see cref="Whitening"/>.
/// </summary>
internal sealed class ObjectiveModel(int[] choiceCounts, int capacity, CountScale counts)
{
    // The whitening was fitted to the same values, so it must win by this much log-likelihood per variable.
    private const double WhiteningHandicap = 0.5;
    private static readonly double[] Knees = [0.1, 0.3, 1, 3, 10, 1e4];

    private readonly GaussianProcess aligned = new(choiceCounts, capacity);
    private readonly GaussianProcess whitened = new(choiceCounts, capacity);
    private readonly Whitening whitening = new(choiceCounts);
    private bool isWhitened;
    private double knee = 1;

    /// <summary>The kernel in the variables themselves.</summary>
    public MaternKernel Kernel => aligned.Kernel;

    private GaussianProcess Process => isWhitened ? whitened : aligned;

    /// <summary>Makes room for another number of points, believed ones included. It must then learn again.</summary>
    public void Resize(int points)
    {
        aligned.Resize(points);
        whitened.Resize(points);
    }

    public void Learn(KnownPoint[] points, bool mayTune)
    {
        double[] values = [.. points.Select(point => point.Score.Value)];
        Process.Fit(points.Select(point => InFrame(point.Position)), Warp.Of(values, knee).Values);
        if (!mayTune)
            return;

        knee = Knees.MaxBy(candidate => LogLikelihood(Warp.Of(values, candidate)));
        double[] warped = Warp.Of(values, knee).Values;
        aligned.Fit(points.Select(point => counts.Map(point.Position)), warped);
        KernelTuner.Tune(aligned);
        isWhitened = false;
        if (!whitening.TryLearn(Array.ConvertAll(KnownPoint.Ranked(points), counts.Map)))
            return;

        whitened.Fit(points.Select(point => whitening.Map(counts.Map(point.Position))), warped);
        KernelTuner.Tune(whitened);
        isWhitened = whitened.LogLikelihood > aligned.LogLikelihood + WhiteningHandicap * Kernel.Dimension;
    }

    public double MeanAt(int index) => Process.MeanAt(index);

    public void Believe(double[] point) => Process.Believe(InFrame(point));

    public void Predict(double[][] points, Span<double> means, Span<double> deviations) =>
        Process.Predict(Array.ConvertAll(points, InFrame), means, deviations);

    private double[] InFrame(double[] point) => isWhitened ? whitening.Map(counts.Map(point)) : counts.Map(point);

    private double LogLikelihood(Warp warp)
    {
        Process.Refit(warp.Values);
        return Process.LogLikelihood + warp.LogSlope;
    }
}
