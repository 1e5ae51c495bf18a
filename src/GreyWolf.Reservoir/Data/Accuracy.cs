namespace GreyWolf.Reservoir;

/// <summary>How near predictions come to the actual values.</summary>
/// <param name="Rmse">The root of the mean squared error.</param>
/// <param name="Mae">The mean absolute error.</param>
/// <param name="Mape">The mean absolute error in per cent of the actual value; null if one of those is 0.</param>
/// <param name="R2">The share of the variance that is explained; null if the actual values are all alike.</param>
public sealed record Accuracy(double Rmse, double Mae, double? Mape, double? R2)
{
    /// <summary>Scores predictions against as many actual values.</summary>
    public static Accuracy Of(ReadOnlySpan<double> actual, ReadOnlySpan<double> predicted)
    {
        if (actual.IsEmpty || actual.Length != predicted.Length)
            throw new ArgumentException(
                $"Equally many actual and predicted values are needed, at least one, but there are {actual.Length} and {predicted.Length}."
            );
        double mean = 0;
        double squared = 0;
        double absolute = 0;
        double relative = 0;
        double spread = 0;
        int count = actual.Length;
        foreach (double value in actual)
            mean += value / count;
        for (int i = 0; i < count; i++)
        {
            double error = predicted[i] - actual[i];
            squared += error * error;
            absolute += Math.Abs(error);
            relative += Math.Abs(error / actual[i]);
            spread += (actual[i] - mean) * (actual[i] - mean);
        }

        return new Accuracy(
            Math.Sqrt(squared / count),
            absolute / count,
            actual.Contains(0) ? null : 100 * relative / count,
            Scaling.IsConstant(actual) ? null : 1 - squared / spread
        );
    }
}
