using System.Text.RegularExpressions;

namespace GreyWolf.Tests;

public sealed partial class ManualTests
{
    private static readonly string[] Pages =
    [
        Repository.File("README.md"),
        .. Directory.GetFiles(Repository.File("docs"), "*.md"),
    ];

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
        string[] examples =
        [
            .. Pages
                .SelectMany(page => CSharpBlock().Matches(File.ReadAllText(page)))
                .Select(match => match.Groups[1].Value),
        ];

        Assert.NotEmpty(examples);
        Assert.All(examples, example =>
            Assert.Contains(Squeeze(UsingDirective().Replace(example, "")), tests, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void EveryLink_LeadsToAFile()
    {
        var targets = Pages.SelectMany(page =>
            Link()
                .Matches(File.ReadAllText(page))
                .Select(match => Path.Combine(Path.GetDirectoryName(page)!, match.Groups[1].Value))
        );

        Assert.All(targets, target => Assert.True(Path.Exists(target), target));
    }

    // The formatter wraps lines and adds trailing commas.
    private static string Squeeze(string code) =>
        string.Concat(code.Where(c => !char.IsWhiteSpace(c))).Replace(",}", "}").Replace(",]", "]");

    [GeneratedRegex("```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex CSharpBlock();

    [GeneratedRegex(@"^using [\w.]+;$", RegexOptions.Multiline)]
    private static partial Regex UsingDirective();

    [GeneratedRegex(@"\]\(([^):#]+)(#[^)]*)?\)")]
    private static partial Regex Link();
}
