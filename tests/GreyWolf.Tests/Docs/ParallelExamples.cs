namespace GreyWolf.Tests;

public class ParallelExamples
{
    [Fact]
    public void EightAtOnce()
    {
        var options = new RunOptions
        {
            Parallel = 8,
            Evaluations = 4000,
            Seed = 1,
        };
        Result result = Optimizer.Minimize(
            x => Math.Pow(x[0] - 1, 2) + Math.Abs(x[1]),
            SearchSpace.Box(2, -5, 5),
            options
        );

        Assert.InRange(result.Value, 0, 1e-6);
    }
}
