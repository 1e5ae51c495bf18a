using System.Text.Json;
using static GreyWolf.Tests.Runs;

namespace GreyWolf.Tests;

public sealed class JournalTests : IDisposable
{
    private static readonly SearchSpace Mixed = new SearchSpace(
        Variable.Real("a \"b\"", -5, 5),
        Variable.Log("ü", 1e-3, 7),
        Variable.Stepped("s", 0, 2, 0.1),
        Variable.Choice("t", "x\ny", "z")
    )
        .SubjectTo(Constraint.AtMost("root", x => Math.Sqrt(x[0] + 4), 2.1))
        .WithStart(0, 0.123456789, 0.3, 1);

    private readonly ScratchFolder folder = new();
    private int calls;

    private string Path => folder["run.jsonl"];

    private RunOptions Recorded => Options("auto", 300) with { Journal = Path };

    public void Dispose() => folder.Dispose();

    [Theory, ClassData<EveryAlgorithm>]
    public void CutAtAnyByte_ResumesToTheSameBits_AndRepeatsNoEvaluation(string name)
    {
        RunOptions options = Options(name, 400) with { Journal = Path };
        Result unbroken = Solve(options);
        Expect.SameRun(Solve(options with { Journal = null }), unbroken);
        byte[] whole = File.ReadAllBytes(Path);
        var random = new RandomSource(1);
        int headerLength = Array.IndexOf(whole, (byte)'\n') + 1;
        foreach (
            int cut in Enumerable
                .Range(0, 8)
                .Select(_ => random.NextIndex(whole.Length))
                .Concat([0, 5, 40, headerLength - 1, whole.Length - 1, whole.Length])
        )
        {
            File.WriteAllBytes(Path, whole[..cut]);
            Result resumed = Solve(options with { Seed = cut < headerLength ? options.Seed : null });
            Expect.SameRun(unbroken, resumed);
            int kept = Math.Max(0, whole.Take(cut + 1).Count(b => b == '\n') - 1);
            Assert.Equal((kept, 400 - kept), (resumed.Resumed, calls));
            Assert.Equal(whole.AsSpan().TrimEnd((byte)'\n'), File.ReadAllBytes(Path).AsSpan().TrimEnd((byte)'\n'));
        }
    }

    [Fact]
    public void BatchFinishedOutOfOrder_ResumesWithItsGaps()
    {
        RunOptions options = Options("gwo", 200) with { Journal = Path };
        Result unbroken = Solve(options);
        string[] lines = File.ReadAllLines(Path);
        File.WriteAllLines(Path, [.. lines[..32], lines[50], lines[33], lines[41]]);
        Expect.SameRun(unbroken, Solve(options with { Workers = 3 }));
        Assert.Equal(200 - 34, calls);
    }

    [Theory, ClassData<EveryAlgorithm>]
    public void LargerBudget_KeepsWhatIsKnown_AndResumesInItsTurn(string name)
    {
        RunOptions first = Options(name, 250) with { Journal = Path },
            second = first with { Evaluations = 600 };
        Result before = Solve(first),
            after = Solve(second);
        Assert.Equal((600, 250, 350), (after.Evaluations, after.Resumed, calls));
        Assert.InRange(after.Value, 0, before.Value);

        File.WriteAllLines(Path, File.ReadAllLines(Path)[..^100]);
        Expect.SameRun(after, Solve(second));
        Assert.Equal(100, calls);
    }

    [Fact]
    public void OtherSettings_AreAnnounced_AndASmallerBudgetLeavesTheFileAlone()
    {
        Result before = Solve(Recorded);
        byte[] bytes = File.ReadAllBytes(Path);
        List<string> notices = [];
        Result after = Solve(Recorded with { Evaluations = 50, Seed = 99, Notify = notices.Add });
        Assert.Equal((before.Value, 300, 0), (after.Value, after.Evaluations, calls));
        Assert.Contains("other points", Assert.Single(notices), StringComparison.Ordinal);
        Assert.Equal(bytes, File.ReadAllBytes(Path));
    }

