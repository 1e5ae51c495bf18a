using System.Text.RegularExpressions;

namespace GreyWolf.Tests;

/// <summary>A fenced block, and the word after its language, as in "output roughly".</summary>
internal sealed record CodeBlock(string Language, string Manner, string Text)
{
    public string[] Commands =>
        Text.Replace("\\\n", " ", StringComparison.Ordinal)
            .Replace("dotnet run --project src/GreyWolf.Cli --", "greywolf", StringComparison.Ordinal)
            .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
}

/// <summary>A command of the tool, and the block under it that shows what it prints, if there is one.</summary>
internal sealed record ShownCommand(string Line, CodeBlock? Output);

/// <summary>A Markdown file of the manual, named by its path in the checkout.</summary>
internal sealed partial class ManualPage(string name)
{
    public static IReadOnlyList<ManualPage> All { get; } =
    [
        new("README.md"),
        new("CONTRIBUTING.md"),
        .. Directory
            .GetFiles(Repository.File("docs"), "*.md")
            .Select(file => new ManualPage($"docs/{Path.GetFileName(file)}")),
    ];

    public string Name => name;

    public string Text { get; } = File.ReadAllText(Repository.File(name)).ReplaceLineEndings("\n");

    public string Prose => Fence().Replace(Text, "");

    public CodeBlock[] Blocks =>
        [
            .. Fence()
                .Matches(Text)
                .Select(match => new CodeBlock(match.Groups[1].Value, match.Groups[2].Value, match.Groups[3].Value)),
        ];

    /// <summary>The links and pictures that stay within the checkout, each as a full path and an anchor.</summary>
    public IEnumerable<(string File, string Anchor)> Links =>
        Link().Matches(Prose).Select(match => (Resolve(match.Groups[1].Value), match.Groups[2].Value));

    /// <summary>As GitHub makes them of headings.</summary>
    public IEnumerable<string> Anchors =>
        Heading()
            .Matches(Prose)
            .Select(match => Punctuation().Replace(match.Groups[1].Value, "").ToLowerInvariant().Replace(' ', '-'));

    public IEnumerable<string> Code(string language) =>
        Blocks.Where(block => block.Language == language).Select(block => block.Text);

    /// <summary>The tool's commands in order. An output block belongs to the last command of the block before it.</summary>
    public IEnumerable<ShownCommand> Commands(string language)
    {
        CodeBlock[] blocks = Blocks;
        foreach (var (i, block) in blocks.Index().Where(pair => pair.Item.Language == language))
        {
            string[] lines = [.. block.Commands.Where(line => line.StartsWith("greywolf ", StringComparison.Ordinal))];
            CodeBlock? output = blocks.ElementAtOrDefault(i + 1) is { Language: "output" } next ? next : null;
            foreach (var (k, line) in lines.Index())
                yield return new(line, k == lines.Length - 1 ? output : null);
        }
    }

    private string Resolve(string target) =>
        Path.GetFullPath(Repository.File(target.Length == 0 ? name : Path.Join(Path.GetDirectoryName(name), target)));

    [GeneratedRegex(@"^```(\w*) ?(\w*)\n(.*?)^```$", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex Fence();

    [GeneratedRegex(@"\]\(([^):#]*)(?:#([^)]*))?\)")]
    private static partial Regex Link();

    [GeneratedRegex("^#+ (.*)$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();
}
