using GreyWolf.Lab;
using OxyPlot;
using static GreyWolf.Cli.PaperTables;
using static GreyWolf.Cli.PaperVerdicts;

namespace GreyWolf.Cli;

/// <summary>Reproduced papers for people: on a terminal and as web pages.</summary>
internal static class PaperReport
{
    public static void Print(TextWriter output, IReadOnlyList<Reproduction> papers, long seed)
    {
        foreach (Reproduction paper in papers)
        {
            output.WriteLine($"{paper.Paper.Name}: {paper.Paper.Citation}");
            output.WriteLine(SetUp(paper, seed));
            foreach (var table in paper.Cells.GroupBy(cell => cell.Table))
                Cells(paper.Paper, table).Print(output, $"Table {table.Key}");
            if (paper.Ablations.Count > 0)
                Ablations(paper).Print(output, AblationsCaption);
            if (paper.SuccessRates.Count > 0)
                SuccessRates(paper).Print(output, SuccessCaption);
            if (paper.Shifted.Rankings.Count > 0)
                ComparisonTables.Shift(paper.Shifted).Print(output, "On equal evaluations, centred and shifted");
            output.WriteLine();
            foreach (string line in Remarks(paper).Prepend(Tally(paper.Cells)).Append(Survival(paper)))
                output.WriteLine(line);
            output.WriteLine();
        }

        output.WriteLine(Rule);
        if (papers.Count > 1)
            ByPaper(papers).Print(output, Tally([.. papers.SelectMany(paper => paper.Cells)]));
        if (Incomplete(papers) is { } warning)
            output.WriteLine(warning);
    }

    /// <summary>The page that leads to each paper's own, in the folder of that name.</summary>
    public static void WriteIndex(OutputFolder folder, IReadOnlyList<Reproduction> papers, long seed) =>
        HtmlPage.Write(folder, "The grey wolf papers, reproduced", page =>
        {
            if (Incomplete(papers) is { } warning)
                page.Warning(warning);
            page.Finding(Tally([.. papers.SelectMany(paper => paper.Cells)]));
            page.Paragraph(Rule);
            page.Table("The verdicts by paper.", ByPaper(papers));
            foreach (Reproduction paper in papers)
            {
                page.Heading(paper.Paper.Name);
                page.Link(paper.Paper.Citation, $"{paper.Paper.Name}/{HtmlPage.FileName}");
                page.Paragraph($"{SetUp(paper, seed)} {Tally(paper.Cells)} {Survival(paper)}");
            }
        });

    public static void Write(OutputFolder folder, Reproduction paper, long seed, PowerPlantStudy? plant) =>
        HtmlPage.Write(folder, $"{paper.Paper.Name}, reproduced", page =>
        {
            page.Paragraph($"{paper.Paper.Citation}.");
            if (Incomplete([paper]) is { } warning)
                page.Warning(warning);
            page.Finding($"{Tally(paper.Cells)} {Survival(paper)}");
            page.Paragraph($"{SetUp(paper, seed)} {Rule}");
            foreach (string remark in Remarks(paper))
                page.Paragraph(remark);

            page.Heading("The paper's tables beside ours");
            page.Table(
                "The verdicts by algorithm.",
                Table("Algorithm", Rerun(paper.Cells).GroupBy(cell => cell.Algorithm))
            );
            foreach (var table in paper.Cells.GroupBy(cell => cell.Table))
                page.Table($"The paper's table {table.Key}. {Tally([.. table])}", Cells(paper.Paper, table));
            if (paper.Ablations.Count > 0)
                page.Table(AblationsCaption, Ablations(paper));
            if (paper.SuccessRates.Count > 0)
                page.Table(SuccessCaption, SuccessRates(paper));

            page.Heading("The paper's figures");
            page.Figure(
                $"The parts of {paper.Paper.Name}.",
                Parts((GreyWolfAlgorithm)Algorithms.Parse(paper.Paper.Name), seed)
                    .Select(plot => new Panel(plot.Title, plot))
            );
            if (Rerun(paper.Cells).Any())
                page.Figure("The median run in the paper's set-up, with a band between the quartiles.", Curves(paper));

            if (plant is not null)
                PowerPlantReport.Write(page, plant);

            page.Heading("Shifted functions, equal evaluations");
            page.Finding(Survival(paper));
            page.Paragraph(
                "A real problem does not have its answer at the centre of the box. Here each function that can be shifted runs on its usual range, "
                    + $"as it is and with its minimum moved. {Findings.SetUp(paper.Shifted, seed)} {ComparisonReport.Method}"
            );
            ComparisonReport.WriteBias(page, paper.Shifted);
            page.Table(
                $"{ComparisonTables.MediansCaption(paper.Shifted)} {ComparisonTables.Marks}",
                ComparisonTables.Medians(paper.Shifted)
            );
        });

    private static ReportTable ByPaper(IReadOnlyList<Reproduction> papers) =>
        Table(
            "Paper",
            from paper in papers
            from cell in Rerun(paper.Cells).OrderBy(cell => !cell.IsOwn)
            group cell by $"{paper.Paper.Name}: {(cell.IsOwn ? "its own algorithm" : "other columns")}"
        );

    private static IEnumerable<string> Remarks(Reproduction paper) =>
        paper.Paper.Note is { } note ? Impossible(paper).Prepend(note) : Impossible(paper);

    private static IEnumerable<PlotModel> Parts(GreyWolfAlgorithm wolves, long seed)
    {
        IEnumerable<PlotModel> plots = PartPlots.Maps(wolves.Start).Prepend(PartPlots.Schedule(wolves.Schedule, seed));
        return wolves.Move == Move.Fuzzy ? plots.Concat(PartPlots.Fuzzy()) : plots;
    }

    // One panel for each function, at its least dimension. Every panel lists the algorithms in one order, so that their colours agree.
    private static IEnumerable<Panel> Curves(Reproduction paper) =>
        from function in Rerun(paper.Cells).GroupBy(cell => cell.Benchmark.Name)
        let dimension = function.Min(cell => cell.Benchmark.Problem.Space.Dimension)
        let algorithms = function
            .Where(cell => cell.Benchmark.Problem.Space.Dimension == dimension)
            .Select(RunSeries.Of)
            .OrderBy(series => series.Algorithm != paper.Paper.Name)
            .ThenBy(series => series.Algorithm != Algorithms.Gwo.Name)
            .ThenBy(series => series.Algorithm.Contains(' '))
            .DistinctBy(series => series.Runs[0].Algorithm)
            .ToArray()
        let title = ComparisonTables.Title(algorithms[0].Benchmark)
        select new Panel($"convergence {title}", RunPlots.Convergence(title, algorithms));
}
