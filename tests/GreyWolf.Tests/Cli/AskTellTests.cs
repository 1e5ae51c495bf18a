using System.Text.Json;

namespace GreyWolf.Tests.Cli;

public sealed class AskTellTests : IDisposable
{
    private const string Header = "temperature,hours,solvent,yield,purity\n";
    private readonly ScratchFolder folder = new();
    private string problem = Repository.File("examples/coupling.toml");

    private string Journal => folder["lab.jsonl"];

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Ask_PrintsATableThatTellTakesBack()
    {
        string[] lines = Ask("--count", "3").Out.TrimEnd().Split('\n');
        Assert.Equal(Header, lines[0] + "\n");

        JsonElement told = Tell($"{Header}{lines[3][..^1]}71.5,96\n{lines[1]}\n{lines[2][..^1]}FAILED,\n").Json;

        Assert.Equal((2, 1, 1), (Count(told, "added"), Count(told, "failures"), Count(told, "pending")));
        Assert.Equal(71.5, told.GetProperty("value").GetDouble());
        Assert.Equal($"{Header}{lines[1]}\n", Ask().Out);
        Assert.Equal(2, Ask("--new", "--count", "2", "--json").Json.GetProperty("points").GetArrayLength());
    }

    [Fact]
    public void ASpreadsheetsCopy_IsTheSameTable()
    {
        Tell(Header + "60.5,4.25,water,61.5,97.2\n80,4,toluene,74.8,93.1\n");

        JsonElement told = Tell(
            "\uFEFFRound 1\r\n\r\nYield;Note;Solvent;Purity;Hours;Temperature\r\n74,80;;Toluene;93,10;4,00;80,00\r\n61,50;cloudy;water ;97,20;4,25;60,50\r\n"
        ).Json;

        Assert.Equal((0, 2), (Count(told, "added"), Count(told, "known")));
    }

    [Theory]
    [InlineData("160,4,water,1,1", "Row 3, column 'temperature' holds '160', but the variable is from 20 to 100.")]
    [InlineData(",4,water,1,1", "Row 3, column 'temperature' is empty")]
    [InlineData("60,4.1,water,1,1", "Row 3, column 'hours' holds '4.1'")]
    [InlineData("60,01.05.2026,water,1,1", "Row 3, column 'hours' holds '01.05.2026'")]
    [InlineData("60,4,wine,1,1", "Row 3, column 'solvent' holds 'wine'")]
    [InlineData("60,4,water,7o,1", "Row 3, column 'yield' holds '7o', but a number is needed.")]
    [InlineData("60,4,water,1,#DIV/0!", "Row 3, column 'purity' holds '#DIV/0!'")]
    [InlineData("30,2,water,58,96", "Row 3 gives yield = 58, purity = 96, but the journal has yield = 85, purity = 96")]
    public void ABadRow_IsRefusedWithItsPlace(string row, string expected)
    {
        Tell(Header + "30,2,water,85,96\n");
        byte[] before = File.ReadAllBytes(Journal);

        Tell($"{Header}50,3,ethanol,60,99\n{row}\n").AssertRefused(expected);

        Assert.Equal(before, File.ReadAllBytes(Journal));
    }

    [Fact]
    public void AHalfFilledRow_Waits()
    {
        ToolRun run = Tell(Header + "30,2,water,85,\n");

        Assert.Equal(0, Count(run.Json, "evaluations"));
        Assert.Contains("Row 2 has no 'purity' yet", run.Error);
    }

    [Fact]
    public void Texts_StayTextsAndAreNeverTakenForSummaries()
    {
        Use(
            """
            maximize = "y"
            [variables]
            pool = { choices = ["max", "mean", "total", "=1+1", "007", "none", "a, b", "#3"] }
            kind = { choices = ["n", "sum"] }
            [experiment]
            outputs = ["y"]
            """
        );
        string[] lines = Ask("--count", "20").Out.TrimEnd().Split('\n');
        Assert.Contains("'=1+1,n,", lines);

        string half = string.Join('\n', lines.Select((line, i) => i % 2 == 1 ? line + "5" : line));
        Assert.Equal(8, Count(Tell(half).Json, "added"));
        string whole = string.Join('\n', lines.Select((line, i) => i > 0 ? line + "5" : line));
        JsonElement told = Tell(whole.Replace("007", "7", StringComparison.Ordinal)).Json;
        Assert.Equal((8, 8, 0), (Count(told, "added"), Count(told, "known"), Count(told, "pending")));
    }

