namespace GreyWolf.Bench;

/// <summary>The grey wolf optimiser as one would first write it: plain loops and System.Random.</summary>
internal static class PlainGwo
{
    public static double Sphere(ReadOnlySpan<double> x)
    {
        double sum = 0;
        foreach (double v in x)
            sum += v * v;
        return sum;
    }

    public static double Rastrigin(ReadOnlySpan<double> x)
    {
        double sum = 0;
        foreach (double v in x)
            sum += v * v - 10 * Math.Cos(Math.Tau * v) + 10;
        return sum;
    }

    public static double Run(
        Func<ReadOnlySpan<double>, double> objective,
        int dimension,
        double bound,
        int wolves,
        int iterations
    )
    {
        // Unseeded, because a seed selects System.Random's older and slower generator.
        var random = new Random();
        double[][] pack =
        [
            .. Enumerable
                .Range(0, wolves)
                .Select(_ =>
                    Enumerable.Range(0, dimension).Select(_ => bound * (2 * random.NextDouble() - 1)).ToArray()
                ),
        ];
        double[][] leaders = [new double[dimension], new double[dimension], new double[dimension]];
        double[] best = [double.MaxValue, double.MaxValue, double.MaxValue];
        for (int iteration = 0; iteration < iterations; iteration++)
        {
            foreach (double[] wolf in pack)
            {
                double value = objective(wolf);
                int rank =
                    value < best[0] ? 0
                    : value < best[1] ? 1
                    : 2;
                if (value >= best[rank])
                    continue;
                best[rank] = value;
                wolf.CopyTo(leaders[rank], 0);
            }

            double a = 2 - 2.0 * iteration / iterations;
            foreach (double[] wolf in pack)
            {
                for (int j = 0; j < dimension; j++)
                {
                    double sum = 0;
                    foreach (double[] leader in leaders)
                        sum +=
                            leader[j]
                            - a
                                * (2 * random.NextDouble() - 1)
                                * Math.Abs(2 * random.NextDouble() * leader[j] - wolf[j]);
                    wolf[j] = Math.Clamp(sum / 3, -bound, bound);
                }
            }
        }

        return best[0];
    }
}
