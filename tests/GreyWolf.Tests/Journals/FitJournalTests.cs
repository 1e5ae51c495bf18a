using System.Text.Json;
using GreyWolf.Tests.Cli;

namespace GreyWolf.Tests;

public sealed class FitJournalTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    private RunOptions Options =>
        new()
        {
            Seed = 1,
            Evaluations = 400,
            Journal = folder["fit.jsonl"],
        };

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(40)]
    [InlineData(257)]
    [InlineData(400)]
    public void CutJournal_ResumesToTheSameFit_WithNoCallRepeated(int kept)
    {
        SearchSpace space = Decay.Space.WithStart(4, 1, 0);
        Result whole = Optimizer.Fit(Decay.Residuals, space, Options);
        Cut(kept);
        int calls = 0;
        double[] Counted(double[] p)
        {
            calls++;
            return Decay.Residuals(p);
        }

        Decay.ExpectSameFit(whole, Optimizer.Fit(Counted, space, Options));
        Assert.Equal(400 - kept, calls);
    }

    [Fact]
    public void LargeTable_IsComputedAgain_AndNotStored()
    {
        double[] x = [.. Enumerable.Range(0, 2000).Select(row => row / 200.0)];
        double[] y = [.. x.Select(at => Decay.Model(at, [5, 0.5, 1]) + 0.01 * Math.Sin(999 * at))];
        Result whole = Optimizer.Fit(Decay.Model, x, y, Decay.Space, Options);
        Assert.InRange(new FileInfo(Options.Journal!).Length, 0, 400 * 200);
        Cut(100);
        Decay.ExpectSameFit(whole, Optimizer.Fit(Decay.Model, x, y, Decay.Space, Options));
    }

    [Fact]
    public void StoredJournalWithResiduals_OpensWhole()
    {
        File.Copy(Sample("journal-residuals.jsonl"), Options.Journal!);
        Result result = Optimizer.Fit(Decay.Residuals, Decay.Space.WithStart(4, 1, 0), Options);
        Assert.Equal(12, result.Resumed);
        Assert.NotNull(result.Fit!.StandardError("rate"));

        var entry = new JournalEntry(Decay.Space);
        entry.Read(System.Text.Encoding.UTF8.GetBytes(File.ReadLines(Options.Journal!).ElementAt(1)));
        Assert.Equal(Decay.Residuals([4, 1, 0]), entry.Residuals.ToArray(), (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [Theory]
    [InlineData(30)]
    [InlineData(400)]
    public void JournalOfAFitWithoutResiduals_OpensWhole(int budget)
    {
        File.Copy(Sample("journal-fit-1.0.jsonl"), Options.Journal!);
        JsonElement json = ToolRun
            .Of("solve", Sample("fit-1.0.toml"), "--evaluations", $"{budget}", "--journal", Options.Journal!, "--json")
            .Json;
        Assert.Equal(30, json.GetProperty("resumed").GetInt32());
        Assert.Equal(budget, json.GetProperty("evaluations").GetInt32());
        Assert.InRange(json.GetProperty("value").GetDouble(), 0, budget == 30 ? 100 : 0.02);
    }

    [Fact]
    public async Task RemoteFit_GivesTheBitsOfALocalOne()
    {
        await using var cluster = new Cluster();
        Problem problem = Decay.Problem(Decay.Residuals);
        _ = cluster.Work(problem, 3);
        Decay.ExpectSameFit(
            Optimizer.Solve(problem, Options with { Journal = null }),
            await cluster.Solve(problem, Options)
        );
    }

    [Fact]
    public async Task ResidualsTooLargeForAMessage_StopTheRunWithTheRemedy()
    {
        await using var cluster = new Cluster();
        Problem problem = Decay.Problem(p => [.. Enumerable.Repeat(p[0], 200_000)]);
        _ = cluster.Work(problem);
        var stopped = await Assert.ThrowsAsync<SearchException>(() => cluster.Solve(problem, Options));
        Assert.Contains("Raise the server's max_payload", stopped.Message, StringComparison.Ordinal);
    }

    private static string Sample(string name) => Repository.File($"tests/GreyWolf.Tests/Compatibility/{name}");

    private void Cut(int kept) =>
        File.WriteAllLines(Options.Journal!, File.ReadAllLines(Options.Journal!)[..(1 + kept)]);
}
