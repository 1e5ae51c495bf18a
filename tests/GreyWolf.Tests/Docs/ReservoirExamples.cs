using GreyWolf.Reservoir;

namespace GreyWolf.Tests;

public sealed class ReservoirExamples
{
    [Fact]
    public void FitThenTune()
    {
        var wave = new Signal("level", [.. Enumerable.Range(0, 500).Select(t => Math.Sin(0.2 * t))]);
        var data = new Dataset(inputs: [wave], target: wave, horizon: 5);

        var network = EchoStateNetwork.Fit(
            data,
            new NetworkSettings
            {
                Units = 100,
                Leak = 0.5,
                Seed = 1,
            }
        );
        double fiveAhead = network.Predict([wave])[^1];

        var tuned = Tuner.Tune(
            data,
            new TuningOptions
            {
                MaxUnits = 50,
                Search = new RunOptions { Seed = 1, Workers = 2 },
            }
        );
        Console.WriteLine($"{tuned.Test.Rmse} against {tuned.Baselines["persistence"].Rmse}");

        Assert.Equal(Math.Sin(0.2 * 504), fiveAhead, 0.01);
        Assert.True(tuned.Test.Rmse < 0.001);
    }
}
