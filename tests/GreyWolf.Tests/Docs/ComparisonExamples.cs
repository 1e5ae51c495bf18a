using GreyWolf.Lab;

namespace GreyWolf.Tests;

/// <summary>The C# of docs/comparisons.md.</summary>
public class ComparisonExamples
{
    [Fact]
    public void Comparison_RanksTheAlgorithms()
    {
        var comparison = new Comparison
        {
            Algorithms = [Algorithms.Gwo, Algorithms.Pso, Algorithms.Random],
            Problems = [Benchmarks.Create("spring"), Benchmarks.Create("sphere", dimension: 10, shift: 1)],
            Runs = 10,
            Evaluations = 3000,
            Seed = 1,
        };
        ComparisonResult result = comparison.Run();
        foreach (Ranking row in result.Rankings)
            Console.WriteLine($"{row.Algorithm}: mean rank {row.MeanRank}");

        Assert.Equal((60, "random"), (result.Runs.Count, result.Rankings[^1].Algorithm));
    }
}
