using System.Text.Json;
using GreyWolf.Reservoir;
using GreyWolf.Tests.Cli;

namespace GreyWolf.Tests.Reservoir;

public sealed class ForecastMixTests
{
    [Theory]
    [InlineData(0.001, 1, 0, 0)]
    [InlineData(1, 1, 0.5, 0.8)]
    [InlineData(1, 0.001, 1, 1)]
    public void Share_FollowsTheErrors(double networkError, double linearError, double least, double most)
    {
        double[] network = Widths.Sample(300, -networkError, networkError);
        double[] linear = Widths.Sample(300, -linearError, linearError, 2);
        Assert.InRange(ForecastMix.Choose(new double[300], network, linear).Share, least, most);
    }

    [Fact]
    public void MixedNetwork_PredictsTheMixAndIsSavedWhole()
    {
        Signal[] columns = [new("u", Widths.Sample(200, 0, 1)), new("x", MackeyGlass.Series(200))];
        var split = new Split(new Dataset(columns, columns[1], 2));
        EchoStateNetwork network = split.Fit(new NetworkSettings { Units = 10 });
        var autoregression = new Autoregression(split);
        using var file = new MemoryStream();
        autoregression.MixInto(network, 0.3).Save(file);
        file.Position = 0;

        Assert.Equal(
            network.Predict(columns).Zip(autoregression.Predict(), (first, second) => 0.7 * first + 0.3 * second),
            EchoStateNetwork.Load(file).Predict(columns),
            (a, b) => Math.Abs(a - b) < 1e-9
        );
    }

    // By hand: the unit's state is 0, and z = (x − 10) / 2, so y = 10 + 2·(0.5 + 0.25·z + z(t) − 0.5·z(t−1)).
    [Fact]
    public void FormatVersion2_KeepsItsMeaning()
    {
        using FileStream file = File.OpenRead(
            Repository.File("tests/GreyWolf.Tests/Compatibility/model-version-2.json")
        );
        Assert.Equal([12.5, 15, 4], EchoStateNetwork.Load(file).Predict([new("x", [12, 14, 6])]));
    }

    [Theory]
    [InlineData("sunspots", "sunspots", 1)]
    [InlineData("sunspots", "sunspots", 2)]
    [InlineData("sunspots", "sunspots", 3)]
    [InlineData("el-nino", "temperature", 2)]
    public void Series_IsForecastAboutAsWellAsByTheAutoregression(string file, string target, int seed)
    {
        string data = Repository.Shared($"data/{file}.csv");
        JsonElement json = ToolRun
            .Of("esn", "tune", data, "--target", target, "--horizon", "1", "--seed", $"{seed}", "--json")
            .Json;
        double linear = json.GetProperty("baselines").GetProperty("autoregression").GetProperty("rmse").GetDouble();
        Assert.InRange(json.GetProperty("test").GetProperty("rmse").GetDouble(), 0, 1.03 * linear);
    }
}
