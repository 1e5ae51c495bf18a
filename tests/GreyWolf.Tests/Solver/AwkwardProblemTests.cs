using GreyWolf.Lab;

namespace GreyWolf.Tests;

public class AwkwardProblemTests
{
    public static TheoryData<string> Wide => [.. AwkwardProblems.Wide.Keys];

    public static TheoryData<string> Large => [.. AwkwardProblems.Large.Keys];

    [Theory, MemberData(nameof(Wide))]
    public void WideRange_IsSolvedOnMostSeeds(string name) =>
        Assert.InRange(
            Enumerable.Range(1, 5).Count(seed => IsSolved(AwkwardProblems.Wide[name](seed), 1e-5, seed)),
            3,
            5
        );

    [Theory]
    [InlineData("pack")]
    [InlineData("cma-es")]
    public void HugeBounds_DoNotStopTheOtherSolvers(string algorithm)
    {
        SearchSpace space = SearchSpace.Box(2, -1e20, 1e20).WithStart(1, 1);
        var options = new RunOptions { Algorithm = Algorithms.Parse(algorithm), Seed = 1 };
        Assert.InRange(
            Optimizer.Minimize(x => Math.Pow(x[0] - 300, 2) + Math.Pow(x[1] + 2, 2), space, options).Value,
            0,
            1e-8
        );
    }

    [Fact]
    public void ASmallStart_DoesNotHideTheRestOfTheBox()
    {
        SearchSpace space = SearchSpace.Box(2, -5, 5).WithStart(1e-4, 1e-4);
        Result result = Optimizer.Minimize(
            x => Math.Min(1 + x[0] * x[0] + x[1] * x[1], Math.Pow(x[0] - 3, 2) + Math.Pow(x[1] - 3, 2)),
            space,
            new RunOptions { Evaluations = 500, Seed = 1 }
        );
        Assert.InRange(result.Value, 0, 1e-8);
    }

    [Theory, MemberData(nameof(Large))]
    public void ManyVariablesWithFewConstraints_AreSolved(string name) =>
        Assert.True(IsSolved(AwkwardProblems.Large[name](1, 300), 1e-6, seed: 1));

    [Fact]
    public void AProblemPastTheDescent_IsSaidToBe()
    {
        SearchSpace space = SearchSpace
            .Box(600, 0, 1)
            .SubjectTo(Enumerable.Range(0, 60).Select(j => Constraint.AtMost($"g{j}", x => x[j], 0.5)));
        List<string> heard = [];
        Result result = Optimizer.Minimize(
            x => -x[0],
            space,
            new RunOptions
            {
                Evaluations = 300,
                Seed = 1,
                Notify = heard.Add,
            }
        );
        Assert.Contains(result.Notices, notice => notice.Contains("sampling alone", StringComparison.Ordinal));
        Assert.Equal(result.Notices, heard);
    }

    [Fact]
    public void AnAnswerOnABound_IsPutThereAndNamed()
    {
        var space = new SearchSpace(
            Variable.Real("low", 0, 7),
            Variable.Real("inside", 0, 7),
            Variable.Real("high", -3, 2)
        );
        Result result = Optimizer.Minimize(
            x => 50 + x[0] * (1 + x[1]) + Math.Pow(x[1] - 2, 2) - x[2] * (1 + x[0]) / (1 + x[0] * 2),
            space,
            new RunOptions { Seed = 1 }
        );
        Assert.Equal(0, result["low"]);
        Assert.StartsWith(
            "The answer has low at its lower bound, high at its upper bound.",
            Assert.Single(result.Notices),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void ATinyAnswer_IsNotOnTheBoundOfZero() =>
        Assert.Empty(
            Optimizer
                .Solve(AwkwardProblems.Wide["rate near 1e-20 in [0, 1000]"](1).Problem, new RunOptions { Seed = 1 })
                .Notices
        );

    [Theory]
    [InlineData(0, 0)]
    [InlineData(15, 0)]
    [InlineData(16, 0)]
    [InlineData(0, 1e-11)]
    public void AFailedCallOrJitter_LeavesTheDescentsOn(int failingCall, double jitter)
    {
        SearchSpace space = SearchSpace.Box(6, -2, 2).SubjectTo(Constraint.AtMost("sum", x => x.ToArray().Sum(), 10));
        Objective rosenbrock = Benchmarks.Create("rosenbrock", 6).Problem.Objective;
        var problem = new Problem(space, Faulty);
        double[] values =
        [
            .. Enumerable
                .Range(1, 5)
                .Select(seed => Optimizer.Solve(problem, new RunOptions { Evaluations = 700, Seed = seed }).Value)
                .Order(),
        ];
        Assert.InRange(values[2], 0, 1e-6);

        double Faulty(Evaluation evaluation) =>
            evaluation.Number == failingCall
                ? double.NaN
                : rosenbrock(evaluation) * (1 + jitter * new RandomSource(evaluation.Seed).NextNormal());
    }

    [Theory]
    [InlineData(1.001, 0)]
    [InlineData(0.5, 0)]
    [InlineData(1, 0.01)]
    public void ANearlySeparableObjective_IsSolved(double power, double coupling)
    {
        Result result = Optimizer.Minimize(Objective, SearchSpace.Box(10, -5, 5), new RunOptions { Seed = 1 });
        Assert.InRange(result.Value, 0, 1e-5);

        double Objective(double[] x)
        {
            double[] shifted = [.. x.Select(value => value - 1.234)];
            return Math.Pow(ScalableFunctions.Rastrigin(shifted), power) + coupling * Math.Pow(shifted.Sum(), 2);
        }
    }

    private static bool IsSolved(Benchmark problem, double tolerance, int seed)
    {
        double best = problem.BestKnown!.Value;
        double target = best + tolerance * (best == 0 ? 1 : Math.Abs(best));
        return Optimizer.Solve(problem.Problem, new RunOptions { Seed = seed, Target = target }).Stop
            == StopReason.Target;
    }
}
