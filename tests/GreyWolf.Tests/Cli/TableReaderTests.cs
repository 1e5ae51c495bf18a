using System.Text;

namespace GreyWolf.Tests.Cli;

public sealed class TableReaderTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("x,Flow rate\n1,1234.5\n2,-0.25\n")]
    [InlineData("x;Flow rate\r\n1;1234,5\r\n2;-0,25")]
    [InlineData("x;Flow rate\n1;1.234,5\n2;−0,25\n")]
    [InlineData("x\tFLOW  RATE\n1\t1 234.5\n2\t-2.5E-1\n")]
    [InlineData("sep=;\nx;flowrate\n1;1234.5\n2;-.25\n")]
    [InlineData("\n\nPump test\n\n x , \"Flow rate\" \n\n1,\"1,234.5\"\n,\n2, -0.25 \n\n")]
    [InlineData("Pump test,,\nx,Flow rate,\n1,1234.5,\n2,-0.25,\n")]
    [InlineData("Pump test, May\n\nx,Flow rate\n1,1234.5\n2,-0.25\n\nSource: the lab\n")]
    [InlineData("# a comment\n,note,Flow rate\n0,\"a;\nb\",1234.5\n1,5\" pipe,-0.25\nTotal,,1234.25\n")]
    [InlineData("x,Flow rate\ns,l/s\n1,1234.5\n2,-0.25\n")]
    [InlineData("Flow rate\n1234,5\n-0,25\n")]
    [InlineData("Pump test\nFlow rate\n1234.5\n-0.25\n")]
    public void Spellings_GiveTheSameNumbers(string text) => Assert.Equal([1234.5, -0.25], Numbers(text, "Flow rate"));

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("iso-8859-1")]
    public void Encodings_GiveTheSameNames(string name)
    {
        File.WriteAllText(folder["t.csv"], "Température,y\n1,2\n", Encoding.GetEncoding(name));

        Assert.Equal(["Température", "y"], TableReader.Read(folder["t.csv"]).Header);
    }

    [Theory]
    [InlineData("x,y\n1.5,\"1,234\"\n", 1234)]
    [InlineData("x;y\n1,5;1,234\n", 1.234)]
    [InlineData("x;y\n1,5;1.234\n", 1234)]
    [InlineData("x,y\n1,1.234\n", 1.234)]
    public void ThreeDigitsAfterAMark_FollowTheRestOfTheTable(string text, double expected) =>
        Assert.Equal([expected], Numbers(text, "y"));

    [Theory]
    [InlineData("x,y\n1,2\n\n\n3,\n4,5\n", "Row 5, column 'y' is empty")]
    [InlineData("\n\nx,y\n\"a\nb\",2\n3,n/a\n", "Row 6, column 'y' holds 'n/a'")]
    [InlineData("x,y\n1,2\n3,1e999\n", "holds '1e999'")]
    [InlineData("x;y\n1;1.234\n2;5\n", "decimals or thousands")]
    [InlineData("x;y\n1;1.5\n2;2.5\n3;3,5\n", "Row 4, column 'y' holds '3,5'")]
    [InlineData("x,y\n1,2\n2,3\n3,4,5\n", "Row 4 has 3 cells")]
    [InlineData("x,y\n1,2\n\"2,3\n3,4\n", "Row 3 opens a quotation mark")]
    [InlineData("x,y,y\n1,2,3\n", "both named 'y'")]
    [InlineData("x,z\n1,2\n", "no column 'y'. Known: x, z.")]
    [InlineData("1,2\n3,4\n", "a header is needed")]
    [InlineData("x,y\n", "no rows")]
    [InlineData("", "empty")]
    [InlineData("PK\u0003\u0004 and no more", "damaged")]
    public void Faults_AreNamed(string text, string words) =>
        Assert.Contains(
            words,
            Assert.Throws<InputException>(() => Numbers(text, "y")).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void TooManyColumns_AreRefused() =>
        Faults_AreNamed(string.Join(',', Enumerable.Repeat("y", 2001)), "limit of 2,000 columns");

    [Fact]
    public void DatesAndWords_AreNotNumeric()
    {
        InputTable table = TableReader.Read(
            folder.Write(
                "t.csv",
                "month,day,site,y\n1950-01,01.02.2024,a,1\n1950-02,02.02.2024,b,NA\n1950-03,03.02.2024,c,\n"
            )
        );

        Assert.Equal([false, false, false, true], Enumerable.Range(0, 4).Select(table.IsNumeric));
    }

    [Fact]
    public void Workbook_MatchesItsCsv()
    {
        string path = Repository.Shared("data/power-plant.xlsx");
        InputTable text = TableReader.Read(Repository.Shared("data/power-plant.csv")),
            first = TableReader.Read(path),
            second = TableReader.Read(path, new TableOptions { Sheet = "sheet 2" });

        Assert.Equal(text.Header, first.Header);
        Assert.Equal(text.Numbers(4), first.Numbers(4));
        Assert.NotEqual(text.Numbers(4), second.Numbers(4));
        Assert.Contains(
            "Did you mean 'Sheet1'",
            Assert.Throws<InputException>(() => TableReader.Read(path, new TableOptions { Sheet = "Shet1" })).Message,
            StringComparison.Ordinal
        );
    }

    private double[] Numbers(string text, string name)
    {
        InputTable table = TableReader.Read(folder.Write("t.csv", text));
        return table.Numbers(table.Column(name));
    }
}
