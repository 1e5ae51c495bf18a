using static GreyWolf.Tests.Runs;

namespace GreyWolf.Tests;

public class SpaceContractTests
{
    private static readonly SearchSpace Mixed = new(
        Variable.Integer("n", -2, 4),
        Variable.Stepped("s", 0, 0.5, 0.1),
        Variable.Choice("c", 8, 1, 2.5),
        Variable.Choice("t", "a", "b"),
        Variable.Log("l", 1e-3, 7)
    );

    [Theory, ClassData<EveryAlgorithm>]
    public void OptimumInACorner_KeepsEveryPointInTheBox(string name)
    {
        var space = new SearchSpace(
            Variable.Real("a", 0.1, 0.7),
            Variable.Log("b", 1e-7, 0.3),
            Variable.Real("c", -1e308, 1e308)
        );
        foreach (Goal goal in Enum.GetValues<Goal>())
        {
            var (result, points) = Record(
                e => e.Point[0] + Math.Log(e.Point[1]) / 20 + e.Point[2] / 1e308,
                space,
                Options(name),
                goal
            );
            Assert.Equal(900, result.Evaluations);
            Assert.DoesNotContain(points, x =>
                space.Variables.Where((v, i) => !(x[i] >= v.Min && x[i] <= v.Max)).Any()
            );
        }
    }

    [Theory, ClassData<EveryAlgorithm>]
    public void EqualBounds_PinTheVariable(string name)
    {
        Variable[] pinned = [Variable.Real("a", 0.1, 0.1), Variable.Log("b", 0.3, 0.3), Variable.Integer("c", 4, 4)];
        foreach (SearchSpace space in new SearchSpace[] { new(pinned), new([.. pinned, Variable.Real("free", -5, 5)]) })
        {
            var (result, points) = Record(e => Bowl(e.Point), space, Options(name));
            Assert.Equal((0.1, 0.3, 4.0), Assert.Single(points.Select(x => (x[0], x[1], x[2])).Distinct()));
            Assert.InRange(result.Value, 10.29, 10.5);
        }
    }

    // A space is valid once built, so no algorithm can meet these.
    [Theory]
    [InlineData(2, 1)]
    [InlineData(double.NegativeInfinity, 1)]
    [InlineData(1, double.PositiveInfinity)]
    [InlineData(double.NaN, 1)]
    [InlineData(1, double.NaN)]
    public void BadBounds_AreRefusedByName(double min, double max)
    {
        Expect.Refused("'rate'", () => Variable.Real("rate", min, max));
        Expect.Refused("'rate'", () => Variable.Log("rate", min, max));
        Expect.Refused("'rate'", () => Variable.Stepped("rate", min, max, 0.5));
    }

    [Fact]
    public void LogScaleFromZeroOrNoVariables_IsRefused()
    {
        Expect.Refused("'rate'", () => Variable.Log("rate", 0, 1));
        Expect.Refused("at least one variable", () => new SearchSpace());
    }

    [Theory, ClassData<EveryAlgorithm>]
    public void DiscreteVariables_TakeOnlyLegalValues(string name)
    {
        var (result, points) = Record(e => Bowl(e.Point), Mixed, Options(name));
        HashSet<double>[] legal =
        [
            [-2, -1, 0, 1, 2, 3, 4],
            [0, 0.1, 0.2, 0.3, 0.4, 0.5],
            [1, 2.5, 8],
            [0, 1],
        ];
        for (int i = 0; i < legal.Length; i++)
            Assert.Subset(legal[i], points.Append(result.Point).Select(x => x[i]).ToHashSet());
    }

    [Fact]
    public void DiscreteVariables_MakeBothEndsAsLikelyAsTheRest()
    {
        foreach (Variable v in Mixed.Variables.Take(4))
        {
            int count = 100 * (int)v.Levels;
            var tally = Enumerable
                .Range(0, count)
                .CountBy(i => v.Decode(v.Lower + (v.Upper - v.Lower) * (i + 0.5) / count));
            Assert.Equal(Enumerable.Repeat(100, (int)v.Levels), tally.Select(pair => pair.Value));
        }
        Assert.Equal("0.3", Mixed.Variables[1].Format(Mixed.Variables[1].Decode(0.1 * 3)));
    }

    [Theory, ClassData<EveryAlgorithm>]
    public void StartPoint_IsEvaluatedFirstAndUnchanged_AndNeverLost(string name)
    {
        double[] start = [3, 0.3, 2.5, 1, 0.123456789];
        var (result, points) = Record(
            e => e.Point.SequenceEqual(start) ? -1 : Bowl(e.Point),
            Mixed.WithStart(start),
            Options(name)
        );
        Expect.SameBits(start, points[0]);
        Expect.SameBits([-1, .. start], [result.Value, .. result.Point]);
    }

    [Theory, ClassData<EveryAlgorithm>]
    public void ReportedPoint_GivesTheReportedValueAgain(string name)
    {
        var problem = new Problem(Mixed.SubjectTo(Constraint.AtMost("sum", x => x[0] + x[4], 1.5)), e => Bowl(e.Point));
        Result result = Optimizer.Solve(problem, Options(name));
        Solution again = problem.Evaluate(result.Point);
        Expect.SameBits([result.Value, .. result.Constraints], [again.Value, .. again.Constraints]);
    }
}
