using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// A Gaussian process with a constant mean, a <see cref="MaternKernel"/> and a noise term: Rasmussen and Williams,
/// algorithm 2.1. The mean and the variance are those of greatest likelihood, and <see cref="KernelTuner"/> sets the rest.
/// Values should be of moderate size, as <see cref="Warp"/> makes them.
/// </summary>
internal sealed class GaussianProcess
{
    public const double LeastNugget = 1e-11;
    private const double LeastVariance = 1e-12;
    private const int PointsAtOnce = 32;

    private readonly List<double[]> points = [];
    private readonly Matrix block;
    private Matrix columns;
    private Matrix lower;
    private Matrix solved;
    private double[] scratch;
    private double[] unusedSlopes;
    private double[] values = [];

    // L⁻¹·1, L⁻¹·(y − mean) and K⁻¹·(y − mean).
    private double[] whitenedOnes = [];
    private double[] whitened = [];
    private double[] weights = [];
    private double mean;

    /// <param name="choiceCounts">For each coordinate, how many unordered choices share [0, 1]; 0 where it is ordered.</param>
    /// <param name="capacity">The most points, believed ones included.</param>
    public GaussianProcess(int[] choiceCounts, int capacity)
    {
        Kernel = new MaternKernel(choiceCounts);
        block = new Matrix(choiceCounts.Length, PointsAtOnce);
        Resize(capacity);
    }

    public MaternKernel Kernel { get; }

    /// <summary>The variance of the noise over that of the signal.</summary>
    public double Nugget { get; set; } = 1e-3;

    public bool IsTuned { get; set; }

    public double SignalVariance { get; private set; }

    public double NoiseDeviation => Math.Sqrt(Nugget * SignalVariance);

    public IReadOnlyList<double[]> Points => points;

    /// <summary>The logarithm of the values' likelihood, less a term that depends only on their number.</summary>
    public double LogLikelihood
    {
        get
        {
            double sum = -0.5 * values.Length * Math.Log(SignalVariance);
            for (int i = 0; i < values.Length; i++)
                sum -= Math.Log(lower[i, i]);
            return sum;
        }
    }

    /// <summary>Makes room for another number of points. A fit must follow.</summary>
    [MemberNotNull(nameof(columns), nameof(lower), nameof(solved), nameof(scratch), nameof(unusedSlopes))]
    public void Resize(int capacity)
    {
        columns = new Matrix(Kernel.Dimension, capacity);
        lower = new Matrix(capacity, capacity);
        solved = new Matrix(capacity, PointsAtOnce);
        scratch = new double[Lanes.Pad(Math.Max(capacity, PointsAtOnce))];
        unusedSlopes = new double[scratch.Length];
    }

    /// <summary>Learns from at least one point, with the kernel as it is.</summary>
    public void Fit(IEnumerable<double[]> known, double[] knownValues)
    {
        points.Clear();
        foreach (double[] point in known)
            Place(point);
        values = knownValues;
        Refit();
    }

    /// <summary>Learns the same values again, after a change to the kernel or the nugget.</summary>
    public void Refit()
    {
        // Points that nearly coincide need more noise to be told apart.
        while (!Enumerable.Range(0, points.Count).All(TryFactorRow))
            Nugget = Nugget < 1 ? 10 * Nugget : throw new InvalidOperationException("A point is not finite.");

        whitenedOnes = [.. Enumerable.Repeat(1.0, points.Count)];
        Cholesky.SolveLower(lower, whitenedOnes);
        Refit(values);
    }

    /// <summary>Learns other values at the same points, which costs far less than a fit.</summary>
    public void Refit(double[] knownValues)
    {
        values = knownValues;
        whitened = [.. values];
        Cholesky.SolveLower(lower, whitened);
        mean = Vectors.Dot(whitenedOnes, whitened) / Vectors.Dot(whitenedOnes, whitenedOnes);
        Vectors.AddScaled(-mean, whitenedOnes, whitened);
        SignalVariance = Math.Max(LeastVariance, Vectors.Dot(whitened, whitened) / values.Length);
        weights = [.. whitened];
        Cholesky.SolveUpper(lower, weights);
    }

    /// <summary>The modelled value at one of the fitted points, without its noise.</summary>
    public double MeanAt(int index) => values[index] - Nugget * weights[index];

