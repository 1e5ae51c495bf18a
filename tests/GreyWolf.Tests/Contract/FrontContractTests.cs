using GreyWolf.Lab;
using static GreyWolf.Tests.FrontRuns;
using static GreyWolf.Tests.Runs;

namespace GreyWolf.Tests;

/// <summary>What holds for the points and values of every algorithm's front.</summary>
public class FrontContractTests
{
    private static readonly SearchSpace Mixed = Minimising(
        new SearchSpace(
            Variable.Integer("n", -2, 4),
            Variable.Stepped("s", 0, 0.5, 0.1),
            Variable.Choice("c", 8, 1, 2.5),
            Variable.Choice("t", "a", "b"),
            Variable.Log("l", 1e-3, 7),
            Variable.Real("w", -5, 5).Repeat(2),
            Variable.Ordering("route", 4)
        )
    );

    [Theory, ClassData<EveryFrontAlgorithm>]
    public void Front_IsFeasible_GivesItsValuesAgain_AndNoEvaluatedPointDominatesIt(string name)
    {
        Problem[] problems =
        [
            .. "cre22 cre24 cre31 re25 re41".Split(' ').Select(problem => Benchmarks.Create(problem).Problem),
            Problem.OfSeveral(Mixed.SubjectTo(Constraint.AtMost("sum", x => x[0] + x[4], 1.5)), Bowls),
            Problem.OfSeveral(Minimising(SearchSpace.Box(8, 0, 9), objectives: 8), Bowls),
        ];
        foreach (Problem problem in problems)
        {
            RunOptions options = Options(name, problem.Space.Objectives.Count > 4 ? 200 : 1500) with { Points = 20 };
            var (result, calls) = FrontRuns.Record(e => problem.Objective(e), problem.Space, options);
            Solution[] feasible =
            [
                .. calls.Select(call => problem.Evaluate(call.Point)).Where(seen => seen.IsFeasible),
            ];

            Assert.InRange(result.Front.Count, 1, 20);
            Assert.Distinct(result.Front.Select(point => string.Join(' ', point.Objectives)));
            Assert.All(result.Front.Append(result), point =>
            {
                Assert.True(point.IsFeasible);
                Expect.SameBits(Numbers(problem.Evaluate(point.Point)), Numbers(point));
                Assert.DoesNotContain(feasible, seen => Dominates(seen.Objectives, point.Objectives));
            });
        }
    }

    [Theory, ClassData<EveryFrontAlgorithm>]
    public void EnoughPoints_GiveEveryNonDominatedOne(string name)
    {
        var (result, calls) = Record(Bowls, Minimising(Cube, 3), Options(name, 400) with { Points = 400 });
        IEnumerable<FrontCall> best = calls.Where(call =>
            !calls.Any(rival => Dominates(rival.Objectives, call.Objectives))
        );

        Assert.Equal(
            best.Select(call => string.Join(' ', call.Objectives)).Distinct().Order(),
            result.Front.Select(point => string.Join(' ', point.Objectives)).Order()
        );
    }

    [Theory, ClassData<EveryFrontAlgorithm>]
    public void Maximising_MirrorsMinimising(string name)
    {
        var (minimised, calls) = Record(Bowls, TwoAims, Options(name));
        foreach (int turned in new[] { 0, 1 })
        {
            SearchSpace space = Cube.WithObjectives(
                Enumerable.Range(0, 2).Select(j => j == turned ? Criterion.Maximize("up") : Criterion.Minimize("down"))
            );
            var (maximised, mirroredCalls) = Record(Mirrored, space, Options(name));

            Assert.Equal(calls.Select(call => call.Point), mirroredCalls.Select(call => call.Point));
            Assert.Equal(minimised.Front.Select(point => point.Point), maximised.Front.Select(point => point.Point));
            Assert.Equal(
                minimised.Front.Append(minimised).Select(point => -point.Objectives[turned]),
                maximised.Front.Append(maximised).Select(point => point.Objectives[turned])
            );

            void Mirrored(Evaluation e)
            {
                Bowls(e);
                e.Objectives[turned] *= -1;
            }
        }
    }

    [Theory, ClassData<EveryFrontAlgorithm>]
    public void NaNOnHalfTheBox_OrAnInfiniteStart_GivesAFiniteFront(string name)
    {
        ObjectivesFunction[] spoilers =
        [
            e => e.Objectives[1] += e.Point[0] > 1.5 ? double.NaN : 0,
            e => e.Objectives[0] += e.Number <= 200 ? double.PositiveInfinity : 0,
            e => e.Objectives[1] += e.Point[0] > 1.5 ? double.NegativeInfinity : 0,
        ];
        foreach (ObjectivesFunction spoil in spoilers)
        {
            var (result, calls) = Record(Bowls + spoil, TwoAims, Options(name));

            Assert.NotEmpty(result.Front);
            Assert.All(result.Front.SelectMany(Numbers), number => Assert.True(double.IsFinite(number)));
            Assert.All(calls.SelectMany(call => call.Point), x => Assert.InRange(x, -5, 5));
        }
    }

    [Theory, ClassData<EveryFrontAlgorithm>]
    public void NaNEverywhere_GivesNoAnswer(string name)
    {
        Result result = Optimizer.FindFront(x => [x[0], double.NaN], TwoAims, Options(name, 350));

        Assert.Empty(result.Front);
        Assert.Equal((false, 350), (result.HasValue, result.Failures));
        Assert.Contains("no answer", result.ToString(), StringComparison.Ordinal);
    }

