using System.Text.Json;

namespace GreyWolf.Tests.Cli;

/// <summary>Files that release 1.0 misread or refused, through the tool.</summary>
public sealed class TableFaultTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("mark-from-text-column", 6.75, null)]
    [InlineData("autosum-row", 10.5, "Left out row 5")]
    [InlineData("total-then-average", 10.5, "Left out 2 rows, 5 to 6")]
    [InlineData("note-after-blank", 10.5, "Left out row 6")]
    [InlineData("commented-out-row", 7, "Left out row 3")]
    [InlineData("units-row-with-1", 10.5, "Left out row 2")]
    [InlineData("ditto-marks", 16, null)]
    [InlineData("space-separated", 10.5, null)]
    [InlineData("comment-with-comma", 10.5, "Left out row 1")]
    [InlineData("scope-preamble", 10.5, "begins in row 5")]
    [InlineData("params-above", 10.5, "begins in row 4")]
    [InlineData("cover-sheet", 10.5, "Reading the sheet")]
    [InlineData("numpy-header", 6, null)]
    [InlineData("numeric-header", 10.5, null)]
    [InlineData("fortran-d", 3.003, null)]
    [InlineData("percent-csv", 0.875, "per cent")]
    [InlineData("currency-csv", 1220.5, null)]
    [InlineData("dates-as-time", 14, "days since 2024-01-01")]
    [InlineData("duration-cells", 180, "seconds")]
    [InlineData("no-header", 10.5, null, "columns = ['x', 'y']")]
    [InlineData("cp1251", 6, null, "encoding = 'windows-1251'")]
    public void Table_GivesItsSum(string name, double sum, string? notice, string key = "")
    {
        JsonElement result = ToolRun.Of("eval", Problem(name, key), "--at=0", "--json").Json;

        Assert.Equal(sum, result.GetProperty("value").GetDouble(), 1e-12);
        string[] notices =
        [
            .. result.GetProperty("notices").EnumerateArray().Select(sentence => sentence.GetString()!),
        ];
        if (notice is null)
            Assert.Empty(notices);
        else
            Assert.Contains(notice, Assert.Single(notices), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("space-separated-glued", "x, y.")]
    [InlineData("space-separated-glued", "split at spaces, with the header in row 1")]
    [InlineData("no-header", "columns = ")]
    [InlineData("cp1251", "encoding = ")]
    [InlineData("ods", "OpenDocument")]
    [InlineData("uncached-formula", "formula whose result was not saved")]
    [InlineData("gaps-in-data", "missing = \"skip\"")]
    [InlineData("gaps-in-data", "needs \"skip\" or \"refuse\"", "missing = 'drop'")]
    [InlineData("gaps-in-data", "no encoding 'klingon'", "encoding = 'klingon'")]
    [InlineData("gaps-in-data", "the number of a row", "first_row = 0")]
    [InlineData("gaps-in-data", "rows are 1 to 61", "first_row = 99")]
    [InlineData("gaps-in-data", "'columns' names 3", "columns = ['x', 'y', 'z']")]
    public void Refusal_NamesTheCause(string name, string words, string key = "") =>
        ToolRun.Of("eval", Problem(name, key), "--at=1").AssertRefused(words);

    [Fact]
    public void Gaps_AreSkippedAndCounted()
    {
        JsonElement result = ToolRun
            .Of("solve", Problem("gaps-in-data", "missing = 'skip'"), "--seed", "1", "--json")
            .Json;

        Assert.Equal(1.49876, result.GetProperty("variables").GetProperty("slope").GetDouble(), 1e-5);
        Assert.StartsWith(
            "Left out 8 rows, 27 to 34",
            result.GetProperty("notices")[0].GetString(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Series_TakesTheOptions_AndNamesAnEmptyRow()
    {
        var lines = Enumerable
            .Range(1, 200)
            .Select(row =>
                row switch
                {
                    50 => "",
                    70 => "NA;1",
                    _ => $"{row * row % 17};{row % 7}",
                }
            );
        string path = folder.Write("t.csv", string.Join('\n', lines));
        string[] command =
        [
            "esn",
            "tune",
            path,
            "--target",
            "y",
            "--horizon",
            "1",
            "--evaluations",
            "2",
            "--max-units",
            "20",
            "--json",
        ];

        ToolRun.Of(command).AssertRefused("--columns x,y");
        string notices = ToolRun
            .Of([.. command, "--columns", "x,y", "--missing", "skip"])
            .Json.GetProperty("notices")
            .ToString();

        Assert.All(["row 50: empty", "row 70: a gap", "forecast"], words =>
            Assert.Contains(words, notices, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void ProgramOutput_MayHaveFortransExponent()
    {
        var values = new ProgramOutput[1];

        Assert.Null(ResultLine.Read("0.2D-02", [new("value", null)], values));
        Assert.Equal([0.002], values[0].Numbers);
    }

    private string Problem(string name, string key)
    {
        string source = Path.GetDirectoryName(
            Repository.File($"tests/GreyWolf.Tests/Cli/TableFaults/{name}/problem.toml")
        )!;
        foreach (string file in Directory.GetFiles(source))
            File.Copy(file, folder[Path.GetFileName(file)]);
        File.AppendAllText(folder["problem.toml"], "\n" + key);
        return folder["problem.toml"];
    }
}
