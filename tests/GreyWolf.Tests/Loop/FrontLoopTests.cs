using static GreyWolf.Tests.Runs;

namespace GreyWolf.Tests;

public sealed class FrontLoopTests : IDisposable
{
    private static readonly SearchSpace Plain = SearchSpace.Box(2, -2, 2);
    private static readonly SearchSpace Two = Plain.WithObjectives(
        Criterion.Minimize("near"),
        Criterion.Maximize("far")
    );

    private readonly ScratchFolder folder = new();

    private RunOptions Recorded => Options("auto", 120) with { Journal = folder["run.jsonl"] };

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Front_KeepsTheUsersSigns_AndHoldsTheBalancedPoint()
    {
        Result result = Optimizer.FindFront(Distances, Two, Options("auto", 300) with { Points = 7 });
        Assert.Equal(7, result.Front.Count);
        Assert.All(result.Front, point => Assert.Equal(Distances(point.Point), point.Objectives));
        Assert.Contains(result.Front, point => point.Point.SequenceEqual(result.Point));
        Assert.Equal(result.Objectives[0], result.Value);
        Assert.Equal(result.Front.OrderBy(point => point.Objectives[1]), result.Front);
    }

    [Fact]
    public void AskAndTell_GivesTheFrontOfOneCall()
    {
        using var search = Search.Start(Two, Options("auto", 200));
        while (search.Ask() is { } batch)
        {
            for (int i = 0; i < batch.Count; i++)
                batch.ReportObjectives(i, Distances(batch[i].ToArray()));
            search.Tell();
        }

        SameFront(Optimizer.FindFront(Distances, Two, Options("auto", 200)), search.Result);
    }

    [Fact]
    public void OneValueThatIsNotFinite_IsAFailedCall()
    {
        Result result = Optimizer.FindFront(x => [x[0], x[1] > 0 ? double.NaN : x[0]], Two, Options("auto", 100));
        Assert.InRange(result.Failures, 1, 99);
        Assert.All(result.Front, point => Assert.True(point.Point[1] <= 0));
    }

    [Fact]
    public void NothingFeasible_GivesNoFront_AndTheLeastViolatingPoint()
    {
        SearchSpace space = Two.SubjectTo(Constraint.AtLeast("beyond", x => x[0], 3));
        Result result = Optimizer.FindFront(Distances, space, Options("auto", 100));
        Assert.Empty(result.Front);
        Assert.False(result.IsFeasible);
        Assert.Equal(Distances(result.Point), result.Objectives);
    }

    [Fact]
    public void CutJournal_ResumesToTheSameFront()
    {
        Result unbroken = Optimizer.FindFront(Distances, Two, Recorded);
        File.WriteAllLines(Recorded.Journal!, File.ReadAllLines(Recorded.Journal!)[..50]);
        Result resumed = Optimizer.FindFront(Distances, Two, Recorded);
        Assert.Equal(49, resumed.Resumed);
        SameFront(unbroken, resumed);
    }

    [Fact]
    public void JournalOfOtherObjectives_IsRefused()
    {
        Optimizer.FindFront(Distances, Two, Recorded);
        SearchSpace turned = Plain.WithObjectives(Criterion.Minimize("near"), Criterion.Minimize("far"));
        Action[] others =
        [
            () => Optimizer.FindFront(Distances, turned, Recorded),
            () => Optimizer.Minimize(x => x[0], Plain, Recorded),
        ];
        Assert.All(others, run => Assert.Contains("objectives differ", Assert.Throws<JournalException>(run).Message));
    }

    [Fact]
    public void WhatNeedsOneObjective_IsRefused()
    {
        Refused("auto, mogwo or nsga2", () => Optimizer.FindFront(Distances, Two, Options("gwo", 60)));
        Refused("constraint", () => Optimizer.FindFront(Distances, Two, new() { Target = 0 }));
        Refused("Patience", () => Optimizer.FindFront(Distances, Two, new() { Patience = 9 }));
        Refused("noise", () => Optimizer.FindFront(Distances, Two.WithNoise(true)));
        Refused("FindFront", () => Optimizer.Minimize(x => x[0], Two));
        Refused("FindFront", () => Optimizer.MinimizeBatch(points => new double[points.Length], Two));
        Refused("WithObjectives", () => Optimizer.FindFront(Distances, Plain));
        Refused("from 2 to", () => Plain.WithObjectives(Criterion.Minimize("a")));
        Refused("named 'a'", () => Plain.WithObjectives(Criterion.Minimize("a"), Criterion.Maximize("a")));

        using var search = Search.Start(Two);
        Refused("ReportObjectives", () => search.Ask()!.Report(0, 1));
    }

    private static double[] Distances(double[] x) =>
        [x[0] * x[0] + x[1] * x[1], -((x[0] - 1) * (x[0] - 1) + x[1] * x[1])];

    private static void SameFront(Result expected, Result actual) =>
        Assert.Equal(expected.Front.Select(point => point.ToString()), actual.Front.Select(point => point.ToString()));

    private static void Refused(string cause, Action run) =>
        Assert.Contains(cause, Assert.Throws<ArgumentException>(run).Message);
}