    /// <summary>
    /// Supposes, until the next fit, that a point has scored its modelled mean. That leaves every mean as it is and lowers
    /// the doubt nearby, so that the points of a batch spread out. It does nothing once the process is full.
    /// </summary>
    public void Believe(double[] point)
    {
        if (points.Count == lower.Rows)
            return;

        Place(point);
        if (!TryFactorRow(points.Count - 1))
            points.RemoveAt(points.Count - 1);
    }

    /// <summary>The mean and the standard deviation of the value at each point, without its noise.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Predict(ReadOnlySpan<double[]> queries, Span<double> means, Span<double> deviations)
    {
        for (int first = 0; first < queries.Length; first += PointsAtOnce)
        {
            int count = Math.Min(PointsAtOnce, queries.Length - first);
            Whiten(queries.Slice(first, count));
            solved.Combine(whitened, scratch);
            for (int k = 0; k < count; k++)
            {
                double explained = 0;
                for (int i = 0; i < points.Count; i++)
                    explained += solved[i, k] * solved[i, k];
                means[first + k] = mean + scratch[k];
                deviations[first + k] = Math.Sqrt(SignalVariance * Math.Max(1 - explained, LeastNugget / 100));
            }
        }
    }

    /// <summary>
    /// The slope of <see cref="LogLikelihood"/> in the logarithm of each length, and last in that of the nugget:
    /// ½·tr((ααᵀ/σ² − K⁻¹)·∂K), Rasmussen and Williams's equation 5.9.
    /// </summary>
    /// <param name="inverse">Room for as many rows and columns as there are points.</param>
    [MethodImpl(Lanes.Hot)]
    public double[] LikelihoodGradient(Matrix inverse)
    {
        int n = values.Length;
        InvertFactor(inverse);
        var gradient = new double[Kernel.Dimension + 1];
        var factors = new double[inverse.Stride];
        for (int i = n - 1; i >= 0; i--)
        {
            // Row i of K⁻¹ = L⁻ᵀ·L⁻¹, up to the diagonal.
            Span<double> row = factors.AsSpan(0, Lanes.Pad(i + 1));
            row.Clear();
            for (int k = i; k < n; k++)
                Vectors.AddScaled(inverse[k, i], inverse.Padded(k)[..row.Length], row);

            double scaled = weights[i] / SignalVariance;
            gradient[^1] += 0.5 * Nugget * (scaled * weights[i] - row[i]);
            Kernel.Correlate(points[i], columns, i, unusedSlopes, scratch);
            for (int j = 0; j < i; j++)
                row[j] = (scaled * weights[j] - row[j]) * scratch[j];
            row[i..].Clear();
            Kernel.AddParts(points[i], columns, row, gradient);
        }

        return gradient;
    }

    private void Place(double[] point)
    {
        for (int i = 0; i < point.Length; i++)
            columns[i, points.Count] = point[i];
        points.Add(point);
    }

    [MethodImpl(Lanes.Hot)]
    private bool TryFactorRow(int i)
    {
        Span<double> row = lower.Padded(i);
        Kernel.Correlate(points[i], columns, i, row, unusedSlopes);
        for (int j = 0; j < i; j++)
            row[j] = (row[j] - Vectors.Dot(row[..j], lower[j])) / lower[j, j];
        double pivot = 1 + Nugget - Vectors.Dot(row[..i], row);
        row[i] = Math.Sqrt(pivot);
        return pivot > Nugget / 2;
    }

    // Column k of `solved` becomes L⁻¹ times query k's correlations.
    [MethodImpl(Lanes.Hot)]
    private void Whiten(ReadOnlySpan<double[]> queries)
    {
        for (int k = 0; k < queries.Length; k++)
        {
            for (int i = 0; i < block.Rows; i++)
                block[i, k] = queries[k][i];
        }

        for (int i = 0; i < points.Count; i++)
        {
            Span<double> row = solved[i];
            Kernel.Correlate(points[i], block, PointsAtOnce, row, unusedSlopes);
            solved.Combine(lower[i][..i], scratch);
            double reciprocal = 1 / lower[i, i];
            for (int k = 0; k < row.Length; k++)
                row[k] = (row[k] - scratch[k]) * reciprocal;
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void InvertFactor(Matrix inverse)
    {
        for (int i = 0; i < values.Length; i++)
        {
            Span<double> row = inverse.Padded(i);
            double reciprocal = 1 / lower[i, i];
            row.Clear();
            for (int k = 0; k < i; k++)
                Vectors.AddScaled(-lower[i, k] * reciprocal, inverse.Padded(k)[..Lanes.Pad(k + 1)], row);
            row[i] = reciprocal;
        }
    }
}
