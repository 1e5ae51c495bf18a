using static GreyWolf.Tests.Runs;

namespace GreyWolf.Tests;

public class PreconditionContractTests
{
    private static readonly SearchSpace Simplex = SearchSpace.Box(3, 0, 5).SubjectTo(SumAtMost(1.5));

    [Theory, ClassData<EveryAlgorithm>]
    public void RefusedPoints_TheStartIncluded_CostNoCallAndNoBudget(string name)
    {
        var (result, points) = Record(e => Bowl(e.Point), Simplex.WithStart(4, 4, 4), Options(name));
        Assert.All(points, point => Assert.True(Sum(point) <= 1.5));
        Assert.Equal((900, 900, 0), (points.Count, result.Evaluations, result.Failures));
        Assert.InRange(result.Value, 0.75 - 1e-12, 1.5);
        Assert.Contains("The start was not evaluated, since it breaks: sum", result.Notices);
    }

    [Theory, ClassData<EveryAlgorithm>]
    public void TinyRegion_IsFound(string name)
    {
        SearchSpace space = SearchSpace.Box(20, 0, 1).SubjectTo(SumAtMost(1));
        var (result, points) = Record(e => Bowl(e.Point), space, Options(name, 60));
        Assert.Equal((true, 60), (result.IsFeasible, points.Count(point => Sum(point) <= 1)));
    }

    [Theory, ClassData<EveryAlgorithm>]
    public void NoAllowedPoint_EndsWithoutACall(string name)
    {
        var (result, points) = Record(e => Bowl(e.Point), Cube.SubjectTo(SumAtMost(-16)), Options(name));
        Assert.Equal((StopReason.NoAllowedPoint, false, 0), (result.Stop, result.HasValue, points.Count));
        Assert.EndsWith("breaks: sum", Assert.Single(result.Notices), StringComparison.Ordinal);
    }

    [Theory, ClassData<EveryWolf>]
    public void Iterations_CountRefusedPoints(string name)
    {
        RunOptions options = Options(name) with { Evaluations = null, Iterations = 20 };
        Result result = Optimizer.Minimize(Bowl, Simplex, options);
        Assert.Equal((StopReason.Iterations, true), (result.Stop, result.IsFeasible));
        Assert.InRange(result.Evaluations, 1, Optimizer.Minimize(Bowl, Cube, options).Evaluations - 1);
    }

    [Theory, ClassData<EveryAlgorithm>]
    public void CutJournal_ResumesToTheSamePoints(string name)
    {
        using var folder = new ScratchFolder();
        RunOptions options = Options(name, 120) with { Journal = folder["run.jsonl"] };
        List<double[]> whole = Record(e => Bowl(e.Point), Simplex, options).Points;
        File.WriteAllLines(options.Journal!, File.ReadAllLines(options.Journal!)[..71]);
        Assert.Equal(whole[70..], Record(e => Bowl(e.Point), Simplex, options).Points);
    }

    [Theory, ClassData<EveryAlgorithm>]
    public void JournalWithRefusedPoints_ResumesWhole(string name)
    {
        using var folder = new ScratchFolder();
        RunOptions options = Options(name, 100) with { Journal = folder["run.jsonl"] };
        Optimizer.Minimize(Bowl, SearchSpace.Box(3, 0, 5).SubjectTo(Constraint.AtMost("sum", Sum, 1.5)), options);
        var (result, points) = Record(e => Bowl(e.Point), Simplex, options with { Evaluations = 150 });
        Assert.Equal((100, 150, 50), (result.Resumed, result.Evaluations, points.Count(point => Sum(point) <= 1.5)));
    }

    [Theory]
    [InlineData(4, 500, 1e-8)]
    [InlineData(4, 60, 1e-2)]
    [InlineData(20, 2100, 1e-8)]
    [InlineData(150, 5000, 1e-6)]
    public void Auto_LandsOnFlatAndCurvedBoundaries(int n, int budget, double tolerance)
    {
        SearchSpace box = SearchSpace.Box(n, 0, 1);
        Constraint ball = Constraint.AtMost("ball", x => x.ToArray().Sum(v => v * v), 1).AsPrecondition();
        for (int seed = 1; seed <= 3; seed++)
        {
            RunOptions options = Options("auto", budget) with { Seed = seed };
            double onPlane = Optimizer.Minimize(Bowl, box.SubjectTo(SumAtMost(1)), options).Value;
            double onBall = Optimizer.Minimize(Bowl, box.SubjectTo(ball), options).Value;
            Assert.Equal(1, onPlane / (n * Math.Pow(1 - 1.0 / n, 2)), tolerance);
            Assert.Equal(1, onBall / Math.Pow(Math.Sqrt(n) - 1, 2), tolerance);
        }
    }

    [Fact]
    public void Auto_PicksTheBestFiveOfThirty()
    {
        SearchSpace space = Bits(30).SubjectTo(SumAtMost(5), Constraint.AtLeast("five", Sum, 5).AsPrecondition());
        Result result = Optimizer.Minimize(
            x => x.Select((bit, i) => bit * (7 * i % 30)).Sum(),
            space,
            Options("auto", 1500)
        );
        Assert.Equal(0 + 1 + 2 + 3 + 4, result.Value);
    }

    [Theory]
    [InlineData(10, StopReason.Exhausted)]
    [InlineData(40, StopReason.Finished)]
    public void FewAllowedPoints_EndTheRun(int n, StopReason stop)
    {
        Result result = Optimizer.Minimize(Bowl, Bits(n).SubjectTo(SumAtMost(1)), Options("auto"));
        Assert.Equal(stop, result.Stop);
        Assert.InRange(result.Evaluations, n + 1, n + 3);
    }

    [Fact]
    public void NoisyRun_KeepsInside()
    {
        var (result, points) = Record(
            e => Bowl(e.Point) + 0.1 * new RandomSource(e.Seed).NextNormal(),
            Simplex,
            Options("auto")
        );
        Assert.Equal((true, true, 900), (result.IsNoisy, result.IsFeasible, points.Count(point => Sum(point) <= 1.5)));
        Assert.InRange(Bowl(result.Point), 0.75, 0.95);
    }

    [Fact]
    public void PreconditionThatThrows_StopsTheRunWithItsCause()
    {
        SearchSpace space = Cube.SubjectTo(
            Constraint.AtMost("rig", _ => throw new IOException("off"), 0).AsPrecondition()
        );
        var thrown = Assert.Throws<SearchException>(() => Optimizer.Minimize(Bowl, space, Options()));
        Assert.IsType<IOException>(thrown.InnerException);
    }

    [Fact]
    public void EqualityOrReportedInequality_IsNoPrecondition()
    {
        Assert.Throws<InvalidOperationException>(() => Constraint.EqualTo("sum", Sum, 1).AsPrecondition());
        Assert.Throws<InvalidOperationException>(() => Constraint.ReportedInequality("stress").AsPrecondition());
    }

    private static SearchSpace Bits(int count) =>
        new(Enumerable.Range(0, count).Select(i => Variable.Integer($"b{i}", 0, 1)));

    private static Constraint SumAtMost(double limit) => Constraint.AtMost("sum", Sum, limit).AsPrecondition();

    private static double Sum(ReadOnlySpan<double> x) => x.ToArray().Sum();
}
