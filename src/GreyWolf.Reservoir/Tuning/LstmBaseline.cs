using GreyWolf.Numerics;

namespace GreyWolf.Reservoir;

/// <summary>The LSTM that the msgwo paper compares with. The paper gives no settings, so these are usual ones, not tuned.</summary>
internal static class LstmBaseline
{
    private const int Cells = 32;
    private const int ForecastWindow = 10;
    private const int BatchSize = 64;
    private const int Epochs = 50;

    // A short table needs more epochs to learn anything, and a long one fewer.
    private const int LeastBatches = 1000;
    private const int MostBatches = 6000;

    // The reservoir's weights use the streams 1 and 2.
    private const int RandomStream = 3;

    /// <summary>Learns from the training rows, and predicts in every row; null if cancelled first.</summary>
    public static double[]? Predict(Split split, long seed, CancellationToken cancellation)
    {
        Dataset training = split.Training;
        Scaling[] scalings = [.. training.InputValues.Select(Scaling.Of)];
        Scaling target = Scaling.Of(training.TargetValues);
        var random = new RandomSource(RandomSource.Derive(seed, RandomStream));
        var lstm = new Lstm(scalings.Length, Cells, training.Horizon > 0 ? ForecastWindow : 1, random);
        var gradient = new Matrix(lstm.Weights.Rows, lstm.Weights.Columns);
        var adam = new Adam(gradient.All.Length);

        double[][] columns = Standardise(training, scalings);
        int batchesPerEpoch = (training.Pairs + BatchSize - 1) / BatchSize;
        int batchCount = Math.Clamp(Epochs * batchesPerEpoch, LeastBatches, MostBatches);
        foreach (int[] batch in ShuffledBatches(training.Pairs, random).Take(batchCount))
        {
            if (cancellation.IsCancellationRequested)
                return null;
            gradient.All.Clear();
            foreach (int row in batch)
                lstm.AddGradient(columns, row, target.Apply(training.TargetValues[row + training.Horizon]), gradient);
            Vectors.Scale(1.0 / batch.Length, gradient.All);
            adam.Step(gradient.All, lstm.Weights.All);
        }

        double[][] all = Standardise(split.All, scalings);
        return [.. Enumerable.Range(0, split.All.Rows).Select(row => target.Undo(lstm.Predict(all, row)))];
    }

    private static double[][] Standardise(Dataset data, Scaling[] scalings) =>
        [.. data.InputValues.Zip(scalings, (column, scaling) => Array.ConvertAll(column, scaling.Apply))];

    private static IEnumerable<int[]> ShuffledBatches(int rows, RandomSource random)
    {
        int[] order = [.. Enumerable.Range(0, rows)];
        while (true)
        {
            for (int last = rows - 1; last > 0; last--)
            {
                int other = random.NextIndex(last + 1);
                (order[last], order[other]) = (order[other], order[last]);
            }

            foreach (int[] batch in order.Chunk(BatchSize))
                yield return batch;
        }
    }
}
