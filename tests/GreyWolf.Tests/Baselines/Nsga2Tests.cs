using GreyWolf.Lab;
using static GreyWolf.Tests.FrontRuns;

namespace GreyWolf.Tests;

public class Nsga2Tests
{
    [Theory, InlineData(2), InlineData(3), InlineData(5)]
    public void Sorting_GivesTheFrontsOfPeelingOneByOne(int objectives)
    {
        var random = new RandomSource(objectives);
        for (int trial = 0; trial < 30; trial++)
        {
            // Few values, so that there are many ties.
            var points = new Candidates(60, 1, 0, objectives);
            for (int i = 0; i < points.Count; i++)
            {
                foreach (ref double value in points.Objectives(i))
                    value = random.NextIndex(5);
                points.Scores[i] = i % 10 == 0 ? Score.Failed : new Score(0, Math.Max(0, random.NextIndex(9) - 6));
            }

            List<int> left = [.. Enumerable.Range(0, points.Count)];
            foreach (List<int> front in NonDominatedSorting.Fronts(points))
            {
                Assert.Equal(left.Where(i => !left.Any(rival => Beats(points, rival, i))), front.Order());
                left.RemoveAll(front.Contains);
            }

            Assert.Empty(left);
        }
    }

    [Fact]
    public void CrowdingDistance_SumsTheNeighboursGaps()
    {
        double[][] values =
        [
            [1, 6],
            [0, 10],
            [4, 0],
            [3, 5],
        ];
        var points = new Candidates(4, 1, 0, 2);
        points.Scores.Clear();
        foreach (var (i, point) in values.Index())
            point.CopyTo(points.Objectives(i));

        Assert.Equal(
            [0.75 + 0.5, double.PositiveInfinity, double.PositiveInfinity, 0.75 + 0.6],
            NonDominatedSorting.CrowdingDistances(points, [0, 1, 2, 3])
        );
    }

    // Far from the bounds, P(β ≤ b) = b²¹/2 for b ≤ 1, on the 45 % of coordinates that are crossed.
    [Fact]
    public void Crossover_KeepsTheMean_AndSpreadsByItsDistribution()
    {
        const int trials = 40_000;
        var context = new RunContext(SearchSpace.Box(1, -1000, 1000), seed: 1, budget: 1, population: 2);
        int contracted = 0;
        for (int trial = 0; trial < trials; trial++)
        {
            double[] first = [1];
            double[] second = [3];
            GeneticOperators.Cross(context, first, second);
            Expect.Close(4, first[0] + second[0]);
            contracted += Math.Abs(first[0] - 2) <= 0.95 ? 1 : 0;
        }

        Assert.Equal(0.45 * Math.Pow(0.95, 21) / 2, (double)contracted / trials, 0.004);
    }

    // Far from the bounds, a step's mean length is 1/(η + 2) of the range.
    [Fact]
    public void Mutation_StepsByItsDistribution()
    {
        var context = new RunContext(SearchSpace.Box(4, -1, 1), seed: 1, budget: 1, population: 2);
        double[][] points = [.. Enumerable.Range(0, 20_000).Select(_ => new double[4])];
        foreach (double[] point in points)
            GeneticOperators.Mutate(context, point);

        Assert.Equal(2.0 / 22, points.Average(point => point.Sum(Math.Abs)), 0.003);
        Assert.Equal(0, points.Average(point => point.Sum()), 0.003);
    }

    // Medians of three seeds of pymoo's NSGA-II, which has η = 15 in its crossover and removes duplicates.
    [Theory, InlineData("cre22", 4, 1.127), InlineData("pair-5", 5, 1.099)]
    public void MedianHypervolume_IsNearThatOfPymoo(string name, int dimension, double pymoo)
    {
        var comparison = new Comparison
        {
            Algorithms = [Algorithms.Nsga2],
            Problems = [Benchmarks.Create(name, dimension)],
            Runs = 9,
            Evaluations = 10_000,
        };

        Assert.Equal(pymoo, comparison.Run().Summaries[0].Median, 0.02);
    }

    private static bool Beats(Candidates points, int first, int second) =>
        points.Scores[first].Violation < points.Scores[second].Violation
        || (
            points.Scores[first].Violation == 0
            && Dominates([.. points.Objectives(first)], [.. points.Objectives(second)])
        );
}
