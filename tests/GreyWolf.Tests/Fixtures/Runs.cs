namespace GreyWolf.Tests;

/// <summary>Small seeded runs of an algorithm given by name.</summary>
internal static class Runs
{
    public static SearchSpace Cube { get; } = SearchSpace.Box(3, -5, 5);

    public static RunOptions Options(string algorithm = "gwo", long evaluations = 900) =>
        new()
        {
            Algorithm = Algorithms.Parse(algorithm),
            Evaluations = evaluations,
            Seed = 7,
        };

    /// <summary>A bowl whose minimum, 0, is away from the origin that the wolves are drawn to.</summary>
    public static double Bowl(ReadOnlySpan<double> x)
    {
        double sum = 0;
        foreach (double value in x)
            sum += (value - 1) * (value - 1);
        return sum;
    }

    /// <summary>Runs on one worker, and keeps every point that the objective was given.</summary>
    public static (Result Result, List<double[]> Points) Record(
        Objective objective,
        SearchSpace space,
        RunOptions options,
        Goal goal = Goal.Minimize
    )
    {
        var points = new List<double[]>();
        return (Optimizer.Solve(new Problem(space, Recording, goal), options), points);

        double Recording(Evaluation evaluation)
        {
            points.Add(evaluation.Point.ToArray());
            return objective(evaluation);
        }
    }

    public static long AllocatedBytes(Action action)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
