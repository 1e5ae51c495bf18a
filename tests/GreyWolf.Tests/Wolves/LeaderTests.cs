namespace GreyWolf.Tests;

public class LeaderTests
{
    [Theory]
    [InlineData(LeaderRule.Author, new[] { 99.0, 40, 30 }, new[] { 10.0, 20, 30 })]
    [InlineData(LeaderRule.Author, new[] { 5.0, 4, 99 }, new[] { 4.0, 20, 30 })]
    [InlineData(LeaderRule.Author, new[] { 15.0, 25, 5 }, new[] { 5.0, 15, 25 })]
    [InlineData(LeaderRule.Author, new[] { 10.0, 20, 30 }, new[] { 10.0, 20, 30 })]
    [InlineData(LeaderRule.BestThree, new[] { 5.0, 4, 99 }, new[] { 4.0, 5, 10 })]
    [InlineData(LeaderRule.BestThree, new[] { 15.0, 25, 99 }, new[] { 10.0, 15, 20 })]
    public void Leaders_BeginAsTheBestThree_ThenFollowTheRule(LeaderRule rule, double[] next, double[] expected)
    {
        var context = new RunContext(SearchSpace.Box(1, 0, 100), 1, 100, 4);
        var hunt = new Hunt(context, Wolves([30, 40, 20, 10]), Schedule.Linear, rule) { Wolves = Wolves(next) };
        hunt.UpdateLeaders();
        Assert.Equal(expected, hunt.Leaders.Scores.ToArray().Select(score => score.Value));
        Assert.Equal(expected, Enumerable.Range(0, 3).Select(k => hunt.Leaders[k][0]));

        Candidates Wolves(double[] values)
        {
            Candidates wolves = context.CreateCandidates(values.Length);
            for (int i = 0; i < values.Length; i++)
                (wolves[i][0], wolves.Scores[i]) = (values[i], new Score(values[i], 0));
            return wolves;
        }
    }
}
