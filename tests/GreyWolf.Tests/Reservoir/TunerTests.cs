using GreyWolf.Reservoir;

namespace GreyWolf.Tests.Reservoir;

public sealed class TunerTests
{
    private static readonly TuningOptions Quick = new()
    {
        MaxUnits = 40,
        Search = new RunOptions { Evaluations = 40, Seed = 1 },
    };

    [Fact]
    public void Bounds_ThatTheUserCannotWiden_AreNotAnnounced()
    {
        double[] input = [.. Enumerable.Range(0, 200).Select(t => Math.Sin(t * t))];
        var data = new Dataset([new Signal("u", input)], new Signal("x", [.. input.Select(u => Math.Sin(3 * u))]));
        List<string> heard = [];
        RunOptions search = Quick.Search with { Algorithm = Algorithms.Gwo, Notify = heard.Add };

        string[] notices =
        [
            .. Enumerable
                .Range(1, 3)
                .SelectMany(seed =>
                    Tuner.Tune(data, Quick with { Search = search with { Seed = seed } }).Search.Notices
                ),
        ];

        Assert.Contains(notices, notice => notice.Contains("widen", StringComparison.Ordinal));
        Assert.Empty(heard);
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(3, false)]
    [InlineData(3, true)]
    public void TestRows_InfluenceNothing(int horizon, bool paper)
    {
        TuningResult Tune(Func<double, double> spoil)
        {
            Signal Column(string name, double[] values) =>
                new(name, [.. values[..160], .. values[160..].Select(spoil)]);
            return Tuner.Tune(
                new Dataset([Column("u", Widths.Sample(200, 0, 1))], Column("x", MackeyGlass.Series(200)), horizon),
                Quick with
                {
                    PaperSettingsOnly = paper,
                }
            );
        }

        TuningResult plain = Tune(value => value),
            spoilt = Tune(value => 1000 - 50 * value);

        // The file holds the settings, the scaling and every weight.
        Assert.Equal(Saved(plain), Saved(spoilt));
        Expect.SameRun(plain.Search, spoilt.Search);
        Assert.Equal(plain.Validation, spoilt.Validation);
        Assert.NotEqual(plain.Test, spoilt.Test);
    }

    [Fact]
    public void Workers_ChangeNothing()
    {
        Dataset data = MackeyGlass.Data(300, 5);

        Assert.Equal(
            Saved(Tuner.Tune(data, Quick)),
            Saved(Tuner.Tune(data, Quick with { Search = Quick.Search with { Workers = 3 } }))
        );
    }

    [Fact]
    public void LargerNetwork_GetsScalesOfItsOwn()
    {
        double[] fine = Widths.Sample(2000, -1, 1),
            idle = Widths.Sample(2000, -1, 1, 2);
        var data = new Dataset(
            [new("fine", fine), new("idle", idle)],
            new Signal("y", [.. fine.Select(x => Math.Sin(15 * x))])
        );

        // The one trial is the start point, whose scales are equal.
        TuningResult result = Tuner.Tune(
            data,
            new TuningOptions
            {
                MaxUnits = 520,
                Search = new RunOptions
                {
                    Evaluations = 1,
                    Seed = 1,
                    Workers = 2,
                },
            }
        );

        Assert.True(result.Network.Settings.InputScales[0] > 10 * result.Network.Settings.InputScales[1]);
        Assert.True(result.Test.R2 > 0.99);
    }

    [Fact]
    public void EveryAlgorithm_Tunes() =>
        Assert.All("auto pack cma-es gwo egwo hgwo scgwo msgwo fwgwo pso whale dragonfly random".Split(' '), name =>
        {
            TuningResult result = Tuner.Tune(
                MackeyGlass.Data(200, 5),
                Quick with
                {
                    Search = Quick.Search with { Algorithm = Algorithms.Parse(name) },
                }
            );
            Assert.Equal((name, 40), (result.Search.Algorithm, result.Search.Evaluations));
            Assert.True(result.Test.Rmse < result.Baselines["persistence"].Rmse);
        });

    [Fact]
    public void SingularFit_HasNoScore() =>
        Assert.Null(
            new Validation(MackeyGlass.Data(100, 1)).Score(new NetworkSettings { InputScales = [0] }, [0], default)
        );

    [Fact]
    public void Cancelling_KeepsTheBestSoFar()
    {
        using var stop = new CancellationTokenSource();
        TuningResult result = Tuner.Tune(
            MackeyGlass.Data(200, 1),
            Quick with
            {
                Search = new RunOptions { Evaluations = 1_000_000, Progress = new Canceller(stop) },
            },
            stop.Token
        );

        Assert.Equal(StopReason.Cancelled, result.Search.Stop);
        Assert.True(result.Test.Rmse < result.Baselines["persistence"].Rmse);
    }

    [Fact]
    public void ExampleSeries_IsTheGeneratedOne() =>
        Assert.Equal(MackeyGlass.Csv(1000), File.ReadAllText(Repository.File("examples/mackey-glass.csv")));

    private static byte[] Saved(TuningResult result)
    {
        using var file = new MemoryStream();
        result.Network.Save(file);
        return file.ToArray();
    }

    private sealed class Canceller(CancellationTokenSource stop) : IProgress<SearchProgress>
    {
        public void Report(SearchProgress value)
        {
            if (double.IsFinite(value.Value))
                stop.Cancel();
        }
    }
}
