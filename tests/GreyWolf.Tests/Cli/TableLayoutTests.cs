using System.Globalization;
using GreyWolf.Tests.Robustness;

namespace GreyWolf.Tests.Cli;

/// <summary>Finding the table. Unless a test says otherwise, its column y holds 2.5, 3.5 and 7.</summary>
public sealed class TableLayoutTests : IDisposable
{
    private const string Table = "x,y\n1,2.5\n2,3.5\n4,7\n";
    private const string Labelled = "name,y\nA,2.5\nB,3.5\nC,7\n";
    private const string Spaced = "1 2.5\n2 3.5\n4 7\n";
    private static readonly TableOptions UsingY = new() { ColumnsInUse = ["y"] };
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("Model,TDS\nOperator,Bob\nPoints,3\n" + Table, "3 rows, 1 to 3")]
    [InlineData("Model,TDS\nOperator,Bob\n" + Table, "2 rows, 1 to 2")]
    [InlineData("[Header]\nGain,5,dB\nRate,10,Hz\nRange,1,V\nBits,8,\n[Data]\n" + Table + "[End]\n", "row 11")]
    [InlineData("Date;2024-01-05\nGain;5\n\nx\ty\n1\t2,5\n2\t3,5\n4\t7\n", "begins in row 4")]
    [InlineData("a,b\n1,2\n3,4\n5,6\n7,9\n\n" + Table, "begins in row 7")]
    [InlineData(Table + "\na,b\n1,2\n3,4\n5,6\n7,9\n", "under the table")]
    [InlineData(Table + "\nElapsed,12.5\nOperator,Bob\n", "2 rows, 6 to 7")]
    [InlineData(Table + "Points:,3\n", "row 5")]
    [InlineData(Table + "7,13\n", "Left out row 5")]
    [InlineData(Table + ",13\n,4.333\n", "Left out 2 rows")]
    [InlineData(Table + "\n2.333,4.333\n", "Left out row 6")]
    [InlineData(Table + "Mean,4.33\nSD,2.36\n", "Left out 2 rows")]
    [InlineData(Table + "\n,x,y\nmean,2.3,4.3\n", "under the table")]
    [InlineData(Labelled + "Average,4.33\nMax,7\n", "Left out 2 rows")]
    [InlineData("name,y\nA,2.5\nB,3.5\nSubtotal,6\nC,7\nTotal,13\n", "Left out row 4")]
    [InlineData("name,y\nTotal,13\nA,2.5\nB,3.5\nC,7\n", "Left out row 2")]
    [InlineData("name,y\nA,2.5\nB,3.5\nAverage,7\n", "Kept row 4")]
    [InlineData("name,y\nA,2.5\nB,3.5\n\nOffset,7\n", "row 4: empty")]
    [InlineData("name,y\n#1,2.5\n#2,3.5\n#3,7\n", "Kept 3 rows")]
    [InlineData("name,y\nA,2.5\n#B,9\nC,3.5\nD,7\n", "Left out row 3")]
    [InlineData("x,y\n//0,9\n1,2.5\n%1,9\n2,3.5\n4,7\n", "2 rows, 2, 4")]
    [InlineData("x,y\n-,-\n1,2.5\n2,3.5\n4,7\n", "units")]
    [InlineData("y,name\n2.5,a\n3.5,b\n7,c\n13,Total\n", "Left out row 5")]
    [InlineData("Gain,5\n\ny,x\n2.5,1\n3.5,2\n7,4\n", "begins in row 3")]
    [InlineData("id,y\n7,2.5\n8,3.5\n\n12b,7\n", "Kept row 5")]
    [InlineData("id,note,y\nx,,2.5\n# pause\n3,,3.5\n7,,7\n", "a comment")]
    [InlineData("x,y\ns,1\n1,2.5\n2,3.5\n4,7\n", "units")]
    [InlineData("x,y\n,[mm]\n1,2.5\n2,3.5\n4,7\n", "Left out row 2")]
    [InlineData("x,y\n1,2.5\nx,y\n2,3.5\npaused\n4,7\n", "a note")]
    [InlineData("x,y\n1,2.5,,slope,2\n2,3.5,check\n4,7\n,,,9\n", "past column 2")]
    [InlineData("x,y,,slope,1.5\n1,2.5,,offset,1\n2,3.5\n4,7\n,,,r2,0.9\n", "beside the table")]
    [InlineData("a,b,,x,y\n1,2,,1,2.5\n2,3,,2,3.5\n3,4,,4,7\n5,6\n", "beside the table")]
    [InlineData("# run 5 of 7\n# x y\n" + Spaced + "# 5 9\n", "a comment")]
    [InlineData("Made on 5 May, at 10\n\nTime (s)   y\n---- ----\n" + Spaced + "End of run 5\n", "row 8")]
    [InlineData("x y\n(s) (m)\n" + Spaced, "units")]
    [InlineData("x\t\ty\n1\t2.5\n2\t3.5\n4\t7\n\nDone\n", "row 6")]
    [InlineData("x,y,note\n1,2.5,\"a\nb,c\"\n2,3.5,\n4,7,\n", "lines 2 to 3")]
    public void Table_IsFound_AndTheRestIsTold(string text, string notice)
    {
        InputTable table = Read(text, UsingY);

        Assert.Equal([2.5, 3.5, 7], table.Numbers("y"));
        Assert.Contains(notice, string.Join('\n', table.Notices), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("x,y\n1,1\n2,2\n3,4\n4,7\n")]
    [InlineData("x,y\n1,2\n2,4\n3,6\n6,12\n")]
    [InlineData("y\n1\n2\n4\n7\n")]
    public void RowThatHappensToBeASum_StaysWithANotice(string text)
    {
        InputTable table = Read(text, UsingY);

        Assert.Equal(4, table.RowCount);
        Assert.StartsWith("Kept row 5", Assert.Single(table.Notices), StringComparison.Ordinal);
    }

    [Fact]
    public void SumUnderALongTable_IsLeftOut()
    {
        int[] x = [.. Enumerable.Range(0, 20_000)];
        string rows = string.Concat(x.Select(i => $"{i},{i % 7}\n"));

        Assert.Equal(x.Length, Read($"x,y\n{rows}{x.Sum()},{x.Sum(i => i % 7)}\n", UsingY).RowCount);
    }

    [Fact]
    public void FirstAndLastRow_SettleWhatIsInDoubt()
    {
        const string runs = "Run A\n" + Table + "\nRun B\nx,y\n5,8\n6,9\n";

        Assert.Contains(
            "rows 2 and 8",
            Assert.Throws<InputException>(() => Read(runs, UsingY)).Message,
            StringComparison.Ordinal
        );
        Assert.Equal([2.5, 3.5, 7], Read(runs, UsingY with { FirstRow = 2 }).Numbers("y"));
        Assert.Equal([8, 9], Read(runs, UsingY with { FirstRow = 8 }).Numbers("y"));
        Assert.Equal([2.5, 3.5, 7, 8, 9], Read(runs, UsingY with { FirstRow = 2, LastRow = 10 }).Numbers("y"));
        Assert.Equal([2.5, 3.5, 7, 13], Read(Table + "7,13\n", UsingY with { LastRow = 5 }).Numbers("y"));
    }

    [Theory]
    [InlineData(Spaced)]
    [InlineData("Gain 5\nRate 10\n" + Spaced)]
    [InlineData("Model,TDS\nGain,5\n\n1,2.5\n2,3.5\n4,7\n")]
    [InlineData("t;F\n1;2,5\n2;3,5\n4;7\n")]
    public void Columns_NameATableWithOrWithoutAHeader(string text) =>
        Assert.Equal([2.5, 3.5, 7], Read(text, UsingY with { Columns = ["x", "y"] }).Numbers("y"));

    [Theory]
    [InlineData("x,y\n1,2\nERR,ERR\n3,4\n", "Row 3, column 'y' holds 'ERR'")]
    [InlineData("name,y\nA,2\n\nB,pending\nC,4\n", "Row 4, column 'y' holds 'pending'")]
    [InlineData("y\nabc\n2\n3\n", "Row 2, column 'y' holds 'abc'")]
    [InlineData("x,y\n1,2\n2,#DIV/0!\n", "the error #DIV/0!")]
    [InlineData("x,y,z\n1,,3\n2,,5\n", "Row 2, column 'y' is empty")]
    [InlineData("x y z\n1 2 3\n4 6\n7 8 9\n", "Row 3 has 2 cells")]
    [InlineData("x,y\n1,5,2,5\n2,5,3,5\n", "Row 2 has 4 cells")]
    [InlineData("x,y\n1,5%\n2,7\n", "the same unit")]
    [InlineData("x,y\n1,01/02/2024\n2,01/03/2024\n", "day or the month")]
    [InlineData("day;y\n15.11;1,250\n16.11;2,375\n", "decimal = ")]
    public void DoubtfulCell_IsRefused(string text, string words) =>
        Assert.Contains(
            words,
            Assert.Throws<InputException>(() => Read(text, UsingY).Numbers("y")).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("31.01.2024", "02.02.2024", 2)]
    [InlineData("1/31/2024", "2/2/2024", 2)]
    [InlineData("31-Jan-2024", "Feb 2, 2024", 2)]
    [InlineData("2024-01-01T00:00:00Z", "2024-01-01T14:00:00+02:00", 0.5)]
    [InlineData("12:00 AM", "1:00:30 PM", 46830)]
    [InlineData("0:00.0", "1:30.5", 90.5)]
    public void Times_AreNumbers(string first, string second, double expected) =>
        Assert.Equal([0, expected], Read($"x;y\n1;{first}\n5;{second}\n", UsingY).Numbers("y"));

    [Fact]
    public void SheetsFormula_ShowsASum_AndItsErrorIsNamed()
    {
        const string second = """<row r="3"><c r="A3"><v>5</v></c></row>""";
        File.WriteAllBytes(
            folder["sum"],
            Workbooks.Of(Workbooks.TwoRows + second + """<row r="4"><c r="A4"><f>SUM(A2:A3)</f><v>7</v></c></row>""")
        );
        File.WriteAllBytes(
            folder["error"],
            Workbooks.Of(Workbooks.TwoRows + """<row r="3"><c r="A3" t="e"><v>#DIV/0!</v></c></row>""")
        );

        Assert.Equal([2, 5], TableReader.Read(folder["sum"]).Numbers("a"));
        Assert.Contains(
            "#DIV/0!",
            Assert.Throws<InputException>(() => TableReader.Read(folder["error"]).Numbers("a")).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void QuickReading_HasTheBitsOfTheLibrarysParser()
    {
        var random = new Random(1);
        string[] cells =
        [
            .. Enumerable
                .Range(0, 50_000)
                .Select(i =>
                    ((random.NextDouble() - 0.5) * Math.Pow(10, i % 12 - 4)).ToString(
                        "G" + (1 + i % 19),
                        CultureInfo.InvariantCulture
                    )
                ),
        ];

        Assert.Equal(
            cells.Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)),
            Read("y\n" + string.Join('\n', cells), UsingY).Numbers("y")
        );
    }

    private InputTable Read(string text, TableOptions options) =>
        TableReader.Read(folder.Write("t.csv", text), options);
}
