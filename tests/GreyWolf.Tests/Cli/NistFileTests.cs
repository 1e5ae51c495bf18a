using System.Globalization;

namespace GreyWolf.Tests.Cli;

public sealed class NistFileTests
{
    private const int HeaderRow = 60;

    [Theory]
    [InlineData(false, null, false)]
    [InlineData(false, null, true)]
    [InlineData(false, HeaderRow, true)]
    [InlineData(false, HeaderRow + 1, true)]
    [InlineData(true, null, true)]
    [InlineData(true, HeaderRow, true)]
    [InlineData(true, HeaderRow + 1, true)]
    public void EveryFile_IsReadAsItIs(bool givesColumns, int? firstRow, bool givesNamesInUse)
    {
        string[] paths = Directory.GetFiles(
            Path.GetDirectoryName(Repository.Shared("data/nist/Misra1a.dat"))!,
            "*.dat"
        );

        Assert.Equal(27, paths.Length);
        Assert.All(paths, path =>
        {
            string[][] lines =
            [
                .. File.ReadLines(path)
                    .Skip(HeaderRow - 1)
                    .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
                    .Where(words => words.Length > 0),
            ];
            string[] names = lines[0][1..];
            var options = new TableOptions
            {
                Columns = givesColumns ? names : null,
                FirstRow = firstRow,
                ColumnsInUse = givesNamesInUse ? names : null,
            };

            InputTable table = TableReader.Read(path, options);

            Assert.Equal(names, table.Header);
            foreach (var (column, name) in names.Index())
                Assert.Equal(
                    lines.Skip(1).Select(words => double.Parse(words[column], CultureInfo.InvariantCulture)),
                    table.Numbers(name)
                );
            Assert.DoesNotContain(table.Notices, notice => notice.StartsWith("Kept", StringComparison.Ordinal));
        });
    }
}
