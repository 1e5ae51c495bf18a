using GreyWolf.Lab;

namespace GreyWolf.Tests;

public class PaperTests
{
    [Theory]
    [InlineData(-1.0316, 0, -1.031628, 0, -1.031628, "Matches")]
    [InlineData(2, 4, 5, 4, 0, "Matches")]
    [InlineData(2, 400, 5, 0.1, 0, "Worse")]
    [InlineData(27, 0.1, 50, 0.1, 0, "Matches")]
    [InlineData(27, 0.1, 60, 0.1, 0, "Worse")]
    [InlineData(27, 0.1, 10, 0.1, 0, "Better")]
    [InlineData(1e-100, 0, 1e-91, 0, 0, "Matches")]
    [InlineData(1e-100, 0, 1e-89, 0, 0, "Worse")]
    [InlineData(1e-100, 0, 0, 0, 0, "Better")]
    [InlineData(0, 0, 1e-200, 0, 0, "Worse")]
    [InlineData(-10.1, 0.01, -9, 0.01, -10.15, "Worse")]
    [InlineData(1, 1, double.PositiveInfinity, double.NaN, 0, "Worse")]
    public void Verdict_CanFailBothWays(
        double published,
        double publishedDeviation,
        double ours,
        double ourDeviation,
        double minimum,
        string verdict
    ) =>
        Assert.Equal(
            verdict,
            ReproducedFigure.Judge(published, publishedDeviation, ours, ourDeviation, runs: 30, minimum).ToString()
        );

    [Fact]
    public void EveryPublishedFigure_GetsACellInItsPapersSetUp()
    {
        var papers = Reproduction.Run(
            Paper.All,
            runs: 1,
            seed: 1,
            Environment.ProcessorCount,
            null,
            CancellationToken.None
        );
        ReproducedFigure[] cells = [.. papers.SelectMany(paper => paper.Cells)];

        Assert.Equal(386, cells.Length);
        Assert.Equal(PublishedFigure.All.ToHashSet(), cells.Select(cell => cell.Published).ToHashSet());
        Assert.All(papers, paper => Assert.True(paper.IsComplete));
        Assert.All(cells, cell =>
            Assert.Equal(
                (cell.Published.Function, cell.Published.Dimension),
                (cell.Ours.Benchmark.Name, cell.Ours.Benchmark.Problem.Space.Dimension)
            )
        );
        Assert.Equal(
            [("hgwo", "shekel-5")],
            cells.Where(cell => cell.IsImpossible).Select(cell => (cell.Published.Algorithm, cell.Published.Function))
        );
        Assert.Equal(11_900, cells.First(cell => cell.Published.Algorithm == "hgwo").Ours.Evaluations);
        Assert.All(papers, paper => Assert.Single(paper.Shifted.Runs.DistinctBy(run => run.Evaluations)));
        Assert.Equal(6 * 12, papers.Sum(paper => paper.Ablations.Count));
    }
}
