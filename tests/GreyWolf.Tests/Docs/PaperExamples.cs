using GreyWolf.Lab;

namespace GreyWolf.Tests;

/// <summary>The C# of docs/papers.md.</summary>
public class PaperExamples
{
    [Fact]
    public void Reproduction_JudgesEachCell()
    {
        CancellationToken stop = TestContext.Current.CancellationToken;

        Paper paper = Paper.All.Single(paper => paper.Name == "scgwo");
        Reproduction result = Reproduction.Run([paper], seed: 1, runs: 2, cancellationToken: stop)[0];
        foreach (PaperCell cell in result.Cells.Where(cell => cell.IsOwn))
            Console.WriteLine($"{cell.Benchmark.Name}: {cell.Mean} against {cell.PublishedMean}, {cell.Verdict}");

        Assert.Equal(
            Verdict.WithinError,
            result.Cells.Single(cell => cell.IsOwn && cell.Benchmark.Name == "sphere").Verdict
        );
    }
}
