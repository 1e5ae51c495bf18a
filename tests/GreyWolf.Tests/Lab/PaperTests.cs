using GreyWolf.Lab;

namespace GreyWolf.Tests;

public class PaperTests
{
    [Theory]
    [InlineData(-1.0316, 0, -1.031628, 0, -1.031628, "WithinError")]
    [InlineData(2, 4, 5, 4, 0, "WithinError")]
    [InlineData(2, 400, 5, 0.1, 0, "Worse")]
    [InlineData(27, 0.1, 50, 0.1, 0, "SameOrder")]
    [InlineData(-5820, 900, -2938, 400, -12_569.5, "SameOrder")]
    [InlineData(27, 0.1, 60, 0.1, 0, "Worse")]
    [InlineData(27, 0.1, 10, 0.1, 0, "Better")]
    [InlineData(1e-100, 0, 1e-91, 0, 0, "SameOrder")]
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
            PaperCell.Judge(published, publishedDeviation, ours, ourDeviation, runs: 30, minimum).ToString()
        );

    [Fact]
    public void EveryPublishedFigure_GetsACellInItsPapersSetUp()
    {
        var papers = Reproduction.Run(
            Paper.All,
            seed: 1,
            runs: 1,
            Environment.ProcessorCount,
            null,
            CancellationToken.None
        );
        PaperCell[] cells = [.. papers.SelectMany(paper => paper.Cells)];

        Assert.Equal((500, 227), (cells.Length, cells.Count(cell => cell.IsOwn)));
        Assert.Equal(
            PublishedFigure
                .All.Select(figure => (figure.Algorithm, figure.Function, figure.Dimension, figure.Mean))
                .Order(),
            cells
                .Select(cell =>
                    (cell.Algorithm, cell.Benchmark.Name, cell.Benchmark.Problem.Space.Dimension, cell.PublishedMean)
                )
                .Order()
        );
        Assert.All(papers, paper => Assert.True(paper.IsComplete));
        Assert.All(cells, cell =>
        {
            Assert.Equal(cell.Algorithm is "ceogwo" or "igwo" or "sagwo", cell.Verdict == Verdict.NotRerun);
            Assert.All(cell.Runs, run => Assert.Same(cell.Benchmark, run.Benchmark));
        });
        Assert.Equal(
            [("hgwo", "shekel-5"), ("sagwo", "hartmann-6")],
            cells.Where(cell => cell.IsImpossible).Select(cell => (cell.Algorithm, cell.Benchmark.Name))
        );
        Assert.Equal(11_900, cells.First(cell => cell.Algorithm == "hgwo").Runs[0].Evaluations);
        Assert.All(papers, paper => Assert.Single(paper.Shifted.Runs.DistinctBy(run => run.Evaluations)));
        Assert.Equal(6 * 12, papers.Sum(paper => paper.Ablations.Sum(variant => variant.Count())));
    }

    [Fact]
    public void SuccessRate_IsTheShareOfRunsWithinTheThreshold()
    {
        Reproduction fwgwo = Reproduction.Run([Paper.All[^1]], seed: 2, runs: 3, 1, null, CancellationToken.None)[0];

        Assert.Equal([0.91, 0.51, 0.93, 0.72], fwgwo.SuccessRates.Select(rate => rate.Published));
        Assert.All(fwgwo.SuccessRates, rate =>
        {
            PaperCell cell = fwgwo.Cells.Single(cell =>
                (cell.Algorithm, cell.Benchmark.Name) == (rate.Algorithm, rate.Function)
            );
            Assert.Equal(cell.Runs.Count(run => run.Value <= 1e-8) / 3.0, rate.Ours);
        });
    }
}
