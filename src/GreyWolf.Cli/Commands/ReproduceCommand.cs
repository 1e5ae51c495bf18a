using System.CommandLine;
using GreyWolf.Lab;

namespace GreyWolf.Cli;

/// <summary><c>greywolf reproduce</c>: a paper's tables beside ours.</summary>
internal sealed class ReproduceCommand(Terminal terminal, CancellationToken cancellation)
{
    private const int MostRuns = 1000;

    private readonly Argument<string> paperName = new("PAPER")
    {
        Description = $"One of {string.Join(", ", Paper.All.Select(paper => paper.Name))}, or all.",
    };
    private readonly Option<int?> runs = OptionFactory.Count(
        "--runs",
        "The runs behind each figure. The default is the paper's.",
        most: MostRuns
    );
    private readonly Option<string?> data = OptionFactory.Text(
        "--data",
        "FILE",
        "The power plant's data, for table 5 of the msgwo paper."
    );
    private readonly ExperimentOptions experiment = new();

    public Command Create()
    {
        var command = new Command("reproduce", "Repeat a paper's experiments, and show its tables beside ours.");
        command.Add(paperName);
        command.Add(runs);
        command.Add(data);
        experiment.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        string name = parsed.GetRequiredValue(paperName);
        IReadOnlyList<Paper> papers = Refusals.AsBadInput(() => PapersNamed(name));
        long seed = experiment.PickSeed(parsed);
        PowerPlantStudy? plant = ReadPlant(parsed, papers);
        string[] inputs = plant?.Source is { } source ? [source.Path] : [];
        OutputFolder? folder = experiment.PrepareFolder(
            parsed,
            inputs,
            [HtmlPage.FileName, ReproductionData.CellsFile]
        );
        OutputFolder[] paperFolders = folder is null ? [] : PrepareEach(folder, papers);

        IReadOnlyList<Reproduction> results = Reproduce(parsed, papers, seed);
        plant = plant?.Run(seed, experiment.Workers(parsed), terminal, cancellation);
        experiment.Print(
            parsed,
            terminal.Out,
            seed,
            json =>
            {
                ReproductionData.WriteJson(json, results);
                if (plant is not null)
                    PowerPlantReport.WriteJson(json, plant);
            },
            () =>
            {
                PaperReport.Print(terminal.Out, results, seed);
                if (plant is not null)
                    PowerPlantReport.Print(terminal.Out, plant);
            }
        );
        foreach (var (result, own) in results.Zip(paperFolders))
        {
            ReproductionData.WriteFiles(own, result);
            PaperReport.Write(own, result, seed, result.Paper.Name == PowerPlantStudy.PaperName ? plant : null);
        }

        if (folder is not null && papers.Count > 1)
        {
            ReproductionData.WriteCells(folder, results);
            PaperReport.WriteIndex(folder, results, seed);
        }

        bool isComplete = results.All(result => result.IsComplete) && plant?.IsComplete != false;
        return ExperimentOptions.Conclude(terminal, folder, isComplete);
    }

    private PowerPlantStudy? ReadPlant(ParseResult parsed, IReadOnlyList<Paper> papers)
    {
        string? path = parsed.GetValue(data);
        if (papers.Any(paper => paper.Name == PowerPlantStudy.PaperName))
            return PowerPlantStudy.Read(path, terminal.Error);
        return path is null
            ? null
            : throw new InputException("--data is for a paper's application, and only msgwo has one.");
    }

    private IReadOnlyList<Reproduction> Reproduce(ParseResult parsed, IReadOnlyList<Paper> papers, long seed)
    {
        using var bar = new ProgressBar(terminal, "reproduce");
        int workers = experiment.Workers(parsed);
        return Reproduction.Run(papers, seed, parsed.GetValue(runs), workers, new RunsProgressBar(bar), cancellation);
    }

    private static IReadOnlyList<Paper> PapersNamed(string name) =>
        Names.Pick<IReadOnlyList<Paper>>(
            "paper",
            name,
            [.. Paper.All.Select(paper => (paper.Name, (IReadOnlyList<Paper>)[paper])), ("all", Paper.All)]
        );

    // One paper alone needs no subfolder.
    private static OutputFolder[] PrepareEach(OutputFolder folder, IReadOnlyList<Paper> papers) =>
        [.. papers.Select(paper => Prepare(folder, papers.Count > 1 ? paper.Name : ""))];

    private static OutputFolder Prepare(OutputFolder folder, string name)
    {
        OutputFolder own = folder.Subfolder(name, ReproductionData.Files);
        HtmlPage.Prepare(own);
        return own;
    }
}
