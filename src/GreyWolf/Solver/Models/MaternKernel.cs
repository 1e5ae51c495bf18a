using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// The Matérn 5/2 correlation k = (1 + s + s²/3)·e^−s, with s² = 5·Σ (Δᵢ/ℓᵢ)² (Rasmussen and Williams, equation 4.17).
/// Between unordered choices Δ is 1 if they differ and else 0.
/// </summary>
internal sealed class MaternKernel
{
    // Capping Δ at the width of one choice's cell makes all other choices equally far.
    private readonly double[] caps;
    private readonly double[] weights;
    private readonly double[] lengths;

    /// <param name="choiceCounts">For each coordinate, how many unordered choices share [0, 1]; 0 where it is ordered.</param>
    public MaternKernel(int[] choiceCounts)
    {
        ChoiceCounts = choiceCounts;
        caps = [.. choiceCounts.Select(count => count == 0 ? double.MaxValue : 1.0 / count / count)];
        weights = new double[Dimension];
        lengths = new double[Dimension];
        for (int i = 0; i < Dimension; i++)
            SetLength(i, 1);
    }

    public int Dimension => ChoiceCounts.Length;

    public int[] ChoiceCounts { get; }

    public IReadOnlyList<double> Lengths => lengths;

    public void SetLength(int coordinate, double length)
    {
        double stretch = Math.Max(1, ChoiceCounts[coordinate]) / length;
        lengths[coordinate] = length;
        weights[coordinate] = 5 * stretch * stretch;
    }

    /// <summary>s² between two points.</summary>
    [MethodImpl(Lanes.Hot)]
    public double SquaredDistance(double[] x, double[] y)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
            sum += weights[i] * Math.Min((x[i] - y[i]) * (x[i] - y[i]), caps[i]);
        return sum;
    }

    /// <summary>The correlations of a point with the first points of a matrix that holds one in each column.</summary>
    /// <param name="point">The point.</param>
    /// <param name="others">The other points.</param>
    /// <param name="count">How many of them.</param>
    /// <param name="correlations">Takes k, and must be padded to whole vectors.</param>
    /// <param name="slopes">Takes −2·∂k/∂s², and must be padded too.</param>
    [MethodImpl(Lanes.Hot)]
    public void Correlate(double[] point, Matrix others, int count, Span<double> correlations, Span<double> slopes)
    {
        int padded = Lanes.Pad(count);
        var kernel = new CorrelationKernel(this, point, others, correlations[..padded], slopes[..padded]);
        Lanes.Run(ref kernel);
    }

    /// <summary>gradient[i] += Σⱼ factors[j]·(coordinate i's part of s² to point j). Factors are padded with zeros.</summary>
    [MethodImpl(Lanes.Hot)]
    public void AddParts(double[] point, Matrix others, ReadOnlySpan<double> factors, Span<double> gradient)
    {
        for (int i = 0; i < point.Length; i++)
        {
            LaneValues sums = default;
            var kernel = new PartKernel(point[i], caps[i], others.Padded(i), factors, (Span<double>)sums);
            Lanes.Run(ref kernel);
            gradient[i] += weights[i] * sums.Sum();
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static T CappedSquare<T>(T difference, T cap)
        where T : unmanaged, ILanes<T>
    {
        T square = difference * difference;
        return T.Lesser(square, cap);
    }

    // e^−s = 2^−k·(e^(r/4))⁴ with r = k·ln 2 − s, by Taylor's series, to about 1e-15.
    [MethodImpl(Lanes.Inline)]
    private static T Decay<T>(T s)
        where T : unmanaged, ILanes<T>
    {
        T k = T.Round(s * 1.4426950408889634);
        T r = (k * 0.6931471805599453 - s) * 0.25;
        T tail = 1.0 / 120 + r * (1.0 / 720 + r * (1.0 / 5040 + r * (1.0 / 40320 + r * (1.0 / 362880))));
        T root = 1 + r * (1 + r * (0.5 + r * (1.0 / 6 + r * (1.0 / 24 + r * tail))));
        T square = root * root;
        return square * square * ((4503599627370496.0 + 1023 - k) << 52);
    }

    private readonly ref struct CorrelationKernel(
        MaternKernel owner,
        double[] point,
        Matrix others,
        Span<double> correlations,
        Span<double> slopes
    ) : IKernel
    {
        // Further correlations are as good as 0, and their products would be slow subnormal numbers.
        private const double FarthestSquared = 2500;
        private readonly Row columns = others.All;
        private readonly Row correlations = correlations;
        private readonly Row slopes = slopes;
        private readonly int count = correlations.Length;

        [MethodImpl(Lanes.Hot)]
        public void Run<T>(int lane)
            where T : unmanaged, ILanes<T>
        {
            double[] weights = owner.weights;
            double[] caps = owner.caps;
            int stride = others.Stride;
            for (int j = lane; j < count; j += Lanes.Width)
            {
                T squared = 0;
                for (int i = 0; i < point.Length; i++)
                    squared += weights[i] * CappedSquare<T>(columns.At<T>(i * stride + j) - point[i], caps[i]);
                squared = T.Lesser(squared, FarthestSquared);
                T s = T.Sqrt(squared);
                T decay = Decay(s);
                correlations.Set(j, (1 + s + squared * (1.0 / 3)) * decay);
                slopes.Set(j, (1 + s) * (1.0 / 3) * decay);
            }
        }
    }

    private readonly ref struct PartKernel(
        double position,
        double cap,
        Row others,
        ReadOnlySpan<double> factors,
        Row sums
    ) : IKernel
    {
        private readonly Row others = others;
        private readonly Row factors = factors;
        private readonly Row sums = sums;
        private readonly int count = factors.Length;

        [MethodImpl(Lanes.Inline)]
        public void Run<T>(int lane)
            where T : unmanaged, ILanes<T>
        {
            T sum = 0;
            for (int j = lane; j < count; j += Lanes.Width)
                sum += factors.At<T>(j) * CappedSquare<T>(others.At<T>(j) - position, cap);
            sums.Set(lane, sum);
        }
    }
}
