namespace GreyWolf.Tests;

public sealed class JournalReaderTests : IDisposable
{
    private static readonly SearchSpace Space = SearchSpace
        .Box(2, 0, 1)
        .SubjectTo(Constraint.AtMost("left", x => x[0], 0.5));

    private readonly string path = Path.Combine(Path.GetTempPath(), Path.GetRandomFileName());

    public void Dispose() => File.Delete(path);

    [Fact]
    public void ReadsWhileASearchHoldsTheFile()
    {
        using Search search = Search.Start(Space, Options());
        Batch batch = search.Ask()!;
        batch.Report(1, 7);
        batch.ReportFailure(0, "no power");

        using JournalReader reader = JournalReader.Open(path, Space);
        batch.Report(2, 8);
        RecordedEvaluation[] read = [.. reader.ReadEvaluations()];

        Assert.Equal(("gwo", 5, 60), (reader.Algorithm, reader.Seed, reader.Budget));
        Assert.Equal([2, 1], read.Select(evaluation => evaluation.Number));
        Assert.Equal(batch[1].ToArray(), read[0].Point);
        Assert.Equal(7, read[0].Value);
        Assert.Equal([batch[1][0] - 0.5], read[0].Constraints);
        Assert.False(read[1].HasValue);
        Assert.Equal("no power", read[1].Failure);
    }

    [Fact]
    public void IgnoresATornLineAndKeepsNoSearchOut()
    {
        Optimizer.Minimize(x => x[0], Space, Options());
        File.AppendAllText(path, "{\"evaluation\":61,\"val");
        byte[] before = File.ReadAllBytes(path);

        using JournalReader reader = JournalReader.Open(path, Space);

        Assert.Equal(60, reader.ReadEvaluations().Count());
        Assert.Equal(before, File.ReadAllBytes(path));
        Assert.Equal(60, Optimizer.Minimize(x => x[0], Space, Options()).Resumed);
    }

    [Fact]
    public void RefusesAMissingFileAndAnotherProblem()
    {
        Assert.Contains(
            "does not exist",
            Assert.Throws<JournalException>(() => JournalReader.Open(path, Space)).Message
        );
        Assert.False(File.Exists(path));

        Optimizer.Minimize(x => x[0], Space, Options());
        var refusal = Assert.Throws<JournalException>(() => JournalReader.Open(path, Space, Goal.Maximize));
        Assert.Contains("another problem", refusal.Message);
    }

    private RunOptions Options() =>
        new()
        {
            Algorithm = Algorithms.Gwo,
            Journal = path,
            Seed = 5,
            Evaluations = 60,
        };
}
