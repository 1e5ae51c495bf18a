namespace GreyWolf.Tests.Cli;

public sealed class TomlKeyTests
{
    [Theory]
    [InlineData("a = 1\n'a' = 2")]
    [InlineData("t = { a = 1, a = 2 }")]
    [InlineData("[a]\n[a]")]
    [InlineData("a = 1\n[a]")]
    [InlineData("a = 1\na.b = 2")]
    [InlineData("a = { b = 1 }\na.c = 2")]
    [InlineData("a = { b = 1 }\n[a.c]")]
    [InlineData("a.b = 1\n[a]")]
    [InlineData("[t.a]\n[t]\na.b = 1")]
    public void KeyDefinedTwice_IsRefused(string text) =>
        Assert.Contains(
            "'a' is already defined in line 1",
            Assert.Throws<InputException>(() => TomlReader.Read(text, "p")).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("a.b = 1\na.c = 2")]
    [InlineData("[a.b]\n[a]\nc = 1")]
    [InlineData("a.b = 1\n[a.c]")]
    public void TableBuiltInSteps_IsRead(string text) =>
        Assert.Equal(["b", "c"], TomlReader.Read(text, "p")["a"]!.AsSection("").Values.Select(value => value.Key));

    // Among this many keys, two share a 32-bit hash nine times in ten.
    [Fact]
    public void ManyKeys_AreAllDistinct()
    {
        const int count = 150_000;
        string text = string.Concat(Enumerable.Range(0, count).Select(i => $"k{i}=1\n"));

        Assert.Equal(count, TomlReader.Read(text, "p").Values.Count);
    }
}
