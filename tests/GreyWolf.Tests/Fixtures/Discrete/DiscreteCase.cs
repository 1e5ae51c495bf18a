namespace GreyWolf.Tests;

/// <summary>A generated problem, and how to find its best value without the solver.</summary>
internal sealed record DiscreteCase(Problem Problem, Func<double> Reference)
{
    /// <summary>How much worse than the reference a run ends, relatively; infinite if it ends infeasible.</summary>
    public double Gap(Result result)
    {
        double reference = Reference();
        double loss = Problem.Goal == Goal.Maximize ? reference - result.Value : result.Value - reference;
        return result.IsFeasible ? loss / Math.Abs(reference) : double.PositiveInfinity;
    }

    public static double[] Draw(RandomSource random, int count, int least, int most) =>
        [.. Enumerable.Range(0, count).Select(_ => (double)(least + random.NextIndex(most - least + 1)))];

    public static double[][] DrawRows(RandomSource random, int rows, int columns, int least, int most) =>
        [.. Enumerable.Range(0, rows).Select(_ => Draw(random, columns, least, most))];

    public static IEnumerable<Variable> Wholes(string name, int count, int most = 1) =>
        Enumerable.Range(0, count).Select(i => Variable.Integer($"{name}{i}", 0, most));

    public static IEnumerable<Variable> Reals(string name, int count) =>
        Enumerable.Range(0, count).Select(i => Variable.Real($"{name}{i}", 0, 1));

    public static double Dot(double[] weights, ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int i = 0; i < weights.Length; i++)
            sum += weights[i] * x[i];
        return sum;
    }

    public static double Sum(ReadOnlySpan<double> x, int first, int count, int stride = 1)
    {
        double sum = 0;
        for (int k = 0; k < count; k++)
            sum += x[first + k * stride];
        return sum;
    }
}
