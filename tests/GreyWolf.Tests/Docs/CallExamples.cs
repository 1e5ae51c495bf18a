namespace GreyWolf.Tests;

public class CallExamples
{
    [Fact]
    public void Precondition()
    {
        var rig = SearchSpace.Box(2, 0, 5).SubjectTo(Constraint.AtMost("load", x => x[0] + x[1], 3).AsPrecondition());
        var result = Optimizer.Maximize(
            x => x[0] * Math.Sqrt(3 - (x[0] + x[1])),
            rig,
            new RunOptions { Patience = 200 }
        );

        Assert.Equal((StopReason.Patience, 0), (result.Stop, result.Failures));
        Assert.Equal(2, result.Value, 1e-4);
    }
}
