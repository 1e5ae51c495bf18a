using GreyWolf.Lab;

namespace GreyWolf.Tests;

/// <summary>The expected values are those of scipy 1.10.1 (mannwhitneyu, friedmanchisquare) and numpy.</summary>
public class StatisticsTests
{
    public static TheoryData<double[], double[], double, double> RankSums =>
        new()
        {
            { [1.1, 2.2, 3.3, 4.4, 9], [3.5, 5, 6, 7, 8, 10], 0.12554112554112554, 0.8 },
            {
                [1, 2, 2, 3, 3, 3, 4, 5, 5, 9],
                [3, 4, 4, 5, 6, 6, 7, 8, 9, 9, 10],
                0.012989462409217953,
                0.8227272727272728
            },
            {
                [.. Enumerable.Range(0, 30).Select(i => 2.0 * i)],
                [.. Enumerable.Range(0, 30).Select(i => 15.0 + 2 * i)],
                0.003670893392450653,
                0.7188888888888889
            },
            { [0, 0, 0], [0, 0, 0], 1, 0.5 },
        };

    [Theory, MemberData(nameof(RankSums))]
    public void RankSum_AgreesWithScipy(double[] first, double[] second, double p, double effectSize)
    {
        Expect.Close(p, RankTests.RankSum(first, second).P);
        Expect.Close(p, RankTests.RankSum(second, first).P);
        Expect.Close(effectSize, RankTests.RankSum(first, second).EffectSize);
    }

    [Fact]
    public void Friedman_AgreesWithScipyOnTies()
    {
        double[][] blocks =
        [
            [1, 2, 3],
            [1, 3, 2],
            [1, 1, 3],
            [2, 1, 3],
            [1, 2, 2],
        ];

        var (meanRanks, p) = RankTests.Friedman([.. blocks.Select(RankTests.Ranks)]);

        Assert.Equal([1.3, 2, 2.7], meanRanks);
        Expect.Close(0.06572852861653028, p);
    }

    [Fact]
    public void Holm_StepsDownAndNeverFalls() =>
        Assert.Equal([0.09, 0.04, 0.09, 0.7], RankTests.Holm([0.04, 0.01, 0.03, 0.7]).Select(p => Math.Round(p, 12)));

    [Theory, InlineData(1), InlineData(1e-200), InlineData(1e307)]
    public void Sample_AgreesWithNumpyAtAnyScale(double scale)
    {
        double[] values = [.. new[] { 3, 1, 4, 1, 5, 9, 2, 6 }.Select(value => value * scale)];

        Expect.Close(3.875, Sample.Mean(values) / scale);
        Expect.Close(2.748376143938713, Sample.Std(values) / scale);
        Expect.Close(1.75, Sample.Quantile(values, 0.25) / scale);
        Expect.Close(3.5, Sample.Median(values) / scale);
    }

    [
        Theory,
        InlineData(101, 0),
        InlineData(100, 1),
        InlineData(1, 11),
        InlineData(2e-8, 49),
        InlineData(0, 51),
        InlineData(double.NaN, 0)
    ]
    public void Targets_CountThoseReached(double error, int reached) =>
        Assert.Equal(reached / 51.0, Targets.Share(error));
}
