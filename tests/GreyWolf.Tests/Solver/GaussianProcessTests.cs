using GreyWolf.Numerics;

namespace GreyWolf.Tests;

public sealed class GaussianProcessTests
{
    // Two ordered coordinates, and one of three unordered choices.
    private static readonly int[] ChoiceCounts = [0, 0, 3];

    [Fact]
    public void Kernel_AgreesWithItsFormula()
    {
        double[][] points = Points(21, seed: 1);
        double[] lengths = [0.08, 2, 0.7];
        var kernel = new MaternKernel(ChoiceCounts);
        var columns = new Matrix(3, points.Length);
        for (int i = 0; i < 3; i++)
        {
            kernel.SetLength(i, lengths[i]);
            for (int j = 0; j < points.Length; j++)
                columns[i, j] = points[j][i];
        }

        var correlations = new double[columns.Stride];
        kernel.Correlate(points[0], columns, points.Length, correlations, new double[columns.Stride]);

        foreach (var (j, other) in points.Index())
        {
            double[] gaps = [other[0] - points[0][0], other[1] - points[0][1], other[2] == points[0][2] ? 0 : 1];
            double s = Math.Sqrt(5 * gaps.Zip(lengths, (gap, length) => Math.Pow(gap / length, 2)).Sum());
            Assert.Equal((1 + s + s * s / 3) * Math.Exp(-s), correlations[j], 1e-13);
        }
    }

    [Fact]
    public void Gradient_AgreesWithDifferencesOfTheLikelihood()
    {
        const double Step = 1e-6;
        GaussianProcess process = Fitted(27, noise: 0.05);
        double[] gradient = process.LikelihoodGradient(new Matrix(27, 27));
        for (int i = 0; i < gradient.Length; i++)
        {
            double before = process.LogLikelihood;
            if (i < 3)
                process.Kernel.SetLength(i, Math.Exp(Step));
            else
                process.Nugget *= Math.Exp(Step);
            process.Refit();
            Assert.Equal((process.LogLikelihood - before) / Step, gradient[i], 1e-2);
        }
    }

    [Theory, InlineData(0), InlineData(0.1)]
    public void TunedProcess_FindsTheNoise_AndPredictsWithinItsDoubt(double noise)
    {
        GaussianProcess process = Fitted(90, noise);
        KernelTuner.Tune(process);
        double[][] fresh = Points(50, seed: 2);
        var means = new double[50];
        var deviations = new double[50];
        process.Predict(fresh, means, deviations);

        Assert.Equal(noise, process.NoiseDeviation, 0.03);
        Assert.InRange(deviations.Average(), 0, 0.1);
        Assert.InRange(fresh.Where((x, k) => Math.Abs(Wave(x) - means[k]) < 3 * deviations[k]).Count(), 47, 50);
    }

    [Fact]
    public void Believing_KeepsTheMean_AndLowersTheDoubt()
    {
        GaussianProcess process = Fitted(5, noise: 0);
        double[][] point = Points(1, seed: 2);
        var means = new double[2];
        var deviations = new double[2];
        process.Predict(point, means, deviations);
        process.Believe(point[0]);
        process.Predict(point, means.AsSpan(1), deviations.AsSpan(1));

        Assert.Equal(means[0], means[1]);
        Assert.InRange(deviations[1], 0, deviations[0] / 3);
    }

    [Theory]
    [InlineData(-10, -53.2313, -55.5531)]
    [InlineData(-3, -6.6077, -7.8697)]
    [InlineData(0, -0.6931, -0.9189)]
    [InlineData(1, -0.1728, 0.0800)]
    public void NormalIntegrals_HoldInTheTail(double z, double logProbability, double logImprovement)
    {
        Assert.Equal(logProbability, Normal.LogProbability(z), 1e-3);
        Assert.Equal(logImprovement, Normal.LogImprovement(z), 1e-2);
    }

    private static double Wave(double[] x) => Math.Sin(5 * x[0]) + x[1] * x[1] + (x[2] == 0.5 ? 0.5 : 0);

    private static GaussianProcess Fitted(int count, double noise)
    {
        var random = new RandomSource(3);
        double[][] points = Points(count, seed: 1);
        var process = new GaussianProcess(ChoiceCounts, count + 1);
        process.Fit(points, [.. points.Select(x => Wave(x) + noise * random.NextNormal())]);
        return process;
    }

    private static double[][] Points(int count, long seed)
    {
        var random = new RandomSource(seed);
        return [.. Enumerable.Range(0, count).Select(_ => Draw())];

        double[] Draw() => [random.NextDouble(), random.NextDouble(), (random.NextIndex(3) + 0.5) / 3];
    }
}
