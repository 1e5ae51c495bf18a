using static GreyWolf.Tests.Runs;

namespace GreyWolf.Tests;

public class PatienceContractTests
{
    [Theory, ClassData<EveryAlgorithm>]
    public void FoundAt_IsTheEvaluationThatGaveTheAnswer(string name)
    {
        var (result, points) = Record(e => Bowl(e.Point), Cube, Options(name));
        Assert.Equal(result.Point, points[(int)result.FoundAt!.Value - 1]);
        Assert.Null(Record(_ => double.NaN, Cube, Options(name, 5)).Result.FoundAt);
    }

    [Theory, ClassData<EveryAlgorithm>]
    public void Patience_StopsAlike_OnAnyWorkersAndOnResuming(string name)
    {
        using var folder = new ScratchFolder();
        RunOptions options = Options(name, 20_000) with { Patience = 100, Journal = folder["run.jsonl"] };
        Result first = Optimizer.Minimize(Bowl, Cube, options);
        File.WriteAllLines(options.Journal!, File.ReadAllLines(options.Journal!)[..81]);
        Result resumed = Optimizer.Minimize(Bowl, Cube, options with { Workers = 3 });
        Assert.Equal(StopReason.Patience, first.Stop);
        Assert.Equal((first.Stop, first.Evaluations, first.Value), (resumed.Stop, resumed.Evaluations, resumed.Value));
    }

    [Theory]
    [InlineData(1, 0, 81)]
    [InlineData(1e-30, 0, 81)]
    [InlineData(1e30, 0, 81)]
    [InlineData(1e-30, 1e-30, 51)]
    [InlineData(1, 1e4, 51)]
    public void Patience_IgnoresGainsThatDoNotMatter_InAnyUnit(double unit, double offset, int evaluations)
    {
        // The way down is about 1 and the gains halve, so those after the 31st add up to less than a billionth of it.
        // Without an offset each halves the value too, and then those up to the 61st count.
        RunOptions options = Options("random") with { Population = 1, Patience = 20 };
        Result result = Record(
            e => offset + unit * (Math.Pow(0.5, e.Number) + (e.Number > 16 ? 0 : 1)),
            Cube,
            options
        ).Result;
        Assert.Equal((StopReason.Patience, evaluations), (result.Stop, result.Evaluations));
    }

    [Fact]
    public void Patience_LetsAutoFinishAQuadratic()
    {
        Result result = Optimizer.Minimize(
            x => 1 + Stages.Coupled(x),
            Cube,
            Options("auto", 400) with
            {
                Patience = 50,
            }
        );
        Assert.Equal(1, result.Value, 1e-6);
        Assert.InRange(result.Evaluations, 51, 120);
    }

    [Fact]
    public void Patience_UnderNoise_StillGivesAnEstimate()
    {
        RunOptions options = Options("auto", 5000) with { Patience = 50 };
        Result result = Record(e => Bowl(e.Point) + new RandomSource(e.Seed).NextNormal(), Cube, options).Result;
        Assert.True(result is { IsNoisy: true, StandardError: > 0 });
    }
}
