using System.Globalization;
using System.Text.Json;
using GreyWolf.Tests.Reservoir;

namespace GreyWolf.Tests.Cli;

public sealed class EsnTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(0)]
    [InlineData(4)]
    public void Predict_RepeatsTheTunedNumbers(int horizon)
    {
        string data = folder.Write("t.csv", Table());
        Assert.Equal(
            0,
            Tune(
                data,
                "--target",
                "Y",
                "--horizon",
                $"{horizon}",
                "--model",
                folder["m.json"],
                "--out",
                folder["out"]
            ).Status
        );
        string[] lines = ToolRun.Of("esn", "predict", folder["m.json"], data).Out.TrimEnd().Split('\n');
        string reordered = folder.Write(
            "r.csv",
            string.Join(
                '\n',
                Table()
                    .TrimEnd()
                    .Split('\n')
                    .Select(line => string.Join('\t', line.ToUpperInvariant().Split(',').Reverse()))
            )
        );

        Assert.Equal("day,note,same,a,b,y,prediction", lines[0]);
        Assert.StartsWith("2024-01-01,'=1+1,7,-2,", lines[1], StringComparison.Ordinal);
        Assert.Equal(
            File.ReadLines(folder["out/predictions.csv"]).Skip(1).Select(line => line.Split(',')[3]),
            lines[1..^horizon].Select(line => line.Split(',')[^1])
        );
        Assert.Equal(
            lines[1..].Select(line => double.Parse(line.Split(',')[^1], CultureInfo.InvariantCulture)),
            ToolRun
                .Of("esn", "predict", folder["m.json"], reordered, "--json")
                .Json.GetProperty("predictions")
                .EnumerateArray()
                .Select(number => number.GetDouble())
        );
        ToolRun
            .Of("esn", "predict", folder["m.json"], folder.Write("few.csv", "a,y\n1,2\n"))
            .AssertRefused("needs the column 'b'");
        ToolRun.Of("esn", "predict", data, data).AssertRefused("not a model file");
    }

    [Fact]
    public void Journal_ResumesWithoutASeedAndOnlyOnTheSameRows()
    {
        ToolRun Run(int rows, string model) =>
            ToolRun.Of(
                "esn",
                "tune",
                folder.Write("t.csv", Table(rows)),
                "--target",
                "y",
                "--inputs",
                "a,b",
                "--max-units",
                "30",
                "--evaluations",
                "20",
                "--journal",
                folder["j.jsonl"],
                "--model",
                folder[model]
            );

        Assert.Equal(0, Run(100, "first.json").Status);
        Assert.Contains("20 from the journal", Run(100, "second.json").Out, StringComparison.Ordinal);
        Assert.Equal(File.ReadAllText(folder["first.json"]), File.ReadAllText(folder["second.json"]));
        Run(90, "third.json").AssertRefused("j.jsonl");
    }

    [Fact]
    public void UselessColumns_AreLeftOutWithANotice()
    {
        ToolRun run = Tune(folder.Write("t.csv", Table()), "--target", "y", "--json");

        Assert.Equal(["a", "b"], run.Json.GetProperty("inputs").EnumerateArray().Select(name => name.GetString()));
        Assert.All(["'day': it holds dates", "'note': it holds dates, text", "'same': it is constant"], words =>
            Assert.Contains(words, run.Error, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void TargetWithZeros_HasNoMape() =>
        Assert.Equal(
            JsonValueKind.Null,
            Tune(folder.Write("t.csv", Table()), "--target", "a", "--json")
                .Json.GetProperty("test")
                .GetProperty("mape")
                .ValueKind
        );

    [Fact]
    public void WinningBaseline_IsNamed() =>
        Assert.Contains(
            "A baseline wins: linear autoregression",
            Tune(
                folder.Write("t.csv", MackeyGlass.Csv(400)),
                "--target",
                "x",
                "--horizon",
                "1",
                "--paper",
                "--max-units",
                "1"
            ).Out,
            StringComparison.Ordinal
        );

    [Fact]
    public void Report_HasItsFiguresAndKeepsNamesAsText()
    {
        Tune(
            folder.Write("t.csv", Table().Replace(",y\n", ",<script>\n", StringComparison.Ordinal)),
            "--target",
            "<script>",
            "--out",
            folder["out"]
        );
        string page = File.ReadAllText(folder["out/report.html"]);

        Assert.Equal(4, page.Split("<svg").Length - 1);
        Assert.Contains("Predicting &lt;script&gt;", page, StringComparison.Ordinal);
        Assert.DoesNotContain("<script", page, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(100, "", "needs --target")]
    [InlineData(100, "--target sane", "Did you mean 'same'?")]
    [InlineData(100, "--target same --inputs a", "'same' is constant")]
    [InlineData(100, "--target y --inputs a,note", "Row 2, column 'note' holds '=1+1'")]
    [InlineData(100, "--target y --inputs a,Y", "only with a horizon")]
    [InlineData(100, "--target y --horizon 2147483647", "too few rows")]
    [InlineData(100, "--target y --sheet 1", "not a workbook")]
    [InlineData(100, "--target y --inputs a --model DATA", "never overwritten")]
    [InlineData(24, "--target y", "too few rows: 24, but tuning and testing need at least 25")]
    public void BadInput_IsRefused(int rows, string args, string words)
    {
        string data = folder.Write("t.csv", Table(rows));

        Tune(
                data,
                [.. args.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word == "DATA" ? data : word)]
            )
            .AssertRefused(words);
    }

    [Fact]
    public void FewestRows_Suffice() =>
        Assert.Equal(
            0,
            Tune(folder.Write("t.csv", Table(27)), "--target", "y", "--horizon", "1", "--out", folder["out"]).Status
        );

    [Fact]
    public void ElNino_BeatsItsBaselines()
    {
        JsonElement json = ToolRun
            .Of(
                "esn",
                "tune",
                Repository.Shared("data/el-nino.csv"),
                "--target",
                "temperature",
                "--horizon",
                "1",
                "--seed",
                "1",
                "--json"
            )
            .Json;

        Assert.Equal(1.164, Rmse(json.GetProperty("baselines"), "persistence"), 0.0005);
        Assert.InRange(Rmse(json, "test"), 0.3, 0.5);
    }

    [Fact]
    public void PowerPlant_BeatsItsBaselines()
    {
        JsonElement json = ToolRun
            .Of(
                "esn",
                "tune",
                Repository.Shared("data/power-plant.xlsx"),
                "--target",
                "PE",
                "--max-units",
                "300",
                "--evaluations",
                "150",
                "--seed",
                "1",
                "--json"
            )
            .Json;

        Assert.Equal(16.997, Rmse(json.GetProperty("baselines"), "mean"), 0.0005);
        Assert.Equal(4.662, Rmse(json.GetProperty("baselines"), "linear"), 0.0005);
        Assert.InRange(Rmse(json, "test"), 3, 4.15);
    }

    private static double Rmse(JsonElement parent, string name) =>
        parent.GetProperty(name).GetProperty("rmse").GetDouble();

    private static ToolRun Tune(string data, params string[] args) =>
        ToolRun.Of([
            "esn",
            "tune",
            data,
            "--seed",
            "1",
            "--evaluations",
            "20",
            .. args.Contains("--max-units") ? args : [.. args, "--max-units", "30"],
        ]);

    private static string Table(int rows = 100) =>
        "day,note,same,a,b,y\n"
        + string.Concat(
            Widths
                .Sample(rows, 0, 3)
                .Select(
                    (b, row) =>
                        Names.Invariant(
                            $"{new DateOnly(2024, 1, 1).AddDays(row):yyyy-MM-dd},=1+1,7,{row % 5 - 2},{b},{Math.Sin(b) + row % 5}\n"
                        )
                )
        );
}