    [Fact]
    public void ListsAndOrderings_HaveAColumnForEachPlace()
    {
        Use(
            """
            minimize = "time + sum(w)"
            [variables]
            w = { min = 0, max = 1, count = 2 }
            jobs = { order = ["cut", "weld"] }
            [experiment]
            outputs = ["time"]
            """
        );
        const string header = "w[1],w[2],jobs[1],jobs[2],time\n";

        Assert.StartsWith(header, Ask().Out);
        Assert.Equal(3.75, Tell(header + "0.25,0.5,weld,cut,3\n").Json.GetProperty("value").GetDouble());
        Tell(header + "0,0,cut,cut,3\n").AssertRefused("Row 2 has an item of the ordering 'jobs' twice.");
    }

    [Theory]
    [InlineData("minimize = \"(x - 0.123)^2\"\n[variables]\nx = { min = 0, max = 1 }", "x\n0.123\n0.9\n", 0)]
    [InlineData(
        "minimize = \"2 * value\"\nnoisy = false\n[variables]\nx = { min = 0, max = 1 }\n[program]\ncommand = [\"echo\", \"5\"]",
        "x,value\n0.123,1.5\n0.9,4\n",
        3
    )]
    public void Solve_GoesOnFromWhatWasTold(string file, string table, double best)
    {
        ProgramFolder.Require("echo");
        Use(file);
        Tell(table);

        JsonElement solved = ToolRun.Of("solve", problem, "--journal", Journal, "--evaluations", "6", "--json").Json;

        Assert.Equal((2, 6), (Count(solved, "resumed"), Count(solved, "evaluations")));
        Assert.Equal(best, solved.GetProperty("value").GetDouble());
    }

    [Fact]
    public void SeveralObjectives_GiveTheFrontOfTheReadings()
    {
        Use(
            """
            minimize = ["cost"]
            maximize = ["strength"]
            [variables]
            x = { min = 0, max = 9 }
            [experiment]
            outputs = ["cost", "strength"]
            """
        );

        JsonElement told = Tell("x,cost,strength\n1,1,2\n2,3,1\n3,4,8\n4,failed,\n").Json;

        Assert.Equal(
            [1, 3],
            told.GetProperty("front").EnumerateArray().Select(point => Count(point.GetProperty("variables"), "x"))
        );
        Assert.Equal(3, Ask("--count", "2").Out.TrimEnd().Split('\n').Length);
    }

    [Fact]
    public void OtherCommands_PointToAskAndTell()
    {
        const string advice = "Use 'greywolf ask' and 'greywolf tell'.";
        ToolRun.Of("solve", problem, "--journal", Journal).AssertRefused(advice);
        ToolRun.Of("eval", problem, "--at=60,4,water").AssertRefused(advice);
        Assert.False(File.Exists(Journal));
    }

    [Theory]
    [InlineData("outputs = [\"yeild\"]", "The formulas use 'yield', which is no variable, definition or output.")]
    [InlineData("outputs = [\"yield\", \"x\"]", "'x' cannot be an output: it is a variable.")]
    [InlineData("outputs = []", "a list of names")]
    [InlineData("outputs = [\"yield\"]\n[program]\ncommand = [\"a\"]", "[program] or [experiment], not both")]
    public void ABadSection_IsRefused(string section, string expected)
    {
        Use($"maximize = \"yield\"\n[variables]\nx = {{ min = 0, max = 1 }}\n[experiment]\n{section}");

        Ask().AssertRefused(expected);
    }

    [Fact]
    public void AStoredJournalOfAnExperiment_OpensWhole()
    {
        problem = Repository.File("tests/GreyWolf.Tests/Compatibility/experiment-1.1.toml");
        File.Copy(Repository.File("tests/GreyWolf.Tests/Compatibility/journal-experiment-1.1.jsonl"), Journal);

        JsonElement told = Tell(Header + "40,8,water,38,98.4\n").Json;

        Assert.Equal(
            (1, 5, 1, 2),
            (Count(told, "known"), Count(told, "evaluations"), Count(told, "failures"), Count(told, "pending"))
        );
        Assert.Equal(65.1, told.GetProperty("value").GetDouble());
    }

    private static int Count(JsonElement json, string field) => json.GetProperty(field).GetInt32();

    private void Use(string text) => problem = folder.Write("lab.toml", text);

    private ToolRun Ask(params string[] options) =>
        ToolRun.Of(["ask", problem, "--journal", Journal, "--seed", "1", .. options]);

    private ToolRun Tell(string table) =>
        ToolRun.Of("tell", problem, "--journal", Journal, folder.Write("results.csv", table), "--json");
}
