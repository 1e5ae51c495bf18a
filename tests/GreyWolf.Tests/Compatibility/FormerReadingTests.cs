using System.Text.Json;
using GreyWolf.Tests.Cli;

namespace GreyWolf.Tests;

/// <summary>Release 1.0 read hgwo and scgwo in ways that are now settings. Its journals go on as they began.</summary>
public sealed class FormerReadingTests : IDisposable
{
    private const string FormerScgwo = "scgwo:move=adaptive:mutation=cauchy";
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("hgwo", "hgwo:move=centroid")]
    [InlineData("scgwo", FormerScgwo)]
    public void BrokenRunOf10_EndsOnTheBitsOf10(string name, string former)
    {
        string[] whole = Sample(name);
        string journal = Journal(whole[..76]);

        ToolRun run = Solve(name, journal);

        Assert.Equal(whole, File.ReadAllLines(journal));
        Assert.Equal((former, 75), AlgorithmAndResumed(run));
        Assert.Contains($"release 1.0's {name}, so the run goes on as {former}", run.Error, StringComparison.Ordinal);
        Assert.Equal((former, 90), AlgorithmAndResumed(Solve(name, journal)));
    }

    [Fact]
    public void JournalOf10_WithAnotherBudget_GoesOnFromItsBestWithTodaysReading()
    {
        string journal = Journal(Sample("scgwo"));

        ToolRun run = Solve("scgwo", journal, evaluations: 200);

        Assert.Equal(("scgwo", 90), AlgorithmAndResumed(run));
        Assert.Equal(Sample("scgwo"), File.ReadLines(journal).Take(91));
    }

    [Theory]
    [InlineData("scgwo", 5)]
    [InlineData("scgwo", 50)]
    [InlineData(FormerScgwo, 50)]
    public void JournalOfToday_NeverChangesTheAlgorithmAskedFor(string begunWith, int kept)
    {
        Solve(begunWith, folder["begun.jsonl"]);
        string journal = Journal(File.ReadAllLines(folder["begun.jsonl"])[..(kept + 1)]);

        Assert.Equal(("scgwo", kept), AlgorithmAndResumed(Solve("scgwo", journal)));
    }

    private static string[] Sample(string name) =>
        File.ReadAllLines(Repository.File($"tests/GreyWolf.Tests/Compatibility/journal-{name}-1.0.jsonl"));

    private static (string?, int) AlgorithmAndResumed(ToolRun run)
    {
        JsonElement json = run.Json;
        return (json.GetProperty("algorithm").GetString(), json.GetProperty("resumed").GetInt32());
    }

    private static ToolRun Solve(string algorithm, string journal, int evaluations = 90) =>
        ToolRun.Of([
            .. $"solve rosenbrock --dimension 2 --population 3 --seed 1 --json --evaluations {evaluations}".Split(' '),
            .. (string[])["--algorithm", algorithm, "--journal", journal],
        ]);

    private string Journal(string[] lines) => folder.Write("run.jsonl", string.Join('\n', lines) + '\n');
}
