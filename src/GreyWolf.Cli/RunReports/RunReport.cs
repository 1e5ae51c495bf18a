namespace GreyWolf.Cli;

/// <summary>The folder that <c>solve --out</c> and <c>report</c> write. Disposing it removes its scratch journal.</summary>
internal sealed class RunReport : IDisposable
{
    private readonly OutputFolder folder;
    private readonly ChosenProblem chosen;
    private readonly bool ownsJournal;

    private RunReport(OutputFolder folder, ChosenProblem chosen, string? journal)
    {
        this.folder = folder;
        this.chosen = chosen;
        ownsJournal = journal is null;
        Journal = journal ?? Path.Join(folder.Location, $".greywolf-{Guid.NewGuid():N}.jsonl");
    }

    /// <summary>Where the run's evaluations are: the user's journal, or else a scratch one in the folder.</summary>
    public string Journal { get; }

    /// <summary>Checks, before the work, that everything can be written.</summary>
    public static RunReport Prepare(string option, string path, ChosenProblem chosen, string? journal)
    {
        IReadOnlyList<string> inputs = journal is null ? chosen.InputFiles : [.. chosen.InputFiles, journal];
        List<string> files = [RunData.EvaluationsFile];
        if (chosen.Problem.Space.Objectives.Count > 0)
            files.Add(RunData.FrontFile);
        if (chosen.Problem.Space.HasResiduals || chosen.File?.Curve is not null)
            files.Add(RunData.ResidualsFile);
        OutputFolder folder = OutputFolder.Prepare(option, path, inputs, files);
        HtmlPage.Prepare(folder);
        return new(folder, chosen, journal);
    }

    public static JournalReader Open(string journal, ChosenProblem chosen) =>
        JournalReader.Open(journal, chosen.Problem.Space, chosen.Problem.Goal, chosen.Identity);

    /// <summary>Reports a run that has just ended, even by an interruption.</summary>
    public void Write(Result result, TextWriter notices)
    {
        using JournalReader journal = Open(Journal, chosen);
        Write(result, journal, notices, CancellationToken.None);
    }

    public void Write(Result result, JournalReader journal, TextWriter notices, CancellationToken cancellation)
    {
        var run = new RunDigest(result, chosen.Problem.Goal);
        List<string> files = [];
        WriteFile(RunData.EvaluationsFile, output => RunData.WriteEvaluations(output, result.Space, Digested()));
        if (result.Space.Objectives.Count > 0)
            WriteFile(RunData.FrontFile, output => RunData.WriteFront(output, result));
        IEnumerable<object?[]> residuals = chosen.File is { } file ? RunData.Residuals(file, result) : [];
        if (residuals.Any())
            WriteFile(RunData.ResidualsFile, output => RunData.WriteResiduals(output, residuals));

        HtmlPage.Write(folder, chosen.Benchmark.Name, page => new RunPage(page, chosen, run).Write(files));
        HtmlPage.Announce(folder, notices);

        void WriteFile(string name, Action<TextWriter> write)
        {
            folder.Write(name, write);
            files.Add(name);
        }

        IEnumerable<RecordedEvaluation> Digested()
        {
            foreach (RecordedEvaluation evaluation in journal.ReadEvaluations())
            {
                cancellation.ThrowIfCancellationRequested();
                run.Add(evaluation);
                yield return evaluation;
            }
        }
    }

    public void Dispose()
    {
        if (ownsJournal && File.Exists(Journal))
            File.Delete(Journal);
    }
}
