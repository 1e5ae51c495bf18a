using GreyWolf.Cli;

namespace GreyWolf.Tests.Cli;

public class RunJudgementTests
{
    private static readonly SearchSpace Box = SearchSpace.Box(4, -1, 1);

    [Theory]
    [InlineData("plane")]
    [InlineData("bowl")]
    [InlineData("ripples")]
    [InlineData("noisy")]
    public void Influence_PutsTheStrongestFirst_AndNamesNoIdleVariable(string shape)
    {
        var truth = new KnownEffects(shape, dimension: 10, seed: 3);
        string[] named = [.. InfluenceOf(truth.Problem, 600).Effects.Select(effect => effect.Factor.Name)];
        Assert.True(truth.IsStrongest(named[0]));
        Assert.DoesNotContain(named, truth.IsIdle);
    }

    [Theory]
    [InlineData("luck", 600)]
    [InlineData("plane", 12)]
    public void Influence_NamesNothing_OnPureNoiseOrTooFewPoints(string shape, int evaluations) =>
        Assert.Empty(InfluenceOf(new KnownEffects(shape, dimension: 10, seed: 3).Problem, evaluations).Effects);

    [Fact]
    public void Outlook_TellsARunThatGainsFromOneThatHasSettled()
    {
        var bowl = new Problem(Box, evaluation => 1 + evaluation.Point.ToArray().Sum(x => (x - 0.3) * (x - 0.3)));
        Assert.Equal([Prospect.Unclear, Prospect.Likely, Prospect.Unlikely], [After(5), After(150), After(8_000)]);

        Prospect After(int evaluations) =>
            Outlook
                .Of(
                    Digests.Of(
                        bowl,
                        new RunOptions
                        {
                            Algorithm = Algorithms.Pack,
                            Evaluations = evaluations,
                            Seed = 1,
                        }
                    )
                )
                .Prospect;
    }

    [Fact]
    public void Failures_AtRandom_HaveNoRegion()
    {
        var flaky = new Problem(Box, evaluation => evaluation.Seed % 5 == 0 ? double.NaN : evaluation.Point[0]);
        RunDigest run = Digests.Of(
            flaky,
            new RunOptions
            {
                Algorithm = Algorithms.Gwo,
                Evaluations = 6_000,
                Seed = 1,
            }
        );
        Assert.Null(FailureRegion.Find(run.Factors, run.Spread));
        Assert.Equal(run.Result.Failures, run.Failures.Causes.Single().Count);
        Assert.Equal(4_000, run.Sample.Length);
    }

    private static Influence InfluenceOf(Problem problem, int evaluations)
    {
        RunDigest run = Digests.Of(
            problem,
            new RunOptions
            {
                Algorithm = Algorithms.Gwo,
                Evaluations = evaluations,
                Seed = 1,
            }
        );
        return Influence.Of(run.Factors, run.Spread, point => point.Value);
    }
}
