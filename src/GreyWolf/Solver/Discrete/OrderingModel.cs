using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>What the cost of an ordering may be a sum over.</summary>
internal enum OrderingTerms
{
    /// <summary>Each item and the next, with the first following the last.</summary>
    Tour,

    /// <summary>The same with one more stop, a depot, between the last and the first. An open path is such a tour.</summary>
    DepotTour,

    /// <summary>Each place and its item.</summary>
    Places,
}

/// <summary>The value of an ordering as a sum of entries of a matrix, fitted by least squares.</summary>
internal sealed class OrderingModel(int items, OrderingTerms terms, bool isSymmetric)
{
    // With this many random orderings per entry, conjugate gradients gain a digit in some twenty iterations.
    private const double SamplesPerEntry = 1.3;
    private const int SamplesHeldOut = 30;
    private const int MostIterations = 200;
    private const double SquaredGradientDrop = 1e-16;

    private double[] entries = [];

    public OrderingTerms Terms => terms;

    /// <summary>The side of the matrix.</summary>
    public int Size { get; } = terms == OrderingTerms.DepotTour ? items + 1 : items;

    public int SamplesNeeded => (int)(SamplesPerEntry * Size * Size / (isSymmetric ? 2 : 1)) + SamplesHeldOut;

    /// <summary>The share of the variance that it fails to predict, on orderings that it was not fitted to.</summary>
    public double Error { get; private set; } = double.PositiveInfinity;

    public double Cost(int from, int to) => entries[Entry(from, to)];

    public void Fit(IReadOnlyList<(int[] Order, double Value)> samples)
    {
        if (samples.Count <= 2 * SamplesHeldOut)
            return;

        double mean = samples.Average(sample => sample.Value);
        double spread = samples.Max(sample => Math.Abs(sample.Value - mean));
        if (spread == 0 || !double.IsFinite(spread))
            return;

        int[][] rows = [.. samples.Select(sample => EntriesOf(sample.Order))];
        double[] values = [.. samples.Select(sample => (sample.Value - mean) / spread)];
        SolveLeastSquares(rows[SamplesHeldOut..], values[SamplesHeldOut..]);
        double missed = rows.Take(SamplesHeldOut).Select((row, k) => Sum(row, entries) - values[k]).Average(e => e * e);
        Error = missed / values.Average(value => value * value);
    }

    private int Entry(int from, int to) => isSymmetric && from > to ? to * Size + from : from * Size + to;

    private int[] EntriesOf(int[] order)
    {
        if (terms == OrderingTerms.Places)
            return [.. order.Select((item, place) => Entry(place, item))];

        int[] stops = terms == OrderingTerms.DepotTour ? [.. order, items] : order;
        return [.. stops.Select((stop, k) => Entry(stop, stops[(k + 1) % Size]))];
    }

    private static double Sum(int[] row, double[] of)
    {
        double sum = 0;
        foreach (int entry in row)
            sum += of[entry];
        return sum;
    }

    // Conjugate gradients on the normal equations (CGLS). The values become the residuals.
    private void SolveLeastSquares(int[][] rows, double[] residuals)
    {
        entries = new double[Size * Size];
        var gradient = new double[entries.Length];
        var direction = new double[entries.Length];
        var image = new double[rows.Length];
        double first = 0;
        double last = double.PositiveInfinity;
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            Array.Clear(gradient);
            for (int k = 0; k < rows.Length; k++)
            {
                foreach (int entry in rows[k])
                    gradient[entry] += residuals[k];
            }

            double squared = Vectors.Dot(gradient, gradient);
            first = Math.Max(first, squared);
            if (squared <= SquaredGradientDrop * first)
                return;

            for (int j = 0; j < direction.Length; j++)
                direction[j] = gradient[j] + squared / last * direction[j];
            for (int k = 0; k < rows.Length; k++)
                image[k] = Sum(rows[k], direction);

            double length = squared / Vectors.Dot(image, image);
            Vectors.AddScaled(length, direction, entries);
            Vectors.AddScaled(-length, image, residuals);
            last = squared;
        }
    }
}
