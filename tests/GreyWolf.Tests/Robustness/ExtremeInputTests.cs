using System.Text;
using GreyWolf.Reservoir;
using GreyWolf.Tests.Cli;

namespace GreyWolf.Tests.Robustness;

/// <summary>Input at each documented limit is read, and input past it is refused.</summary>
public sealed class ExtremeInputTests : IDisposable
{
    private const string Variables = "[variables]\nx = { min = 0, max = 1 }\n";
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("(", ")")]
    [InlineData("abs(", ")")]
    [InlineData("+", "")]
    [InlineData("x^", "")]
    public void Formula_NestsAHundredLevels(string open, string close)
    {
        Assert.Equal(1, ValueOf(Eval(Nested(open, "x", close, 99))));
        Eval(Nested(open, "x", close, 100)).AssertRefused("more than 100 levels");
        Eval(Nested(open, "x", close, 50_000)).AssertRefused("more than 100 levels");
    }

    [Fact]
    public void Formula_HasItsLimitsOfCharactersAndTerms()
    {
        Assert.Equal(1, ValueOf(Eval("x".PadRight(500_000))));
        Eval("x".PadRight(500_001)).AssertRefused("at most 500,000 characters");
        Assert.Equal(99_999, ValueOf(Eval(Nested("1+", "x", "", 99_998))));
        Eval(Nested("1+", "x", "", 99_999)).AssertRefused("at most 100,000 terms");
    }

    [Theory]
    [InlineData("[", "]")]
    [InlineData("{a=", "}")]
    public void Toml_NestsSixtyThreeLevels(string open, string close)
    {
        Assert.NotNull(TomlReader.Read("a = " + Nested(open, "1", close, 63), "f")["a"]);
        Eval("x", "a = " + Nested(open, "1", close, 64)).AssertRefused("depth of 64");
        Eval("x", "a = " + Nested(open, "1", close, 100_000)).AssertRefused("depth of 64");
    }

    [Fact]
    public void DeepDottedKey_IsAnUnknownKey() =>
        Eval("x", Nested("a.", "a = 1", "", 20_000)).AssertRefused("has no key 'a'");

    [Theory]
    [InlineData("y = { min = 0, max = 99999999999999999999 }", "not valid TOML")]
    [InlineData("y = { min = 0, max = 1e999 }", "1e999")]
    [InlineData("\"\\ud800\" = 1", "not valid TOML")]
    [InlineData("\"a\\nb\\u001b\" = { min = 0 }", "Variable 'a b ' needs")]
    [InlineData("y = \"\\😀\"", "not valid TOML")]
    [InlineData("y = \"\\", "wrong \\ escape")]
    public void OddToml_IsRefusedInOneLine(string line, string words) => Eval("x", line).AssertRefused(words);

    [Fact]
    public void HugeName_IsCutShortInAMessage() =>
        Assert.InRange(Eval("y", new string('z', 100_000) + " = { min = 0, max = 1 }").Error.Length, 50, 400);

    [Fact]
    public void EndlessFile_IsRefusedAtTheLimit()
    {
        Assert.SkipUnless(File.Exists("/dev/zero"), "The system has no endless file.");
        ToolRun.Of("solve", "/dev/zero").AssertRefused("limit of 4 MB");
        Assert.Contains(
            "limit of 100 MB",
            Assert.Throws<InputException>(() => TableReader.Read("/dev/zero")).Message,
            StringComparison.Ordinal
        );
        using FileStream zeros = File.OpenRead("/dev/zero");
        Assert.Contains(
            "limit of 100 MB",
            Assert.Throws<InvalidDataException>(() => EchoStateNetwork.Load(zeros)).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void EmptyFileName_IsRefused() => ToolRun.Of("esn", "predict", "", "t.csv").AssertRefused("name of a file");

    [Theory]
    [InlineData("<row r='1048576'><c r='XFD1048576'><v>1</v></c></row>", "row 1,048,576 and column 16,384")]
    [InlineData("<row r='2000000000'><c r='A2000000000'><v>1</v></c></row>", "too far")]
    [InlineData("<row r='3'><c r='ZZZZZZ3'><v>1</v></c></row>", "too far")]
    public void SmallWorkbookWithAHugeSheet_IsRefused(string rows, string words) =>
        Sum(Workbooks.Of(Workbooks.TwoRows + rows)).AssertRefused(words);

    [Fact]
    public void WorkbookThatUnpacksHugely_IsRefused() =>
        Sum(Workbooks.Of(Workbooks.TwoRows, spareMegabytes: 500)).AssertRefused("limit of 500 MB");

    [Fact]
    public void Row_MayEndInEmptyCells_UpToItsLimit()
    {
        Assert.Equal(2, ValueOf(Sum(Encoding.UTF8.GetBytes("a,b\n2,3" + new string(',', 16_382)))));
        Sum(Encoding.UTF8.GetBytes("a,b\n2,3" + new string(',', 2_000_000))).AssertRefused("limit of 1 MB");
    }

    [Theory]
    [InlineData("\"units\": 3", "\"units\": 2000000000", "Units must be from 0 to 5,000")]
    [InlineData("\"units\": 3", "\"units\": 5000", "'readout' has the wrong size")]
    [InlineData("\"units\": 3", "\"units\": 1e30", "line 7, near 'settings.units'")]
    public void ModelThatDeclaresHugeSizes_IsRefused(string sound, string huge, string words)
    {
        string model = File.ReadAllText(Repository.File("tests/GreyWolf.Tests/Compatibility/model-version-1.json"))
            .Replace(sound, huge, StringComparison.Ordinal);
        ToolRun.Of("esn", "predict", folder.Write("m.json", model), "t.csv").AssertRefused(words);
    }

    [Fact]
    public void DeepJson_IsRefusedByEachReader()
    {
        string deep = Nested("[", "1", "]", 100_000);
        ToolRun
            .Of("esn", "predict", folder.Write("m.json", $"{{\"a\":{deep}}}"), "t.csv")
            .AssertRefused("not a model file");
        ToolRun
            .Of("solve", "sphere", "--journal", folder.Write("j.jsonl", $"{{\"format\":{deep}}}\n{{}}\n"))
            .AssertRefused("damaged at line 1");
        Assert.Null(ResultLine.Read($"{{\"a\":{Nested("[", "1", "]", 63)}}}", [], []));
        Assert.Contains("neither a number nor", ResultLine.Read($"{{\"a\":{deep}}}", [], []), StringComparison.Ordinal);
    }

    private static string Nested(string open, string core, string close, int depth) =>
        string.Concat([.. Enumerable.Repeat(open, depth), core, .. Enumerable.Repeat(close, depth)]);

    private static double ValueOf(ToolRun run) => run.Json.GetProperty("value").GetDouble();

    private ToolRun Eval(string formula, string rest = "") =>
        ToolRun.Of("eval", folder.Write("p.toml", $"minimize = \"{formula}\"\n{Variables}{rest}"), "--at=1", "--json");

    private ToolRun Sum(byte[] table)
    {
        File.WriteAllBytes(folder["table"], table);
        return Eval("sum(a)", "[data]\nfile = \"table\"");
    }
}
