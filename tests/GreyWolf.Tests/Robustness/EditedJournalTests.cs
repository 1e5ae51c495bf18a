namespace GreyWolf.Tests.Robustness;

public sealed class EditedJournalTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("\n", "\r", "not followed by a line feed")]
    [InlineData("\n", "", "not followed by a line feed")]
    [InlineData("\"version\":1", "\"version\":1.5", "not a line that a run writes")]
    [InlineData("0.0001", "0.0002", "its tolerance differs")]
    public void HarmfulEdit_IsRefused_AndNothingIsLost(string before, string after, string words)
    {
        string edited = Edit(before, after);

        Assert.Contains(words, Assert.Throws<JournalException>(Solve).Message, StringComparison.Ordinal);
        Assert.Equal(edited, File.ReadAllText(folder["run.jsonl"]));
    }

    [Theory]
    [InlineData("\n", " \r\n")]
    [InlineData("0.0001", "1e-4")]
    public void HarmlessEdit_Resumes(string before, string after)
    {
        Edit(before, after);

        Assert.Equal(20, Solve().Resumed);
    }

    private Result Solve() =>
        Optimizer.Minimize(Runs.Bowl, Runs.Cube, Runs.Options("random", 20) with { Journal = folder["run.jsonl"] });

    private string Edit(string before, string after)
    {
        Solve();
        string text = File.ReadAllText(folder["run.jsonl"]);
        Assert.Contains(before, text, StringComparison.Ordinal);
        return File.ReadAllText(folder.Write("run.jsonl", text.Replace(before, after, StringComparison.Ordinal)));
    }
}
