using System.Collections.Concurrent;
using static GreyWolf.Tests.Runs;

namespace GreyWolf.Tests;

public sealed class ParallelContractTests : IDisposable
{
    private const int Workers = 6;

    private static readonly SearchSpace Mixed = new SearchSpace(
        Variable.Real("a", -5, 5),
        Variable.Log("b", 1e-3, 7),
        Variable.Stepped("s", 0, 2, 0.1),
        Variable.Choice("t", "x", "y", "z"),
        Variable.Ordering("route", 3)
    ).WithStart("a", 2);

    private static readonly Dictionary<string, Problem> Kinds = new()
    {
        ["smooth"] = new(Cube, e => Bowl(e.Point)),
        ["failing"] = new(Cube, e => e.Point[0] > 2 ? double.NaN : Bowl(e.Point)),
        ["noisy"] = new(Cube, e => Bowl(e.Point) + new RandomSource(e.Seed).NextNormal()),
        ["mixed"] = new(Mixed.SubjectTo(Constraint.AtMost("sum", x => x[0] + x[1], 1.5)), e => Bowl(e.Point)),
        ["forbidden"] = new(Cube.SubjectTo(Constraint.AtMost("a", x => x[0], 0).AsPrecondition()), e => Bowl(e.Point)),
        ["wide"] = new(SearchSpace.Box(3, -1e12, 1e12), e => Bowl(e.Point)),
        ["fit"] = FitProblems.OfResiduals(x => [x[0] - 1, x[1] * x[0] - 2, x[2] - 3, x[2] - 3.1], Cube),
        ["front"] = Problem.OfSeveral(Cube.WithObjectives(Criterion.Minimize("a"), Criterion.Maximize("b")), e =>
        {
            e.Objectives[0] = Bowl(e.Point);
            e.Objectives[1] = -e.Point[0];
        }),
    };

    private readonly ScratchFolder folder = new();

    public static TheoryData<string, string, int> Cases { get; } =
    [
        .. Kinds.Keys.Select(kind => ("auto", kind, 100)),
        .. Kinds.Keys.Select(kind => ("auto", kind, 1100)),
        ("pack", "mixed", 400),
        ("pack", "noisy", 400),
        ("cma-es", "forbidden", 400),
        ("gwo", "failing", 100),
    ];

    public void Dispose() => folder.Dispose();

    [Theory, MemberData(nameof(Cases))]
    public void OneSeed_GivesTheSameBits_InAnyOrderOfArrival(string algorithm, string kind, int budget)
    {
        RunOptions options = Parallel(algorithm, budget);
        Result alone = Optimizer.Solve(Kinds[kind], options with { Workers = 1 });
        Assert.Equal(budget, alone.Evaluations);
        Expect.SameRun(alone, Optimizer.Solve(Kinds[kind], options));
        Expect.SameRun(alone, new SimulatedCluster(Workers, seed: 1, sigma: 2).Run(Kinds[kind], options).Result);
    }

    [Theory, MemberData(nameof(Cases))]
    public void CutJournal_ResumesToTheSameBits_AndRepeatsNoEvaluation(string algorithm, string kind, int budget)
    {
        RunOptions options = Parallel(algorithm, budget) with { Journal = folder["run.jsonl"] };
        Result unbroken = new SimulatedCluster(Workers, seed: 2).Run(Kinds[kind], options).Result;
        string[] lines = File.ReadAllLines(options.Journal);
        foreach (int kept in new[] { 3, budget / 3, budget - 2, budget })
        {
            File.WriteAllLines(options.Journal, lines[..(kept + 1)]);
            Result resumed = Optimizer.Solve(Kinds[kind], options);
            Expect.SameRun(unbroken, resumed);
            Assert.Equal(kept, resumed.Resumed);
            Assert.Equal(lines.Order(), File.ReadAllLines(options.Journal).Order());
        }
    }

    [Theory]
    [InlineData("fit")]
    [InlineData("mixed")]
    [InlineData("front")]
    public async Task AnEvaluator_IsGivenOnePointAtATime_AndGivesTheSameBits(string kind)
    {
        var evaluator = new Counting(Kinds[kind]);
        Result result = await Optimizer.SolveAsync(evaluator, Kinds[kind].Space, Parallel("auto", 300));
        Expect.SameRun(Optimizer.Solve(Kinds[kind], Parallel("auto", 300)), result);
        Assert.InRange(evaluator.MostAtOnce, 1, Workers);
    }

