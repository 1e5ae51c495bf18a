using GreyWolf.Tests.Cli;

namespace GreyWolf.Tests;

/// <summary>A journal that release 1.0 made with seed 5, on a table whose per cent and currency columns it took for text.</summary>
public sealed class StoredTuningTests : IDisposable
{
    private static readonly string Table = File.ReadAllText(Sample("tuning-1.0.csv"));
    private static readonly string Journal = File.ReadAllText(Sample("journal-tuning-1.0.jsonl"));
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("13%", "--seed", "5")]
    [InlineData("13%")]
    [InlineData("")]
    public void Journal_ResumesWithItsOwnSeedAndColumns(string cell, params string[] args)
    {
        folder.Write("j.jsonl", Journal);
        ToolRun run = Tune(Table.Replace("13%", cell, StringComparison.Ordinal), args);

        Assert.Equal(8, run.Json.GetProperty("resumed").GetInt32());
        Assert.Equal(5, run.Json.GetProperty("seed").GetInt32());
        Assert.Equal("a", Assert.Single(run.Json.GetProperty("inputs").EnumerateArray()).GetString());
        Assert.Contains("'price': it holds per cents or amounts", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void GapInAPerCentColumn_StopsNoCommandThatRan()
    {
        ToolRun run = Tune(Table.Replace("13%", "", StringComparison.Ordinal), "--seed", "1");

        Assert.Equal("a", Assert.Single(run.Json.GetProperty("inputs").EnumerateArray()).GetString());
        Assert.Contains("name it in --inputs", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void AnotherSeed_IsRefusedAndChangesNothing()
    {
        folder.Write("j.jsonl", Journal);
        ToolRun run = Tune(Table, "--seed", "6");

        Assert.Equal(2, run.Status);
        Assert.Contains("holds trials of seed 5", run.Error, StringComparison.Ordinal);
        Assert.Equal(Journal, File.ReadAllText(folder["j.jsonl"]));
    }

    [Fact]
    public void NewJournal_HasEveryColumnAndKeepsItsSeed()
    {
        Assert.Equal(3, Tune(Table, "--seed", "1").Json.GetProperty("inputs").GetArrayLength());
        Assert.Contains("holds trials of seed 1", Tune(Table, "--seed", "2").Error, StringComparison.Ordinal);
        Assert.Equal(3, Tune(Table).Json.GetProperty("inputs").GetArrayLength());
    }

    private static string Sample(string name) => Repository.File($"tests/GreyWolf.Tests/Compatibility/{name}");

    private ToolRun Tune(string table, params string[] args) =>
        ToolRun.Of([
            "esn",
            "tune",
            folder.Write("t.csv", table),
            .. "--target y --max-units 10 --evaluations 8 --json --journal".Split(' '),
            folder["j.jsonl"],
            .. args,
        ]);
}
