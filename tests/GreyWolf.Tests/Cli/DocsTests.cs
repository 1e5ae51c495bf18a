using System.CommandLine.Parsing;
using System.Diagnostics;
using System.Net;
using System.Text.RegularExpressions;
using GreyWolf.Cli;

namespace GreyWolf.Tests.Cli;

/// <summary>Runs what the docs show. It runs alone, since the working folder belongs to the whole process.</summary>
[CollectionDefinition(nameof(DocsTests), DisableParallelization = true)]
[Collection(nameof(DocsTests))]
public sealed partial class DocsTests : IDisposable
{
    private const string Classifier = "examples/classifier.toml";
    private const string PowerPlant = "Folds5x2_pp.xlsx";
    private const int Interrupted = 130;

    private readonly string formerFolder = Environment.CurrentDirectory;
    private readonly ScratchFolder folder = new();

    public DocsTests()
    {
        foreach (string file in Directory.EnumerateFiles(Repository.File("examples"), "*", SearchOption.AllDirectories))
        {
            string copy = folder[Path.GetRelativePath(Repository.Root, file)];
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }

        Environment.CurrentDirectory = folder.Root;
    }

    public static TheoryData<string> PagesWithCommands =>
        [.. ManualPage.All.Where(page => page.Commands("sh").Any()).Select(page => page.Name)];

    public static TheoryData<string> ProblemFiles =>
        [.. ManualPage.All.SelectMany(page => page.Code("toml")).Distinct()];

    public void Dispose()
    {
        Environment.CurrentDirectory = formerFolder;
        folder.Dispose();
    }

    // A page's commands run in order, since one may read what an earlier one wrote.
    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public void Commands_GiveWhatThePageShows(string name)
    {
        var page = new ManualPage(name);
        ShownCommand[] commands = [.. page.Commands("sh").Where(command => !Mentions(command, Classifier))];
        if (commands.SelectMany(command => Arguments(command.Line)).Any(RunsPython))
            ProgramFolder.Require("python3");

        Assert.All(commands, Check);
        Assert.All(page.Links.Select(link => Path.GetFileName(link.File)), AssertDrawn);
        Assert.All(Quotation().Matches(page.Prose), quotation => AssertReported(quotation.Value));
    }

    // Debian's scikit-learn belongs to Debian's Python, which need not be the first on the PATH.
    [Fact]
    public void ClassifierCommands_Succeed()
    {
        const string python = "/usr/bin/python3";
        Assert.SkipUnless(File.Exists(python), "Needs python3.");
        using Process import = Process.Start(
            new ProcessStartInfo(python, ["-c", "import sklearn"]) { RedirectStandardError = true }
        )!;
        import.WaitForExit();
        Assert.SkipUnless(import.ExitCode == 0, "Needs python3-sklearn.");
        folder.Write(Classifier, File.ReadAllText(Classifier).Replace("python3", python, StringComparison.Ordinal));

        Assert.All(Mentioning("sh", Classifier), Check);
    }

    // These take minutes, so each is interrupted as soon as it has checked its input.
    [Fact]
    public void SlowCommands_AreAccepted() =>
        Assert.All(
            Mentioning("text", "greywolf")
                .Where(command => !Mentions(command, "--nats") && !Mentions(command, PowerPlant)),
            AssertAccepted
        );

    [Fact]
    public void PowerPlantCommands_AcceptTheWorkbook()
    {
        File.Copy(Repository.Shared("data/power-plant.xlsx"), PowerPlant);
        Assert.All(Mentioning("text", PowerPlant), AssertAccepted);
    }

    // A table is known by its content, so the first rows as text can stand in for the workbook.
    [Fact]
    public void PowerPlantTable_IsReproduced_OnItsFirstRows()
    {
        File.WriteAllLines(PowerPlant, File.ReadLines(Repository.Shared("data/power-plant.csv")).Take(41));
        ShownCommand command = Mentioning("text", $"--data {PowerPlant}").Single();

        ToolRun run = ToolRun.Of([.. Arguments(command.Line), "--runs", "1", "--json"]);

        Assert.True(run.Status == 0, run.Error);
        double[] errors =
        [
            .. run
                .Json.GetProperty("power_plant")
                .GetProperty("models")
                .EnumerateArray()
                .Select(model => model.GetProperty("rmse").GetDouble()),
        ];
        Assert.Equal(6, errors.Length);
        Assert.All(errors, megawatts => Assert.InRange(megawatts, 1, 20));
    }

    [Fact]
    public async Task RemoteCommands_WorkTogether()
    {
        ProgramFolder.Require("python3");
        await using var cluster = new Cluster();
        string[][] commands =
        [
            .. Mentioning("text", "--nats")
                .Select(command =>
                    Arguments(
                        command.Line.Replace("nats://127.0.0.1:4222", cluster.Local.Url, StringComparison.Ordinal)
                    )
                ),
        ];
        using var worker = new ToolProcess(commands[0]);
        AssertSucceeds([.. commands[1], "--seed", "1"]);
    }

