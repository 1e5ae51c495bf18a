using System.CommandLine.Parsing;
using System.Text.RegularExpressions;

namespace GreyWolf.Tests.Cli;

/// <summary>Runs what the docs show. It runs alone, since the working folder belongs to the whole process.</summary>
[CollectionDefinition(nameof(DocsTests), DisableParallelization = true)]
[Collection(nameof(DocsTests))]
public sealed class DocsTests : IDisposable
{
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

    public static TheoryData<string> PagesWithCommands => [.. Pages.Where(page => Commands(page).Any())];

    public static TheoryData<string> ProblemFiles => [.. Pages.SelectMany(page => Blocks(page, "toml")).Distinct()];

    private static IEnumerable<string> Pages =>
        Directory
            .EnumerateFiles(Repository.File("docs"), "*.md")
            .Select(file => "docs/" + Path.GetFileName(file))
            .Append("README.md");

    public void Dispose()
    {
        Environment.CurrentDirectory = formerFolder;
        folder.Dispose();
    }

    // A page's commands run in order, since one may read what an earlier one wrote.
    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public void Commands_Succeed(string page) => Assert.All(Commands(page), line => AssertSucceeds(Arguments(line)));

    // These take minutes, so each is interrupted as soon as it has checked its input.
    [Fact]
    public void SlowCommands_AreAccepted() =>
        Assert.All(
            Pages
                .SelectMany(page => Commands(page, "text"))
                .Where(line => !line.Contains("--nats", StringComparison.Ordinal)),
            line => Assert.Equal(130, ToolRun.Of(Arguments(line), new CancellationToken(canceled: true)).Status)
        );

    [Fact]
    public async Task RemoteCommands_WorkTogether()
    {
        ProgramFolder.Require("python3");
        await using var cluster = new Cluster();
        string[][] commands =
        [
            .. Commands("docs/remote-workers.md", "text")
                .Select(line =>
                    Arguments(line.Replace("nats://127.0.0.1:4222", cluster.Local.Url, StringComparison.Ordinal))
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
        bool isExperiment = text.Contains("[experiment]", StringComparison.Ordinal);
        AssertSucceeds(isExperiment ? ["ask", file, "--journal", "asked.jsonl"] : ["solve", file, "--seed", "1"]);
    }

    private static void AssertSucceeds(string[] args)
    {
        ToolRun run = ToolRun.Of(args);
        Assert.True(run.Status == 0, $"Exit status {run.Status}: {run.Error}");
    }

    private static string[] Arguments(string line) =>
        [.. CommandLineParser.SplitCommandLine(line).Skip(1).TakeWhile(word => word is not ("#" or "|" or ">"))];

    private static IEnumerable<string> Commands(string page, string language = "sh") =>
        Blocks(page, language)
            .SelectMany(block =>
                block.Replace("\\\n", " ", StringComparison.Ordinal).Split('\n', StringSplitOptions.TrimEntries)
            )
            .Where(line => line.StartsWith("greywolf ", StringComparison.Ordinal));

    private static IEnumerable<string> Blocks(string page, string language) =>
        Regex
            .Matches(File.ReadAllText(Repository.File(page)), $"```{language}\n(.*?)```", RegexOptions.Singleline)
            .Select(match => match.Groups[1].Value);
}
