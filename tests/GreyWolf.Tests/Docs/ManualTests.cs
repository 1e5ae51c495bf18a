using System.Text.RegularExpressions;

namespace GreyWolf.Tests;

/// <summary>What can be checked of the manual by reading it. <see cref="Cli.DocsTests"/> runs its commands.</summary>
public sealed partial class ManualTests
{
    private static readonly IReadOnlyList<ManualPage> Pages = ManualPage.All;

    [Fact]
    public void EveryCSharpExample_StandsInATestThatRunsIt()
    {
        string tests = Squeeze(
            string.Concat(
                Directory
                    .GetFiles(Repository.File("tests/GreyWolf.Tests"), "*Examples.cs", SearchOption.AllDirectories)
                    .Select(File.ReadAllText)
            )
        );
        string[] examples = [.. Pages.SelectMany(page => page.Code("csharp"))];

        Assert.NotEmpty(examples);
        Assert.All(examples, example =>
            Assert.Contains(Squeeze(UsingDirective().Replace(example, "")), tests, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void EveryLink_LeadsToAFile_AndToAHeadingOfIt() =>
        Assert.Empty(
            Pages.SelectMany(page =>
                page.Links.Where(link => !Exists(link.File, link.Anchor))
                    .Select(link => $"{page.Name}: {Path.GetFileName(link.File)}#{link.Anchor}")
            )
        );

    [Fact]
    public void Readme_LinksToEveryPage() =>
        AssertLinked(Directory.GetFiles(Repository.File("docs"), "*.md"), [new("README.md")]);

    [Fact]
    public void Gallery_HasEveryExample() =>
        AssertLinked(Directory.GetFiles(Repository.File("examples"), "*.toml"), [new("docs/gallery.md")]);

    [Fact]
    public void EveryPicture_IsShown() => AssertLinked(Directory.GetFiles(Repository.File("docs/images")), Pages);

    [Theory]
    [InlineData("README.md")]
    [InlineData("docs/tutorial.md")]
    public void FilesThatAPageShows_AreTheExamples(string name)
    {
        var page = new ManualPage(name);
        string[] examples =
        [
            .. Directory
                .GetFiles(Repository.File("examples"))
                .Select(file => File.ReadAllText(file).ReplaceLineEndings("\n")),
        ];

        Assert.NotEmpty(page.Code("toml"));
        Assert.All(page.Code("toml").Concat(page.Code("python")), shown => Assert.Contains(shown, examples));
    }

    [Fact]
    public void EveryOutput_FollowsACommandThatIsRun() =>
        Assert.All(Pages, page =>
            Assert.Equal(page.Code("output").Count(), page.Commands("sh").Count(command => command.Output is not null))
        );

    [Fact]
    public void EveryCommandOfTheSdk_IsOneThatCiRuns()
    {
        string scripts = string.Concat(Directory.GetFiles(Repository.File(".ci")).Select(File.ReadAllText));
        string[] verbs =
        [
            .. Pages
                .SelectMany(page => page.Blocks.Where(block => block.Language == "sh"))
                .SelectMany(block => block.Commands)
                .Where(line => line.StartsWith("dotnet ", StringComparison.Ordinal))
                .Select(line => string.Join(' ', line.Split(' ')[..2])),
        ];

        Assert.NotEmpty(verbs);
        Assert.All(verbs, verb => Assert.Contains(verb, scripts, StringComparison.Ordinal));
    }

    [Fact]
    public void EveryBenchmarkCommand_NamesSectionsThatExist()
    {
        string program = File.ReadAllText(Repository.File("bench/GreyWolf.Bench/Program.cs"));
        string[] sections =
        [
            .. Pages
                .SelectMany(page => BenchmarkCommand().Matches(page.Text))
                .SelectMany(match => match.Groups[1].Value.Split(' ', StringSplitOptions.RemoveEmptyEntries)),
        ];

        Assert.NotEmpty(sections);
        Assert.All(sections, section => Assert.Contains($"[\"{section}\"]", program, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("a 1\n…\nd 4", "", true)]
    [InlineData("…\nb 2.5\n…", "", true)]
    [InlineData("a 1\nb 2.5", "", false)]
    [InlineData("…\nd 4\n…\na 1\n…", "", false)]
    [InlineData("a 1\nb 2.51\n…", "", false)]
    [InlineData("a 1\nb 2.51\n…", "roughly", true)]
    [InlineData("a 1\nb 2.6\n…", "roughly", false)]
    [InlineData("a 7\nb 2.6\n…", "varies", true)]
    [InlineData("x 1\n…", "varies", false)]
    public void ShownOutput_MustAgreeAsFarAsItSays(string shown, string manner, bool agrees)
    {
        Assert.SkipUnless(ShownOutput.ChecksNumbers, "Needs Linux on x86-64.");
        Assert.Equal(agrees, ShownOutput.Matches(shown, "a 1\nb 2.5\nc 3\nd 4\n", manner));
    }

    private static bool Exists(string file, string anchor) =>
        Path.Exists(file)
        && (anchor.Length == 0 || new ManualPage(Path.GetRelativePath(Repository.Root, file)).Anchors.Contains(anchor));

    private static void AssertLinked(string[] files, IEnumerable<ManualPage> pages) =>
        Assert.Empty(
            files.Select(Path.GetFullPath).Except(pages.SelectMany(page => page.Links).Select(link => link.File))
        );

    // The formatter wraps lines and adds trailing commas.
    private static string Squeeze(string code) =>
        string.Concat(code.Where(c => !char.IsWhiteSpace(c))).Replace(",}", "}").Replace(",]", "]");

    [GeneratedRegex(@"^using [\w.]+;$", RegexOptions.Multiline)]
    private static partial Regex UsingDirective();

    [GeneratedRegex(@"bench/GreyWolf\.Bench[^\n`]* -- ([a-z0-9 -]+)")]
    private static partial Regex BenchmarkCommand();
}