    [Fact]
    public void AnotherProblem_IsRefused()
    {
        Solve(Recorded);
        File.AppendAllText(Path, "{\"evalu");
        AssertRefused("its objective differs", () => Solve(Recorded with { ProblemId = "version 2" }));
        AssertRefused("its variables differ", () => Optimizer.Minimize(Bowl, Cube, Recorded));
        AssertRefused("its constraints differ", () =>
            Optimizer.Minimize(Bowl, Mixed.SubjectTo(Constraint.AtMost("more", Bowl, 9)), Recorded)
        );
        AssertRefused("its goal is the opposite", () => Optimizer.Maximize(Bowl, Mixed, Recorded));
    }

    [Theory]
    [InlineData("x,y\n1,2\n", "some other kind of file")]
    [InlineData("notes without a line end", "some other kind of file")]
    [InlineData("{\"format\":\"other\"}\n", "damaged at line 1")]
    [InlineData("{\"format\":\"greywolf-journal\",\"version\":3}\n", "format version 3")]
    public void SomeOtherFile_IsRefused(string text, string reason)
    {
        File.WriteAllText(Path, text);
        AssertRefused(reason, () => Solve(Recorded));
    }

    [Fact]
    public void DamageBeforeTheEnd_IsRefusedWithItsLine()
    {
        Solve(Recorded);
        string[] lines = File.ReadAllLines(Path);
        lines[17] = lines[17][..20];
        File.WriteAllLines(Path, lines);
        AssertRefused("damaged at line 18", () => Solve(Recorded));
    }

    [Fact]
    public void JournalInUse_IsRefused_UntilTheRunEnds()
    {
        using (Search.Start(Mixed, Recorded))
            Assert.Contains(
                "in use",
                Assert.Throws<JournalException>(() => Solve(Recorded)).Message,
                StringComparison.Ordinal
            );
        Assert.Equal(300, Solve(Recorded).Evaluations);
    }

    [Fact]
    public void JournalSavedByAnEditor_StillResumes()
    {
        Result unbroken = Solve(Recorded);
        File.WriteAllText(Path, "\uFEFF" + string.Join("\r\n", File.ReadAllLines(Path)[..100]) + "\r\n\r\n");
        Expect.SameRun(unbroken, Solve(Recorded));
        Assert.Equal(201, calls);
    }

    [Fact]
    public void EachEvaluation_IsInTheFileBeforeTheNextBegins()
    {
        List<long> lengths = [];
        Optimizer.Minimize(_ => Record(), Cube, Options("gwo", 40) with { Journal = Path });
        Assert.Equal(40, lengths.Distinct().Count());
        JsonElement line = JsonElement.Parse(File.ReadLines(Path).Last());
        Assert.Equal(
            (40, 2.5, 3),
            (
                line.GetProperty("evaluation").GetInt32(),
                line.GetProperty("value").GetDouble(),
                line.GetProperty("variables").GetPropertyCount()
            )
        );

        double Record()
        {
            lengths.Add(new FileInfo(Path).Length);
            return 2.5;
        }
    }

    [Fact]
    public void TwentyFailuresAndNoValue_StopARunThatAsksForIt()
    {
        var hopeless = new Problem(Cube, _ => throw new EvaluationFailedException("no licence"));
        var error = Assert.Throws<SearchException>(() =>
            Optimizer.Solve(hopeless, Options() with { GiveUpAfter = 20 })
        );
        Assert.Equal(
            (20, "The first 20 calls all failed. The last: no licence"),
            (error.BestSoFar.Evaluations, error.Message)
        );
    }

    private Result Solve(RunOptions options)
    {
        calls = 0;
        return Optimizer.Solve(new Problem(Mixed, Score), options);

        double Score(Evaluation e)
        {
            Interlocked.Increment(ref calls);
            return e.Point[0] > 4 ? throw new EvaluationFailedException("too far\n\"right\"")
                : e.Point[2] == 2 ? double.NaN
                : Bowl(e.Point);
        }
    }

    private void AssertRefused(string reason, Func<Result> run)
    {
        byte[] before = File.ReadAllBytes(Path);
        Assert.Contains(reason, Assert.Throws<JournalException>(run).Message, StringComparison.Ordinal);
        Assert.Equal(before, File.ReadAllBytes(Path));
    }
}
