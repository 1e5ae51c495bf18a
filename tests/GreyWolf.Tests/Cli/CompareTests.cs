using System.Text.Json;

namespace GreyWolf.Tests.Cli;

public sealed class CompareTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Solve_RepeatsEveryRunFromItsFields()
    {
        JsonElement[] runs =
        [
            .. Compare(
                "--algorithms egwo:b1=0.3:b2=0.7,pso --problems quartic-noise,bbob-f7,spring --dimension 2,3 --instances 2-3 --shift --runs 1 --evaluations 200 --json"
            )
                .Json.GetProperty("runs")
                .EnumerateArray(),
        ];

        Assert.Equal(2 * (4 + 4 + 1), runs.Length);
        Assert.All(runs, run =>
        {
            var options = "algorithm dimension instance shift seed evaluations"
                .Split(' ')
                .Where(name => run.GetProperty(name).ValueKind != JsonValueKind.Null)
                .Select(name => $"--{name}={run.GetProperty(name)}");
            JsonElement solved = ToolRun
                .Of(["solve", run.GetProperty("problem").GetString()!, "--json", .. options])
                .Json;
            Assert.Equal(run.GetProperty("value").GetDouble(), solved.GetProperty("value").GetDouble());
        });
    }

    [
        Theory,
        InlineData("--shift --seed 4", "4"),
        InlineData("--seed 4 --shift", "4"),
        InlineData("--shift -9 --seed 4", "-9")
    ]
    public void Shift_TakesItsOwnSeedOrTheCommands(string options, string expected)
    {
        JsonElement json = Compare(
            $"--algorithms gwo --problems sphere --runs 1 --evaluations 3000 --json {options}"
        ).Json;

        Assert.Equal(
            ["", expected],
            json.GetProperty("runs").EnumerateArray().Select(run => run.GetProperty("shift").ToString())
        );
        Assert.True(json.GetProperty("rankings")[0].GetProperty("centre_bias").GetDouble() > 1);
    }

    [Theory]
    [InlineData("--algorithms gwo,psoo --problems sphere", "Did you mean 'pso'?")]
    [InlineData("--algorithms gwo --problems clasic", "Did you mean 'classic'?")]
    [InlineData("--algorithms gwo --problems sphere,rastrign", "Did you mean 'rastrigin'?")]
    [InlineData("--algorithms gwo,,pso --problems sphere", "one comma")]
    [InlineData("--algorithms gwo,gwo --problems sphere", "given twice")]
    [InlineData("--problems sphere", "--algorithms")]
    [InlineData("--algorithms gwo --problems spring --dimension 5", "--dimension is for")]
    [InlineData("--algorithms gwo --problems classic --instances 1", "--instances is for")]
    [InlineData("--algorithms gwo --problems bbob --shift", "--shift is for")]
    [InlineData("--algorithms gwo --problems sphere --shift x", "--shift needs")]
    [InlineData("--algorithms gwo --problems bbob --instances 5-2", "rising ranges")]
    [InlineData("--algorithms gwo --problems bbob --instances 1-2000000000", "at most 10,000")]
    [InlineData("--algorithms gwo --problems sphere --dimension 10,1", "dimension from 2")]
    [InlineData("--algorithms pso,gwo --problems sphere --population 2", "population of at least")]
    public void BadInput_IsRefusedAndLeavesNoFolder(string options, string message)
    {
        Compare(options, "--out", folder["out"]).AssertRefused(message);

        Assert.False(Path.Exists(folder["out"]));
    }

    // The budget is far beyond a test's patience, so a refusal after the runs would never come.
    [Fact]
    public void Out_IsCheckedBeforeTheFirstRun()
    {
        const string endless = "--algorithms gwo --evaluations 1e15 --problems";
        string input = folder.Write("runs.csv", "minimize = 'x'\n[variables]\nx = { min = 0, max = 1 }");

        Compare(endless, "sphere", "--out", input).AssertRefused("This is a file");
        Compare(endless, input, "--out", folder.Root).AssertRefused("never overwritten");
        folder.Write("figures", "");
        Compare(endless, "sphere", "--out", folder.Root).AssertRefused("This is a file");
    }

    [Fact]
    public async Task Interruption_KeepsTheFinishedRuns()
    {
        using var cancellation = new CancellationTokenSource();
        using StringWriter output = new(),
            error = new();

        // The progress bar asks for the terminal's width when it first draws, which is after a finished run.
        var terminal = new GreyWolf.Cli.Terminal(output, error, IsInteractive: true) { Columns = Interrupt };
        string[] args =
        [
            .. "compare --algorithms gwo,pso --problems sphere --runs 100000 --json --out".Split(' '),
            folder.Root,
        ];
        int status = await Task.Run(() => GreyWolf.Cli.Tool.Run(args, terminal, cancellation.Token));

        JsonElement json = JsonElement.Parse(output.ToString());
        Assert.Equal((130, false), (status, json.GetProperty("complete").GetBoolean()));
        Assert.InRange(json.GetProperty("runs").GetArrayLength(), 1, 199_999);
        Assert.Equal(json.GetProperty("runs").GetArrayLength() + 1, File.ReadAllLines(folder["runs.csv"]).Length);
        Assert.Contains("Incomplete", File.ReadAllText(folder["report.html"]), StringComparison.Ordinal);

        int Interrupt()
        {
            cancellation.Cancel();
            return 80;
        }
    }

    [Theory, InlineData("compare --algorithms gwo,pso --problems sphere --shift"), InlineData("reproduce all")]
    public void InterruptionBeforeAnyRun_StillReports(string command)
    {
        ToolRun run = ToolRun.Of([.. command.Split(' '), "--out", folder.Root], new CancellationToken(canceled: true));

        Assert.Equal(130, run.Status);
        Assert.All([run.Out, File.ReadAllText(folder["report.html"])], text =>
            Assert.Contains("Incomplete", text, StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("gwo,random --problems sphere --runs 2", "No difference between the algorithms is significant")]
    [InlineData("gwo,random --problems sphere --runs 8", "gwo is significantly better than random.")]
    [InlineData(
        "random,gwo --problems sphere,ackley,griewank,rastrigin,rosenbrock --runs 8",
        "gwo is significantly better than every rival on 5"
    )]
    [InlineData("gwo --problems sphere --runs 2", "nothing to rank")]
    public void Finding_ClaimsNoMoreThanTheTests(string options, string finding) =>
        Assert.Contains(
            finding,
            Compare($"--seed 1 --evaluations 1500 --algorithms {options}").Out,
            StringComparison.Ordinal
        );

    [Theory, InlineData("minimize = 'x'\nconstraints = ['x >= 2']"), InlineData("maximize = 'sqrt(-1 - x)'")]
    public void NothingFeasible_IsReportedWithStatus1(string goal)
    {
        string file = folder.Write("never.toml", goal + "\n[variables]\nx = { min = 0, max = 1 }");

        ToolRun run = Compare("--algorithms gwo,pso --runs 2 --evaluations 60 --problems", file, "--out", folder.Root);

        Assert.Equal(1, run.Status);
        Assert.Contains(
            "No run found a feasible point",
            File.ReadAllText(folder["report.html"]),
            StringComparison.Ordinal
        );
    }

    private static ToolRun Compare(string options, params string[] more) =>
        ToolRun.Of(["compare", .. options.Split(' '), .. more]);
}
