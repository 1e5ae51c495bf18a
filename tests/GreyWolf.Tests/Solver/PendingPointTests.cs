namespace GreyWolf.Tests;

public sealed class PendingPointTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(10)]
    public void PointsUnderEvaluationAreNotCrowded(int scored)
    {
        double[][] pending = Propose(SearchSpace.Box(2, 0, 1), scored, 6);

        Assert.Equal(6, pending.Length);
        for (int i = 1; i < pending.Length; i++)
            Assert.All(pending[..i], other =>
                Assert.True(double.Hypot(other[0] - pending[i][0], other[1] - pending[i][1]) > 0.005)
            );
    }

    [Fact]
    public void ManyPointsUnderEvaluationAreAllDifferent()
    {
        var space = new SearchSpace(Variable.Integer("a", 0, 30), Variable.Integer("b", 0, 30));

        double[][] pending = Propose(space, 5, 120);

        Assert.Equal(120, pending.DistinctBy(point => (Math.Round(point[0]), Math.Round(point[1]))).Count());
    }

    // Each point comes from a search of its own, which knows of the others only through the history.
    private static double[][] Propose(SearchSpace space, int scored, int count)
    {
        var history = new History(1000);
        var context = new RunContext(space, seed: 3, budget: 200, population: 1) { History = history };
        Candidates known = context.CreateCandidates(10);
        context.FillUniform(known);
        for (int i = 0; i < scored; i++)
            known.Scores[i] = new Score(Math.Sin(5 * known[i][0]) + Math.Cos(4 * known[i][1]), 0);
        history.Add(known, scored);

        while (history.Pending.Count < count)
            history.Pending.Add([.. new BayesianSearch(new UnitCube(context), history).Run().First()[0]]);
        return [.. history.Pending];
    }
}
