using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using GreyWolf.Cli;

namespace GreyWolf.Tests.Cli;

/// <summary>The files of <c>compare</c> and <c>reproduce</c>.</summary>
public sealed class ReportTests : IDisposable
{
    private const string Bowl = "minimize = 'x^2'\n[variables]\nx = { min = -1, max = 2 }";
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Compare_WritesItsFilesAndAPageThatStandsAlone()
    {
        Run(
            "compare --algorithms msgwo,random --problems rastrigin,bbob-f1 --instances 1,2 --shift --runs 5 --evaluations 2000"
        );

        string page = Read("report.html");
        string[] ids = [.. Regex.Matches(page, " id=\"(.*?)\"").Select(match => match.Groups[1].Value)];
        Assert.Equal((41, 7, 4), (Lines("runs.csv").Length, Lines("summary.csv").Length, Lines("pairwise.csv").Length));
        Assert.Equal((8, 8), (Figures("figures").Length, Regex.Count(page, "<svg ")));
        Assert.DoesNotMatch("<script|<link|src=|href=|NaN", page);
        Assert.Distinct(ids);
        Assert.All(Regex.Matches(page, @"url\(#(.*?)\)"), match => Assert.Contains(match.Groups[1].Value, ids));
        Assert.Contains(@"rastrigin & 30 & \textbf{0} & ", Read("table.tex"), StringComparison.Ordinal);

        Assert.Equal("algorithm,function,dimension,run,evaluations,value,error", Lines("traces.csv")[0]);
        var traces = Lines("traces.csv")
            .Skip(1)
            .Select(line => line.Split(','))
            .GroupBy(cells => string.Join(',', cells[..4]), cells => long.Parse(cells[4], null))
            .ToArray();
        Assert.Equal(40, traces.Length);
        Assert.All(traces, trace =>
            Assert.Equal([.. trace.Where(spent => spent < 2000).Distinct().Order(), 2000], trace)
        );
    }

    [Fact]
    public void UsersName_StaysText()
    {
        const string name = "=1+a_b & 5% #$ {x}^2";

        Run("compare --algorithms gwo,pso --runs 2 --evaluations 90 --problems", folder.Write(name + ".toml", Bowl));

        Assert.All(["runs.csv", "summary.csv", "pairwise.csv", "traces.csv"], file =>
            Assert.Contains($"'{name},", Lines(file)[1], StringComparison.Ordinal)
        );
        Assert.DoesNotContain(name, Read("report.html"), StringComparison.Ordinal);
        Assert.Contains(
            @"=1+a\_b \& 5\% \#\$ \{x\}\textasciicircum{}2 & 1",
            Read("table.tex"),
            StringComparison.Ordinal
        );
        Assert.All(Figures("figures"), figure => Assert.Contains(name, figure.Value, StringComparison.Ordinal));
    }

    [Fact]
    public void Markup_StaysTextInAPageAndItsFigures()
    {
        const string name = "<b>\"x\"</b>/../y";
        Panel Panel() => new(name, FigureTheme.Figure(name, ""));

        HtmlPage.Write(OutputFolder.Prepare("--out", folder["out"], []), name, page =>
        {
            page.Table(
                name,
                new ReportTable(
                    [name],
                    [
                        [name],
                    ]
                )
            );
            page.Figure(name, Panel(), Panel());
        });

        Assert.DoesNotMatch("<b>(\"|&quot;)", Read("report.html"));
        Assert.Equal([name, name], Figures("figures").Select(figure => figure.Value.Trim()));
    }

    [Fact]
    public void FilesOfOneName_AreToldApartByPath()
    {
        Directory.CreateDirectory(folder["other"]);
        string[] paths = [folder.Write("bowl.toml", Bowl), folder.Write("other/bowl.toml", Bowl)];

        JsonElement json = Run(
            "compare --algorithms gwo --runs 1 --evaluations 60 --json --problems",
            string.Join(',', paths)
        ).Json;

        Assert.Equal(
            paths,
            json.GetProperty("summary").EnumerateArray().Select(row => row.GetProperty("problem").GetString())
        );
        Assert.Equal(4, Figures("figures").Length);
    }