    // The file is put among the examples, so that it can name their data and programs.
    [Theory]
    [MemberData(nameof(ProblemFiles))]
    public void ProblemFile_IsSolved(string text)
    {
        string file = folder.Write("examples/from-the-docs.toml", text);
        if (RunsPython(file))
            ProgramFolder.Require("python3");
        bool isExperiment = text.Contains("[experiment]", StringComparison.Ordinal);
        AssertSucceeds(
            isExperiment
                ? ["ask", file, "--journal", "asked.jsonl"]
                : ["solve", file, "--seed", "1", "--evaluations", RunsPython(file) ? "20" : "2000"]
        );
    }

    [Fact]
    public void Mistakes_AreReportedAsShown()
    {
        var page = new ManualPage("docs/problem-files.md");
        string text = page.Code("toml").First();
        folder.Write(
            "can.toml",
            text.Replace("[\"volume", "[\"volum", StringComparison.Ordinal)
                .Replace("max = 30", "mx = 30", StringComparison.Ordinal)
        );

        Assert.Contains(ToolRun.Of("solve", "can.toml").Error.ReplaceLineEndings("\n"), page.Code("text"));
    }

    private static void Check(ShownCommand command)
    {
        string[] args = Arguments(command.Line);
        bool isInterrupted = Mentions(command, "Ctrl+C");
        using var interruption = new CancellationTokenSource();
        Task interrupting = isInterrupted ? Task.Run(() => InterruptMidway(args, interruption)) : Task.CompletedTask;
        using var screen = new StringWriter();

        int status = Tool.Run(args, new Terminal(screen, screen), interruption.Token);
        interrupting.Wait();

        Assert.True(status == (isInterrupted ? Interrupted : 0), $"Exit status {status}:\n{screen}");
        if (command.Output is { } shown)
            Assert.True(ShownOutput.Matches(shown.Text, screen.ToString(), shown.Manner), $"It prints:\n{screen}");
    }

    private static void InterruptMidway(string[] args, CancellationTokenSource interruption)
    {
        const int someEvaluations = 3000;
        var journal = new FileInfo(args[Array.IndexOf(args, "--journal") + 1]);
        ProgramFolder.Await(() =>
        {
            journal.Refresh();
            return journal.Exists && journal.Length > someEvaluations;
        });
        interruption.Cancel();
    }

    // The picture beam-convergence.svg is figures/convergence.svg of the report that a command wrote into beam.
    private static void AssertDrawn(string file)
    {
        if (!file.EndsWith(".svg", StringComparison.Ordinal) || file.Split('-', 2) is not [var report, var figure])
            return;
        if (report != Path.GetFileNameWithoutExtension(Classifier))
            Assert.True(File.Exists(Path.Join(report, "figures", figure)), file);
    }

    private void AssertReported(string quotation)
    {
        string shown = string.Join(
            ' ',
            quotation.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line[2..])
        );
        IEnumerable<string> paragraphs = Directory
            .GetFiles(folder.Root, "report.html", SearchOption.AllDirectories)
            .SelectMany(file => Paragraph().Matches(File.ReadAllText(file)))
            .Select(match => WebUtility.HtmlDecode(match.Groups[1].Value));
        Assert.Contains(paragraphs, paragraph => ShownOutput.Matches(shown, paragraph, "varies"));
    }

    private static void AssertAccepted(ShownCommand command) =>
        Assert.Equal(Interrupted, ToolRun.Of(Arguments(command.Line), new CancellationToken(canceled: true)).Status);

    private static void AssertSucceeds(string[] args)
    {
        ToolRun run = ToolRun.Of(args);
        Assert.True(run.Status == 0, $"Exit status {run.Status}: {run.Error}");
    }

    private static bool RunsPython(string argument) =>
        argument.EndsWith(".toml", StringComparison.Ordinal)
        && File.ReadAllText(argument).Contains("python3", StringComparison.Ordinal);

    private static bool Mentions(ShownCommand command, string text) =>
        command.Line.Contains(text, StringComparison.Ordinal);

    private static ShownCommand[] Mentioning(string language, string text)
    {
        ShownCommand[] commands =
        [
            .. ManualPage.All.SelectMany(page => page.Commands(language)).Where(command => Mentions(command, text)),
        ];
        Assert.NotEmpty(commands);
        return commands;
    }

    private static string[] Arguments(string line) =>
        [.. CommandLineParser.SplitCommandLine(line).Skip(1).TakeWhile(word => word is not ("#" or "|" or ">"))];

    [GeneratedRegex("(^> .*\n)+", RegexOptions.Multiline)]
    private static partial Regex Quotation();

    [GeneratedRegex("<p[^>]*>(.*?)</p>")]
    private static partial Regex Paragraph();
}
