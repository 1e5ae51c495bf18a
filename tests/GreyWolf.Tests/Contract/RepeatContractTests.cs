using static GreyWolf.Tests.Runs;

namespace GreyWolf.Tests;

public class RepeatContractTests
{
    private const int RepeatsForNoise = 2;

    private static readonly SearchSpace Grid = new(
        Variable.Integer("a", -2, 3),
        Variable.Stepped("b", 0.5, 1.5, 0.25),
        Variable.Choice("c", 1, 2, 8),
        Variable.Real("pinned", 1, 1)
    );

    public static TheoryData<string> Solvers => ["auto", "pack", "cma-es"];

    [Theory, MemberData(nameof(Solvers))]
    public void FiniteSpace_IsExhausted_FailedCallsIncluded(string name)
    {
        var (result, points) = Record(
            e => e.Point[0] == 3 ? double.NaN : Bowl(e.Point),
            Grid.WithStart(0, 1, 2, 1),
            Options(name)
        );
        Assert.Equal((StopReason.Exhausted, 0, 90), (result.Stop, result.Value, Distinct(points)));
        Assert.InRange(points.Count, 91, 90 + RepeatsForNoise);
        Assert.Contains("Every point was tried.", result.Notices);
    }

    [Theory, MemberData(nameof(Solvers))]
    public void Orderings_AreExhausted(string name)
    {
        var space = new SearchSpace(Variable.Ordering("route", 5)).WithNoise(false);
        var (result, points) = Record(e => e.Point[0] - e.Point[3], space, Options(name) with { Population = 7 });
        Assert.Equal((StopReason.Exhausted, 120, 120), (result.Stop, points.Count, Distinct(points)));
    }

    [Theory, MemberData(nameof(Solvers))]
    public void BudgetThatJustCoversTheSpace_TriesEveryPoint(string name) =>
        Assert.Equal(90, Distinct(Record(e => Bowl(e.Point), Grid, Options(name, 90)).Points));

    [Theory, MemberData(nameof(Solvers))]
    public void NoisyFiniteSpace_IsNotExhausted(string name)
    {
        Result result = Record(e => Bowl(e.Point) + new RandomSource(e.Seed).NextNormal(), Grid, Options(name)).Result;
        Assert.Equal((StopReason.Budget, true), (result.Stop, result.IsNoisy));
    }

    [Theory, MemberData(nameof(Solvers))]
    public void ContinuousRun_InACorner_RepeatsOnlyForNoise(string name)
    {
        var (result, points) = Record(e => e.Point[0] + e.Point[1], SearchSpace.Box(2, 0, 1), Options(name, 5000));
        Assert.Equal(5000, result.Evaluations);
        Assert.InRange(points.Count - Distinct(points), 0, RepeatsForNoise);
    }

    [Theory, MemberData(nameof(Solvers))]
    public void JournalOfAnotherSeed_IsNotEvaluatedAgain(string name)
    {
        using var folder = new ScratchFolder();
        RunOptions options = Options(name, 40) with { Journal = folder["run.jsonl"] };
        SearchSpace exact = Grid.WithNoise(false);
        Record(e => Bowl(e.Point), exact, options);
        var (result, points) = Record(e => Bowl(e.Point), exact, options with { Seed = 8, Evaluations = 500 });
        Assert.Equal((StopReason.Exhausted, 90, 50), (result.Stop, result.Evaluations, points.Count));
    }

    [Theory, MemberData(nameof(Solvers))]
    public void CutJournal_ResumesToTheSamePoints(string name)
    {
        using var folder = new ScratchFolder();
        RunOptions options = Options(name) with { Journal = folder["run.jsonl"] };
        List<double[]> whole = Record(e => Bowl(e.Point), Grid, options).Points;
        File.WriteAllLines(options.Journal!, File.ReadAllLines(options.Journal!)[..71]);
        Assert.Equal(whole[70..], Record(e => Bowl(e.Point), Grid, options).Points);
        Assert.Empty(Record(e => Bowl(e.Point), Grid, options).Points);
    }

    [Theory, ClassData<EveryWolf>]
    public void PublishedAlgorithm_StillRepeatsPoints(string name) =>
        Assert.Equal(900, Record(e => Bowl(e.Point), Grid, Options(name)).Points.Count);

    [Fact]
    public void NewPoints_BesideKnownOnes_KeepTheirResiduals()
    {
        Candidates? mixed = null;
        Stages.Run(Stage, new Problem(SearchSpace.Box(1, 0, 1).WithStart(0).WithNoise(false), WithResidual));
        Assert.Equal([1.0], mixed!.Residuals![1].Values.ToArray());
        Assert.Equal([0.0, 1, 1], mixed.Scores.ToArray().Select(score => score.Value));

        static double WithResidual(Evaluation evaluation)
        {
            evaluation.Residuals?.Set(evaluation.Point);
            return evaluation.Point[0];
        }

        IEnumerable<Candidates> Stage(UnitCube cube)
        {
            foreach (Candidates batch in cube.Evaluate([0], [1], [1]))
            {
                mixed = batch;
                batch.Residuals = [new(), new(), new()];
                yield return batch;
            }
        }
    }

    [Fact]
    public void Keys_OfNeighbouringPoints_Differ()
    {
        IEnumerable<double[]> bits = Enumerable
            .Range(0, 1 << 17)
            .Select(number => Enumerable.Range(0, 17).Select(i => (double)((number >> i) & 1)).ToArray());
        Assert.Equal(1 << 17, bits.Select(point => PointMemory.KeyOf(point)).Distinct().Count());
        Assert.Equal(PointMemory.KeyOf([0.0, 1]), PointMemory.KeyOf([-0.0, 1]));
    }

    [Fact]
    public void Memory_ForgetsItsOldestPoints()
    {
        var memory = new PointMemory(Cube, budget: 100);
        for (ulong key = 0; key < 250; key++)
            memory.FindOrAdd(key);
        Assert.Equal((100, false, true), (memory.Count, memory.Contains(149), memory.Contains(150)));
    }

    private static int Distinct(List<double[]> points) => points.DistinctBy(point => string.Join(' ', point)).Count();
}