    [Theory, ClassData<EveryFrontAlgorithm>]
    public void NegativeZeroConstantOrHugeValues_Work(string name)
    {
        (Func<double[], double[]> Objectives, int Least, int Most)[] cases =
        [
            (x => [x[0] - 100, -x[0] - 100], 10, 100),
            (_ => [0, 0], 1, 1),
            (x => [7, Bowl(x)], 1, 1),
            (x => [x[0] * 3.4e307, -x[0] * 3.4e307], 10, 100),
            (x => [x[0] * 1e-310, -x[0] * 2e307], 10, 100),
        ];
        foreach (var (objectives, least, most) in cases)
        {
            Result result = Optimizer.FindFront(objectives, TwoAims, Options(name));

            Assert.Equal(900, result.Evaluations);
            Assert.InRange(result.Front.Count, least, most);
            Assert.All(result.Front, point => Assert.Equal(objectives(point.Point), point.Objectives));
        }
    }

    [Theory, ClassData<EveryFrontAlgorithm>]
    public void FrontOnTheBounds_KeepsEveryPointInTheBox(string name)
    {
        var space = new SearchSpace(
            Variable.Real("a", 0.1, 0.7),
            Variable.Log("b", 1e-7, 0.3),
            Variable.Real("c", -1e308, 1e308)
        );
        var (result, calls) = Record(Slopes, Minimising(space), Options(name));

        Assert.Equal((900, 0), (result.Evaluations, result.Failures));
        foreach (var (i, variable) in space.Variables.Index())
            Assert.All(calls, call => Assert.InRange(call.Point[i], variable.Min, variable.Max));

        static void Slopes(Evaluation e)
        {
            e.Objectives[0] = e.Point[0] + Math.Log(e.Point[1]) / 20 + e.Point[2] / 1e308;
            e.Objectives[1] = e.Point[0] - Math.Log(e.Point[1]) / 20 - e.Point[2] / 1e308;
        }
    }

    [Theory, ClassData<EveryFrontAlgorithm>]
    public void EqualBounds_PinTheVariable(string name)
    {
        Variable[] pinned = [Variable.Real("a", 0.1, 0.1), Variable.Log("b", 0.3, 0.3), Variable.Integer("c", 4, 4)];
        foreach (SearchSpace space in new SearchSpace[] { new(pinned), new([.. pinned, Variable.Real("free", -5, 5)]) })
        {
            var (result, calls) = Record(Bowls, Minimising(space), Options(name));

            Assert.All(calls, call => Assert.Equal([0.1, 0.3, 4], call.Point[..3]));
            Assert.NotEmpty(result.Front);
        }
    }

    [Theory, ClassData<EveryFrontAlgorithm>]
    public void EveryKindOfVariable_TakesOnlyLegalValues(string name)
    {
        var (result, calls) = Record(Bowls, Mixed, Options(name));
        double[][] points = [.. calls.Select(call => call.Point), .. result.Front.Select(point => point.Point)];
        HashSet<double>[] legal =
        [
            [-2, -1, 0, 1, 2, 3, 4],
            [0, 0.1, 0.2, 0.3, 0.4, 0.5],
            [1, 2.5, 8],
            [0, 1],
        ];

        for (int i = 0; i < legal.Length; i++)
            Assert.Equal(legal[i], [.. points.Select(x => x[i])]);
        Assert.All(points, x => Assert.InRange(x[4], 1e-3, 7));
        Assert.All(points, x => Assert.Equal([1, 2, 3, 4], x[7..].Order()));
    }

    [Theory, ClassData<EveryFrontAlgorithm>]
    public void StartPoint_IsEvaluatedFirstAndUnchanged_AndNeverLost(string name)
    {
        double[] start = [3, 0.3, 2.5, 1, 0.123456789, -4, 4, 2, 4, 1, 3];
        ObjectivesFunction favourStart = e => e.Objectives[0] = e.Point.SequenceEqual(start) ? -1 : e.Objectives[0];
        var (result, calls) = Record(Bowls + favourStart, Mixed.WithStart(start), Options(name));

        Expect.SameBits(start, calls[0].Point);
        Expect.SameBits(start, result.Front[0].Point);
    }

    [Theory, ClassData<EveryFrontAlgorithm>]
    public void NoFeasiblePoint_GivesNoFront_AndTheLeastViolatingPoint(string name)
    {
        SearchSpace space = TwoAims.SubjectTo(Constraint.AtLeast("beyond", x => x[0], 6));
        var (result, calls) = Record(Bowls, space, Options(name));

        Assert.Empty(result.Front);
        Assert.Equal(["beyond"], result.BrokenConstraints);
        Assert.Equal(calls.Max(call => call.Point[0]), result.Point[0]);
    }

    [Theory, ClassData<EveryFrontAlgorithm>]
    public void Precondition_IsNeverBrokenInACall(string name)
    {
        foreach (double limit in new[] { 2, -4.99 })
        {
            SearchSpace space = TwoAims.SubjectTo(Constraint.AtMost("safe", x => x[0], limit).AsPrecondition());
            var (result, calls) = Record(Bowls, space, Options(name, 400));

            Assert.Equal(400, calls.Count);
            Assert.All(calls, call => Assert.True(call.Point[0] <= limit));
            Assert.NotEmpty(result.Front);
        }
    }
}