    [Fact]
    public void ASlowCall_DoesNotHoldUpTheNextBatch()
    {
        using var laterCall = new ManualResetEventSlim();
        const int slow = 200;
        var problem = new Problem(Cube, e =>
        {
            if (e.Number >= slow + Workers)
                laterCall.Set();
            Assert.True(e.Number != slow || laterCall.Wait(TimeSpan.FromMinutes(1)));
            return Bowl(e.Point);
        });
        Assert.Equal(400, Optimizer.Solve(problem, Parallel("auto", 400)).Evaluations);
    }

    [Fact]
    public void EvaluationsOfUnevenLength_KeepMostWorkersBusy()
    {
        RunOptions options = Options("auto", 3200) with { Parallel = 32 };
        ClusterRun run = new SimulatedCluster(32, seed: 3).Run(
            new(SearchSpace.Box(6, -5, 5), e => Bowl(e.Point)),
            options,
            time: 100
        );
        Assert.InRange(run.BusyShare, 0.8, 1);
        Assert.InRange(run.Result.Value, 0, 1e-12);
    }

    [Fact]
    public void ASmallGrid_IsCoveredWithoutRepeats()
    {
        var grid = new SearchSpace(Variable.Integer("i", 1, 7), Variable.Integer("j", 1, 9)).WithNoise(false);
        var (result, points) = Record(e => Bowl(e.Point), grid, Parallel("auto", 500) with { Workers = 1 });
        Assert.Equal((StopReason.Exhausted, 63, 0), (result.Stop, points.Count, result.Value));
        Assert.Equal(63, points.DistinctBy(point => (point[0], point[1])).Count());
    }

    [Fact]
    public void Noise_IsFound_AndAFitHasItsErrors()
    {
        Assert.True(Optimizer.Solve(Kinds["noisy"], Parallel("auto", 600)).IsNoisy);
        Assert.NotNull(Optimizer.Solve(Kinds["fit"], Parallel("auto", 600)).Fit);
    }

    [Fact]
    public void ATarget_EndsTheRunAfterThePointsUnderWay()
    {
        Result result = Optimizer.Solve(Kinds["smooth"], Parallel("auto", 5000) with { Target = 1e-6 });
        Assert.Equal(StopReason.Target, result.Stop);
        Assert.InRange(result.Evaluations, result.FoundAt!.Value, 500);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AStoppedRun_KeepsEveryCallThatFinished(bool throws)
    {
        using var cancellation = new CancellationTokenSource();
        var finished = new ConcurrentBag<long>();
        var problem = new Problem(Cube, e =>
        {
            if (e.Number == 90 && throws)
                throw new InvalidOperationException("Broken.");
            if (e.Number == 90)
                cancellation.Cancel();
            Thread.Sleep(1);
            finished.Add(e.Number);
            return Bowl(e.Point);
        });
        RunOptions options = Parallel("auto", 400) with { Journal = folder["run.jsonl"] };
        Result result = throws
            ? Assert.Throws<SearchException>(() => Optimizer.Solve(problem, options)).BestSoFar
            : Optimizer.Solve(problem, options, cancellation.Token);
        Assert.Equal(finished.Count, result.Evaluations);
        Assert.Equal(finished.Count + 1, File.ReadAllLines(options.Journal).Length);
        Expect.SameRun(
            Optimizer.Solve(Kinds["smooth"], Parallel("auto", 400)),
            Optimizer.Solve(Kinds["smooth"], options)
        );
    }

    [Fact]
    public void OneWorker_IsAPlainRun_AndABatchFunctionIsRefused()
    {
        Expect.SameRun(
            Optimizer.Solve(Kinds["mixed"], Options("auto", 200)),
            Optimizer.Solve(Kinds["mixed"], Options("auto", 200) with { Parallel = 1 })
        );
        Expect.Refused("Population", () =>
            Optimizer.MinimizeBatch(points => new double[points.Length], Cube, Parallel("auto", 50))
        );
    }

    private static RunOptions Parallel(string algorithm, int budget) =>
        Options(algorithm, budget) with
        {
            Parallel = Workers,
        };

    private sealed class Counting(Problem problem) : IEvaluator
    {
        private readonly ConcurrentBag<int> counts = [];
        private int running;

        public int MostAtOnce => counts.Max();

        public async Task EvaluateAsync(Batch batch, CancellationToken cancellationToken)
        {
            Assert.Equal(1, batch.Count);
            counts.Add(Interlocked.Increment(ref running));
            await Task.Yield();
            batch.Evaluate(0, problem);
            Interlocked.Decrement(ref running);
        }
    }
}
