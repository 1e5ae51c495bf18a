using System.Text;
using System.Text.Json.Nodes;
using GreyWolf.Reservoir;

namespace GreyWolf.Tests.Reservoir;

public sealed class NetworkTests
{
    private static readonly Signal[] Series = [new("x", MackeyGlass.Series(300))];
    private static readonly string Sample = File.ReadAllText(
        Repository.File("tests/GreyWolf.Tests/Compatibility/model-version-1.json")
    );

    [Fact]
    public void Seed_FixesTheNetwork()
    {
        Expect.SameBits(Fit(1).Predict(Series), Fit(1).Predict(Series));
        Assert.NotEqual(Fit(1).Predict(Series), Fit(2).Predict(Series));
    }

    [Fact]
    public void Memory_RecallsAnEarlierRow()
    {
        double[] noise = Widths.Sample(1003, -1, 1);
        Signal input = new("u", noise[3..]),
            earlier = new("y", noise[..^3]);
        var settings = new NetworkSettings { Units = 60, InputScales = [0.1] };
        double? R2(NetworkSettings with) =>
            Accuracy
                .Of(
                    noise.AsSpan(800..1000),
                    EchoStateNetwork.Fit(new Dataset([input], earlier).Take(800), with).Predict([input]).AsSpan(800)
                )
                .R2;

        Assert.True(R2(settings) > 0.95);
        Assert.True(R2(settings with { SpectralRadius = 0 }) < 0.05);
    }

    [Fact]
    public void Forecast_IgnoresLaterRows() =>
        Expect.SameBits(Fit(1).Predict(Series)[..100], Fit(1).Predict([new("x", MackeyGlass.Series(100))]));

    [Fact]
    public void SingularFit_AsksForARidge() =>
        Assert.Throws<ArithmeticException>(() =>
            EchoStateNetwork.Fit(MackeyGlass.Data(50, 1), new NetworkSettings { Ridge = 0, InputScales = [0] })
        );

    [Fact]
    public void BadArguments_AreRefused()
    {
        Expect.Refused("'x' is missing", () => Fit(1).Predict([new("y", [1.0])]));
        Expect.Refused("Value 2 of the column 'x' is NaN", () => Fit(1).Predict([new("x", [1, double.NaN])]));
        Expect.Refused("has 1 rows, but 300", () => new Dataset([new("u", [1.0])], Series[0]));
        Expect.Refused("only with a horizon", () => new Dataset(Series, Series[0]));
        Expect.Refused("Leak must be above 0", () => new NetworkSettings { Leak = 0 });
        Expect.Refused("InputScales needs one number", () =>
            EchoStateNetwork.Fit(MackeyGlass.Data(50, 1), new NetworkSettings { InputScales = [1, 2] })
        );
    }

    [Fact]
    public void Accuracy_FollowsItsFormulas()
    {
        Assert.Equal(new Accuracy(Math.Sqrt(2.5), 1.5, 50, -1.5), Accuracy.Of([2, 4], [3, 2]));
        Assert.Equal(new Accuracy(1, 1, null, null), Accuracy.Of([0, 0], [1, -1]));
    }

    [Fact]
    public void SavedNetwork_GivesTheSameBits()
    {
        using var file = new MemoryStream();
        Fit(1).Save(file);
        file.Position = 0;

        Expect.SameBits(Fit(1).Predict(Series), EchoStateNetwork.Load(file).Predict(Series));
    }

    // The expected numbers come from the state equation, applied to the file's weights by a separate program.
    [Fact]
    public void FormatVersion1_KeepsItsMeaning() =>
        Assert.Equal(
            [10.696894158349323, 15.098228175856839, 42.06499305375014],
            Load(Sample).Predict([new("b", [10, 30, 20]), new("a", [1, 2, 4])]),
            (a, b) => Math.Abs(a - b) < 1e-12
        );

    [Theory]
    [InlineData("version", "3", "format version 3")]
    [InlineData("version", "2", "'lagWeights'")]
    [InlineData("lagWeights", "[1]", "'lagWeights'")]
    [InlineData("format", "\"other\"", "not a model file")]
    [InlineData("offsets", "[0, 3]", "'offsets'")]
    [InlineData("offsets", "[-1, 0]", "'offsets'")]
    [InlineData("readout", "[1, 2]", "'readout'")]
    [InlineData("readout", "null", "damaged")]
    [InlineData("inputs", "[null, null]", "'inputs'")]
    [InlineData("inputWeights", "[null, [], []]", "'inputWeights'")]
    [InlineData("recurrentWeights", "[[1, 2, 3], [1, 2, 1e999]]", "damaged")]
    [InlineData("settings", "{}", "damaged")]
    public void DamagedField_IsRefused(string field, string value, string words)
    {
        JsonNode model = JsonNode.Parse(Sample)!;
        model[field] = JsonNode.Parse(value);

        Assert.Contains(
            words,
            Assert.Throws<InvalidDataException>(() => Load(model.ToJsonString())).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void CutOrInflatedFile_IsRefused() =>
        Assert.All(
            [
                "",
                "null",
                new string('[', 10_000),
                Sample[..^20],
                Sample.Replace("\"units\": 3", "\"units\": 2000000000", StringComparison.Ordinal),
            ],
            text => Assert.Throws<InvalidDataException>(() => Load(text))
        );

    private static EchoStateNetwork Fit(long seed) =>
        EchoStateNetwork.Fit(
            MackeyGlass.Data(300, 2),
            new NetworkSettings
            {
                Units = 30,
                Leak = 0.6,
                Seed = seed,
            }
        );

    private static EchoStateNetwork Load(string text) =>
        EchoStateNetwork.Load(new MemoryStream(Encoding.UTF8.GetBytes(text)));
}
