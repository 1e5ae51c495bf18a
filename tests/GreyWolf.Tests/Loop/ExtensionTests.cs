using static GreyWolf.Tests.Runs;

namespace GreyWolf.Tests;

/// <summary>Parts written as a user would write them, with the public API alone.</summary>
public class ExtensionTests
{
    private static readonly SearchSpace Line = SearchSpace.Box(1, 0, 10);

    [Fact]
    public void OwnParts_DriveTheWolves()
    {
        var algorithm = Algorithms.Gwo with
        {
            Start = new Ladder(3),
            Schedule = new Half(),
            Move = new Shift(),
            Mutation = new ToAlpha(),
        };
        var (result, points) = Record(
            e => Bowl(e.Point),
            Line,
            new RunOptions
            {
                Algorithm = algorithm,
                Population = 3,
                Iterations = 3,
            }
        );
        Assert.Equal([0, 1, 2, 0.5, 1.5, 2.5, 1, 1, 1, 1.5, 1.5, 1.5, 1, 1, 1], points.Select(x => x[0]));
        Assert.Equal("gwo:start=Ladder:schedule=Half:move=Shift:mutation=ToAlpha", result.Algorithm);
    }

    [Fact]
    public void OwnStart_WithTooFewPoints_IsAnError() =>
        Assert.Throws<InvalidOperationException>(() =>
            Optimizer.Minimize(Bowl, Line, new RunOptions { Algorithm = Algorithms.Gwo with { Start = new Ladder(2) } })
        );

    [Fact]
    public void OwnAlgorithm_IsClampedAndScored_AndMayFinish()
    {
        var (result, points) = Record(e => Bowl(e.Point), Line, new RunOptions { Algorithm = new Probe() });
        Assert.Equal([10, 9], points.Select(x => x[0]));
        Assert.Equal((StopReason.Finished, "probe", 64.0), (result.Stop, result.Algorithm, result.Value));
    }

    private sealed class Ladder(int count) : Start
    {
        public override IEnumerable<Candidates> Propose(RunContext context)
        {
            Candidates points = context.CreateCandidates(count);
            for (int i = 0; i < count; i++)
                points[i].Fill(i);
            yield return points;
        }
    }

    private sealed class Half : Schedule
    {
        public override double At(double progress) => 0.5;
    }

    private sealed class Shift : Move
    {
        public override void Apply(Hunt hunt, Candidates moved)
        {
            for (int i = 0; i < moved.Count; i++)
                moved[i][0] = hunt.Wolves[i][0] + hunt.NextStepSizes()[0];
        }
    }

    private sealed class ToAlpha : Mutation
    {
        public override void Apply(Hunt hunt, Candidates mutants)
        {
            for (int i = 0; i < mutants.Count; i++)
                hunt.Leaders[0].CopyTo(mutants[i]);
        }
    }

    private sealed record Probe : Algorithm
    {
        public override string Name => "probe";

        public override IEnumerable<Candidates> Run(RunContext context)
        {
            Candidates one = context.CreateCandidates(1);
            one[0][0] = 99;
            yield return one;
            one[0][0] = Math.Sqrt(one.Scores[0].Value);
            yield return one;
        }
    }
}