    [Fact]
    public void Csv_QuotesTextAndKeepsNumbersPlain()
    {
        using var text = new StringWriter();

        CsvWriter.WriteRow(text, ["-a", " @b", "+c,\"d\"\n", -0.1, 1e-300, double.NaN, null, true, -7]);

        Assert.Equal("'-a,' @b,\"'+c,\"\"d\"\"\n\",-0.1,1E-300,,,true,-7\n", text.ToString());
    }

    [Fact]
    public void Reproduce_JudgesEachCellAndEndsWithTheShift()
    {
        JsonElement[] cells = [.. Run("reproduce fwgwo --runs 1 --json").Json.GetProperty("cells").EnumerateArray()];

        string page = Read("report.html");
        Assert.Equal((69, 70), (cells.Length, Lines("cells.csv").Length));
        Assert.Equal(
            ["better", "matches", "worse"],
            cells.Select(cell => cell.GetProperty("verdict").GetString()).Distinct().Order()
        );
        Assert.All("paper table algorithm function dimension published mean median std evaluations".Split(' '), name =>
            Assert.True(cells[0].TryGetProperty(name, out _), name)
        );
        Assert.Contains("A cell matches when", page, StringComparison.Ordinal);
        Assert.StartsWith(
            "<h2>Shifted functions",
            page[page.LastIndexOf("<h2>", StringComparison.Ordinal)..],
            StringComparison.Ordinal
        );
        Assert.All(["The fuzzy weights", "functions of the progress", "functions of a weight"], title =>
            Assert.Contains(Figures("figures"), figure => figure.Value.Contains(title, StringComparison.Ordinal))
        );
        Assert.All(cells, cell =>
        {
            Assert.Equal(
                cell.GetProperty("verdict").ValueEquals("matches"),
                cell.GetProperty("match").GetString() is not null
            );
            Assert.Equal(cell.GetProperty("algorithm").ValueEquals("fwgwo"), cell.GetProperty("own").GetBoolean());
        });
        Assert.StartsWith("fwgwo,rastrigin,1,1E-08,0.91,", Lines("success-rates.csv")[1], StringComparison.Ordinal);
    }

    [Fact]
    public void ReproduceAll_WritesAnIndexOfThePapers()
    {
        ToolRun run = Run("reproduce all --runs 1");

        string[] links =
        [
            .. Regex.Matches(Read("report.html"), "href=\"(.*?)\"").Select(match => match.Groups[1].Value),
        ];
        Assert.Equal((434, 5), (Lines("cells.csv").Length, links.Length));
        Assert.All(links, link => Assert.Contains("published means match", Read(link), StringComparison.Ordinal));
        Assert.Equal(68, Lines("hgwo/not-rerun.csv").Length);
        Assert.Matches(@"sphere +ceogwo +30 .* not rerun", run.Out);
        Assert.Matches(@"own algorithm: \d+ of 227 .* columns: \d+ of 206 .* Another 67 are not rerun", run.Out);
        Assert.Equal(1, Regex.Count(Read("egwo/report.html"), "Our worst"));
        Assert.Contains("broad+elite", Read("msgwo/report.html"), StringComparison.Ordinal);
        Assert.All([run.Out, Read("hgwo/report.html")], text =>
            Assert.Contains("(impossible)", text, StringComparison.Ordinal)
        );
    }

    [
        Theory,
        InlineData("reproduce fwgow", "Did you mean 'fwgwo'?"),
        InlineData("reproduce egwo --runs 0", "--runs needs"),
        InlineData("reproduce", "needs PAPER")
    ]
    public void Reproduce_RefusesBadInput(string command, string message) =>
        ToolRun.Of(command.Split(' ')).AssertRefused(message);

    private ToolRun Run(string command, params string[] more)
    {
        ToolRun run = ToolRun.Of([.. command.Split(' '), .. more, "--seed", "1", "--out", folder["out"]]);
        Assert.True(run.Status == 0, run.Error);
        return run;
    }

    private string Read(string name) => File.ReadAllText(folder[$"out/{name}"]);

    private string[] Lines(string name) => Read(name).TrimEnd().Split('\n');

    private XElement[] Figures(string name) =>
        [.. Directory.GetFiles(folder[$"out/{name}"]).Select(file => XElement.Parse(File.ReadAllText(file)))];
}
