using System.Diagnostics;
using GreyWolf.Lab;
using GreyWolf.Tests.Cli;

namespace GreyWolf.Tests;

public sealed class FewEvaluationsTests
{
    private static readonly SearchSpace Recipe = new(
        Variable.Real("heat", 0, 1),
        Variable.Real("time", 0, 1),
        Variable.Choice("catalyst", "a", "b", "c")
    );

    [Fact]
    public void Hill_IsClimbedInRoundsOfFour()
    {
        IEnumerable<double> tops = Enumerable
            .Range(1, 10)
            .Select(seed => new RunOptions
            {
                Evaluations = 40,
                Population = 4,
                Seed = seed,
            })
            .Select(options => Optimizer.Maximize(Yield, Recipe, options).Value);

        Assert.InRange(tops.Count(top => top >= 0.995 * 92), 9, 10);
    }

    [Theory, InlineData(1), InlineData(5)]
    public void NoPoint_IsProposedTwice_ButToMeasureNoise(int population)
    {
        var space = new SearchSpace(
            Variable.Integer("n", 1, 6),
            Variable.Stepped("s", 0, 1, 0.25),
            Variable.Choice("c", "a", "b", "c")
        );
        List<string> seen = [];
        double Record(double[] x)
        {
            seen.Add(string.Join(' ', x));
            return Math.Abs(x[0] - 4) + Math.Abs(x[1] - 0.75) + x[2];
        }

        Result result = Optimizer.Minimize(
            Record,
            space,
            new()
            {
                Evaluations = 30,
                Population = population,
                Seed = 1,
            }
        );

        Assert.Equal(0, result.Value);
        Assert.InRange(seen.Distinct().Count(), 28, 30);
    }

    [Fact]
    public void FailedRegion_IsLeftAlone()
    {
        static double Cliff(double[] x) => x[0] + x[1] < 0.9 ? double.NaN : x.Sum(value => Math.Abs(value - 0.5));
        Result[] results = Seeds(options => Optimizer.Minimize(Cliff, SearchSpace.Box(4, 0, 1), options), 60);

        Assert.InRange(Median(results, result => result.Value), 0, 0.05);
        Assert.InRange(Median(results, result => result.Failures), 0, 18);
    }

    [Fact]
    public void Constraints_AreModelled()
    {
        Benchmark vessel = Benchmarks.Create("pressure-vessel");
        Result[] results = Seeds(options => Optimizer.Solve(vessel.Problem, options), 80);

        Assert.All(results, result => Assert.True(result.IsFeasible));

        // Walls a few steps thicker are local minima, some per cent dearer.
        Assert.InRange(Median(results, result => result.Value / vessel.BestKnown!.Value), 0.999, 1.1);
        Assert.InRange(results.Min(result => result.Value / vessel.BestKnown!.Value), 0.999, 1.01);
    }

    [Fact]
    public void Quadratic_IsSolvedToTheLastDigits()
    {
        static double Bowl(double[] x) => Math.Pow(x[0] - 1, 2) + 9 * Math.Pow(x[1] + x[0], 2) + Math.Pow(x[2] - 2, 2);
        Result[] results = Seeds(options => Optimizer.Minimize(Bowl, SearchSpace.Box(3, -5, 5), options), 30);

        Assert.All(results, result => Assert.InRange(result.Value, 0, 1e-12));
    }

    [Theory, InlineData(1e-300), InlineData(1e307), InlineData(0)]
    public void ValuesOfAnySize_AreModelled(double scale)
    {
        var options = new RunOptions { Evaluations = 40, Seed = 1 };
        Result result = Optimizer.Maximize((double[] x) => Yield(x) / 10 * scale, Recipe, options);

        Assert.InRange(result.Value, 9.1 * scale, 9.21 * scale);
    }

    [Fact]
    public void AdoptedPoints_AreLearnedFrom()
    {
        using var folder = new ScratchFolder();
        var first = new RunOptions
        {
            Algorithm = new RandomSearch(),
            Evaluations = 45,
            Seed = 1,
            Journal = folder["run.jsonl"],
        };
        Result sampled = Optimizer.Maximize(Yield, Recipe, first);
        Result resumed = Optimizer.Maximize(
            Yield,
            Recipe,
            first with
            {
                Algorithm = Algorithms.Auto,
                Evaluations = 55,
            }
        );

        Assert.InRange(sampled.Value, 0, 91);
        Assert.InRange(resumed.Value, 91.5, 92);
    }

    [Fact]
    public void History_IsKeptOnlyWhereAModelMayUseIt()
    {
        Assert.NotNull(Algorithms.Auto.CreateHistory(Recipe, 100));
        Assert.Null(Algorithms.Auto.CreateHistory(Recipe, 100_000));
        Assert.Null(Algorithms.Auto.CreateHistory(SearchSpace.Box(500, 0, 1), 100));
        Assert.Null(Algorithms.Gwo.CreateHistory(Recipe, 100));
    }

    [Fact]
    public void ClassifierExample_IsTuned()
    {
        // The system's interpreter is the one that sees the packaged scikit-learn.
        const string Python = "/usr/bin/python3";
        Assert.SkipUnless(File.Exists(Python), "Needs python3.");
        var start = new ProcessStartInfo(Python, ["-c", "import sklearn"]) { RedirectStandardError = true };
        using Process python = Process.Start(start)!;
        python.WaitForExit();
        Assert.SkipUnless(python.ExitCode == 0, "Needs python3-sklearn.");

        using var folder = new ScratchFolder();
        File.Copy(Repository.File("examples/classifier.py"), folder["classifier.py"]);
        string text = File.ReadAllText(Repository.File("examples/classifier.toml"));
        string problem = folder.Write("classifier.toml", text.Replace("python3", Python, StringComparison.Ordinal));
        ToolRun run = ToolRun.Of("solve", problem, "--evaluations", "30", "--seed", "1", "--json");

        Assert.InRange(run.Json.GetProperty("value").GetDouble(), 0.95, 1);
    }

    // Three digits, with a top of 92 that moves with the catalyst.
    private static double Yield(double[] x)
    {
        double[] heights = [80, 92, 86];
        double heat = x[0] - 0.55 - 0.1 * x[2];
        double time = x[1] - 0.35 + 0.08 * x[2];
        return Math.Round(heights[(int)x[2]] * Math.Exp(-3 * heat * heat - 4 * time * time - 2 * heat * time), 1);
    }

    private static Result[] Seeds(Func<RunOptions, Result> solve, int evaluations) =>
        [.. Enumerable.Range(1, 5).Select(seed => solve(new RunOptions { Evaluations = evaluations, Seed = seed }))];

    private static double Median(Result[] results, Func<Result, double> measure) =>
        results.Select(measure).Order().ElementAt(results.Length / 2);
}
