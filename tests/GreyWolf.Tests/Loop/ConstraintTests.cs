using static GreyWolf.Tests.Runs;

namespace GreyWolf.Tests;

public class ConstraintTests
{
    [Fact]
    public void ReportedConstraint_GivesTheRunOfItsFunction()
    {
        Constraint second = Constraint.AtLeast("b", x => x[1], 2);
        Result byFunction = Optimizer.Minimize(
            Bowl,
            Cube.SubjectTo(second, Constraint.AtMost("a", x => x[0], 0.5)),
            Options("gwo", 6000)
        );
        var reporting = new Problem(Cube.SubjectTo(second, Constraint.ReportedInequality("a")), e =>
        {
            e.Constraints[0] = e.Point[0] - 0.5;
            return Bowl(e.Point);
        });
        Expect.SameRun(byFunction, Optimizer.Solve(reporting, Options("gwo", 6000)));
        Assert.InRange(byFunction.Value, 1.25, 1.35);
    }

    [Fact]
    public void ReportedConstraint_LeftUnset_IsBroken() =>
        Assert.Equal(
            ["a"],
            Optimizer.Minimize(Bowl, Cube.SubjectTo(Constraint.ReportedEquality("a")), Options()).BrokenConstraints
        );

    [Theory]
    [InlineData(1.00009, null, true)]
    [InlineData(0.99991, null, true)]
    [InlineData(1.00011, null, false)]
    [InlineData(0.99989, null, false)]
    [InlineData(1.25, 0.25, true)]
    [InlineData(1.00001, 0.0, false)]
    public void Equality_HoldsWithinTheTolerance(double x1, double? tolerance, bool holds)
    {
        SearchSpace space = Cube.SubjectTo(Constraint.EqualTo("one", x => x[0], 1));
        Assert.Equal(
            holds,
            new Problem(tolerance is { } wanted ? space.WithTolerance(wanted) : space, _ => 0)
                .Evaluate([x1, 0, 0])
                .IsFeasible
        );
    }

    [Theory]
    [InlineData(1e-9)]
    [InlineData(double.NaN)]
    [InlineData(double.NegativeInfinity)]
    public void Inequality_IsBrokenByAnyExcessOrNonFiniteValue(double excess) =>
        Assert.False(
            new Problem(Cube.SubjectTo(Constraint.AtMost("g", _ => excess, 0)), _ => 0).Evaluate([0, 0, 0]).IsFeasible
        );
}
