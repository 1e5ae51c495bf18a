using System.CommandLine;
using GreyWolf.Lab;

namespace GreyWolf.Cli;

/// <summary><c>greywolf reproduce</c>: a paper's tables beside ours.</summary>
internal static class ReproduceCommand
{
    private const int MostRuns = 1000;

    public static Command Create(Terminal terminal, CancellationToken cancellation)
    {
        var name = new Argument<string>("PAPER")
        {
            Description = $"One of {string.Join(", ", Paper.All.Select(paper => paper.Name))}, or all.",
        };
        Option<int?> runs = OptionFactory.Count(
            "--runs",
            "The runs behind each figure. The default is the paper's.",
            most: MostRuns
        );
        var command = new Command("reproduce", "Repeat a paper's experiments, and show its tables beside ours.")
        {
            name,
            runs,
        };
        var experiment = new ExperimentOptions(command);
        command.SetAction(parsed =>
        {
            IReadOnlyList<Paper> papers = Paper.Named(parsed.GetRequiredValue(name));
            long seed = experiment.PickSeed(parsed);
            OutputFolder? folder = experiment.PrepareFolder(
                parsed,
                [],
                [HtmlPage.FileName, ReproductionData.CellsFile]
            );
            OutputFolder[] paperFolders = folder is null
                ? []
                : [.. papers.Select(paper => Prepare(folder, papers.Count > 1 ? paper.Name : ""))];

            IReadOnlyList<Reproduction> results;
            using (var bar = new ProgressBar(terminal, command.Name))
                results = Reproduction.Run(
                    papers,
                    parsed.GetValue(runs),
                    seed,
                    experiment.Workers(parsed),
                    new RunsProgressBar(bar),
                    cancellation
                );
            experiment.Print(
                parsed,
                terminal.Out,
                seed,
                json => ReproductionData.WriteJson(json, results),
                () => PaperReport.Print(terminal.Out, results, seed)
            );
            foreach (var (result, own) in results.Zip(paperFolders))
            {
                ReproductionData.WriteFiles(own, result);
                PaperReport.Write(own, result, seed);
            }

            if (folder is not null && papers.Count > 1)
            {
                ReproductionData.WriteCells(folder, results.SelectMany(result => result.Cells));
                PaperReport.WriteIndex(folder, results, seed);
            }

            return ExperimentOptions.Conclude(terminal, folder, results.All(result => result.IsComplete));
        });
        return command;
    }

    private static OutputFolder Prepare(OutputFolder folder, string name)
    {
        OutputFolder own = folder.Subfolder(
            name,
            ReproductionData.CellsFile,
            ReproductionData.ShiftedFile,
            ReproductionData.AblationsFile
        );
        HtmlPage.Prepare(own);
        return own;
    }
}
