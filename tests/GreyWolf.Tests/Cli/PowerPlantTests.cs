using System.Text.Json;
using GreyWolf.Cli;

namespace GreyWolf.Tests.Cli;

public sealed class PowerPlantTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Data_GiveSixModelsWithTimesAndFigures()
    {
        ToolRun run = ToolRun.Of(
            "reproduce",
            "msgwo",
            "--runs",
            "1",
            "--seed",
            "1",
            "--data",
            Data(),
            "--json",
            "--out",
            folder["out"]
        );
        JsonElement[] models = [.. run.Json.GetProperty("power_plant").GetProperty("models").EnumerateArray()];
        JsonElement tuned = ToolRun
            .Of("esn", "tune", Data(), "--target", "PE", "--paper", "--max-units", "40", "--seed", "1", "--json")
            .Json;

        Assert.Equal(6, models.Length);
        Assert.Equal(2.1988, models[5].GetProperty("published_rmse").GetDouble());
        Assert.Equal(Rmse(tuned.GetProperty("test")), Rmse(models[5]));
        Assert.Equal(Rmse(tuned.GetProperty("baselines").GetProperty("lstm")), Rmse(models[0]));
        Assert.All(models[3..], model => Assert.True(model.GetProperty("seconds").GetDouble() > 0));
        Assert.Equal(6, Directory.GetFiles(folder["out/figures"], "errors-*").Length);
        Assert.Equal(6, Directory.GetFiles(folder["out/figures"], "predictions-*").Length);
        Assert.Contains("The file has 40 rows", File.ReadAllText(folder["out/report.html"]), StringComparison.Ordinal);

        static double Rmse(JsonElement scores) => scores.GetProperty("rmse").GetDouble();
    }

    [Fact]
    public void WithoutData_ItSaysWhereToGetThem()
    {
        using var text = new StringWriter();
        PowerPlantReport.Print(text, PowerPlantStudy.Read(null, TextWriter.Null));
        Assert.Contains("https://doi.org/10.24432/C5002N", text.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Interruption_LeavesNoHalfTunedModel()
    {
        var terminal = new Terminal(TextWriter.Null, TextWriter.Null);
        PowerPlantStudy study = PowerPlantStudy
            .Read(Data(), TextWriter.Null)
            .Run(1, 1, terminal, new CancellationToken(true));
        Assert.All(study.Rows, row => Assert.Null(row.Ours));
    }

    [Fact]
    public void WrongPaperOrTable_IsRefused()
    {
        ToolRun.Of("reproduce", "egwo", "--data", Data()).AssertRefused("only msgwo");
        ToolRun.Of("reproduce", "msgwo", "--data", folder.Write("t.csv", "a,b\n1,2\n")).AssertRefused("'AT'");
    }

    private string Data() =>
        folder.Write(
            "plant.csv",
            "AT,V,AP,RH,PE\n"
                + string.Concat(
                    Enumerable
                        .Range(0, 40)
                        .Select(i => $"{i * 7 % 31},{i % 9},{i % 5},{i % 4},{480 - 2 * (i * 7 % 31) + i % 3}\n")
                )
        );
}
