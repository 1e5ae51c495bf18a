using System.Globalization;
using GreyWolf.Lab;

namespace GreyWolf.Tests.Cli;

/// <summary>The <c>traces.csv</c> of <c>compare</c>.</summary>
public sealed class TraceFileTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Runs_ShareOneGrid_AndEndOnTheirResults()
    {
        var runs = Traces("--algorithms gwo,scgwo --problems sphere --runs 3 --evaluations 12000");

        string[] results = [.. Rows("runs.csv").Select(cells => cells[7])];
        Assert.Equal(results.Order(), runs.Select(run => run[^1][5]).Order());
        Assert.Single(runs.Select(run => string.Join(' ', run.Select(cells => cells[4]))).Distinct());
        Assert.Equal(("1", "12000"), (runs[0][0][4], runs[0][^1][4]));
    }

    [Theory, InlineData("minimize", "Inf"), InlineData("maximize", "-Inf")]
    public void BeforeAFeasiblePoint_TheValueIsInfinite_AndNeverMissing(string goal, string worst)
    {
        string problem = folder.Write(
            "narrow.toml",
            $"{goal} = 'x'\nconstraints = ['x >= 0.995']\n[variables]\nx = {{ min = 0, max = 1 }}"
        );

        var runs = Traces("--algorithms random,gwo --runs 3 --evaluations 3000 --problems", problem);

        Assert.Contains(runs, run => run[0][5] == worst);
        Assert.All(runs, run =>
        {
            string[] values = [.. run.Select(cells => cells[5])];
            Assert.All(values.SkipWhile(value => value == worst).DefaultIfEmpty("0"), value =>
                Assert.InRange(double.Parse(value, CultureInfo.InvariantCulture), 0.994, 1)
            );
        });
    }

    [Theory, InlineData(90), InlineData(3000), InlineData(20_000)]
    public void OnTheGridOfALongerRun_TheThinnedTraceIsExact(int evaluations)
    {
        Benchmark sphere = Benchmarks.Create("sphere");
        var options = new RunOptions
        {
            Algorithm = Algorithms.Gwo,
            Evaluations = evaluations,
            Seed = 1,
        };
        Result result = Optimizer.Solve(sphere.Problem, options);
        var record = new RunRecord("gwo", sphere, result);

        Assert.All(TraceGrid.Of(20_000), count =>
            Assert.Equal(result.Trace.Last(point => point.Evaluations <= count).Value, record.ValueAt(count))
        );
    }

    private string[][][] Traces(string options, params string[] more)
    {
        ToolRun run = ToolRun.Of(["compare", .. options.Split(' '), .. more, "--seed", "1", "--out", folder["out"]]);
        Assert.True(run.Status == 0, run.Error);
        return [.. Rows("traces.csv").GroupBy(cells => (cells[0], cells[3])).Select(rows => rows.ToArray())];
    }

    private IEnumerable<string[]> Rows(string file) =>
        File.ReadAllLines(folder[$"out/{file}"]).Skip(1).Select(line => line.Split(','));
}
