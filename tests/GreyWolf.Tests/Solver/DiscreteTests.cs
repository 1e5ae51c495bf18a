using static GreyWolf.Tests.DiscreteCase;

namespace GreyWolf.Tests;

public class DiscreteTests
{
    // Each with a budget that suffices only if the stage meant for it works.
    private static readonly Dictionary<string, (Func<RandomSource, DiscreteCase> Generate, int Budget)> Cases = new()
    {
        ["knapsack"] = (random => SubsetProblems.Knapsack(random, 100), 300),
        ["knapsack in small units"] = (random => SubsetProblems.Knapsack(random, 50, unit: 1e-9), 200),
        ["knapsack in large units"] = (random => SubsetProblems.Knapsack(random, 50, unit: 1e9), 200),
        ["bounded knapsack"] = (random => SubsetProblems.Knapsack(random, 20, copies: 9), 200),
        ["two limits"] = (random => SubsetProblems.TwoLimitKnapsack(random, 30), 200),
        ["subset sum"] = (random => SubsetProblems.SubsetSum(random, 30), 200),
        ["set cover"] = (random => SubsetProblems.SetCover(random, 40, 12), 200),
        ["switches"] = (random => SubsetProblems.BinaryAssignment(random, 12), 400),
        ["flows"] = (random => SubsetProblems.FacilityLocation(random, 4, 6, hasFlows: true), 4000),
        ["nearest site"] = (random => SubsetProblems.FacilityLocation(random, 10, 20, hasFlows: false), 3000),
        ["quadratic knapsack"] = (random => SubsetProblems.QuadraticKnapsack(random, 14), 5000),
        ["portfolio"] = (random => SubsetProblems.Portfolio(random, 14, 4), 20_000),
        ["choices"] = (random => SubsetProblems.ChoiceAssignment(random, 7), 10_000),
        ["quadratic switches"] = (random => OrderingProblems.QuadraticAssignment(random, 6, isBinary: true), 10_000),
        ["tour"] = (random => OrderingProblems.Tour(random, 20), 1200),
        ["one-way path"] = (random => OrderingProblems.OneWayPath(random, 15), 1500),
        ["ordered assignment"] = (random => OrderingProblems.Assignment(random, 15), 1500),
        ["tour and speeds"] = (random => OrderingProblems.TourWithSpeeds(random, 12), 3000),
        ["tardiness"] = (random => OrderingProblems.Tardiness(random, 12), 10_000),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory, MemberData(nameof(Names))]
    public void Auto_ReachesTheReference(string name)
    {
        for (int seed = 1; seed <= 2; seed++)
        {
            DiscreteCase generated = Cases[name].Generate(new RandomSource(-seed));
            Result result = Optimizer.Solve(generated.Problem, new() { Evaluations = Cases[name].Budget, Seed = seed });
            Assert.InRange(generated.Gap(result), -1e-6, 1e-6);
        }
    }

    [Theory, MemberData(nameof(Names))]
    public void WideBatches_GiveAFeasibleAnswerThatRepeats(string name)
    {
        Problem problem = Cases[name].Generate(new RandomSource(-1)).Problem;
        var options = new RunOptions
        {
            Evaluations = 4000,
            Seed = 1,
            Population = 8,
        };
        Result result = Optimizer.Solve(problem, options);
        Assert.True(result.IsFeasible);
        Assert.Equal(result.Point, Optimizer.Solve(problem, options).Point);
    }

    [Theory]
    [InlineData("pick-5-of-20", 0.027865416, 1e-7)]
    [InlineData("assignment-10", 118, 0)]
    [InlineData("count-likelihood", -1235.6181, 1e-7)]
    public void ProblemFiles_AreSolved(string name, double right, double tolerance)
    {
        using var loaded = ProblemFiles.ProblemFile.Load(
            Repository.File($"tests/GreyWolf.Tests/Cli/ModelFaults/{name}/problem.toml")
        );
        Result result = loaded.Solve(new() { Evaluations = 20_000, Seed = 1 });
        Assert.True(result.IsFeasible);
        Assert.Equal(right, result.Value, tolerance * Math.Abs(right));
    }

    [Fact]
    public void ASumThatPassesItsLimitByRounding_GivesWayToTheNextBest()
    {
        // The first three are worth most, but 0.1 + 0.2 + 0.3 > 0.6 in doubles.
        double[] weights = [0.1, 0.2, 0.3, 0.25, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5];
        double[] values = [10, 20, 30, 24, 1, 1, 1, 1, 1, 1, 1, 1];
        SearchSpace space = new SearchSpace(Wholes("x", 12)).SubjectTo(
            Constraint.AtMost("weight", x => Dot(weights, x), 0.6)
        );
        Result result = Optimizer.Maximize(x => Dot(values, x), space, new() { Evaluations = 60, Seed = 1 });
        Assert.True(result.IsFeasible);
        Assert.Equal(54, result.Value);
    }

    [Fact]
    public void WholeNumbersWithNoRealBound_AreSolved()
    {
        double[] costs = [31, 43, 59, 71, 97, 103];
        double[] sizes = [3, 5, 7, 9, 11, 13];
        SearchSpace space = new SearchSpace(Wholes("x", 6, 1_000_000_000)).SubjectTo(
            Constraint.EqualTo("size", x => Dot(sizes, x), 900)
        );
        Result result = Optimizer.Minimize(x => Dot(costs, x), space, new() { Seed = 1 });
        Assert.True(result.IsFeasible);
        Assert.Equal(7100, result.Value);
    }

    [Fact]
    public void AStatedTolerance_IsUsed()
    {
        double[] sizes = Draw(new RandomSource(1), 30, 100, 1000);
        SearchSpace space = new SearchSpace(Wholes("x", 30))
            .SubjectTo(Constraint.EqualTo("size", x => Dot(sizes, x), 5000))
            .WithTolerance(7.5);
        Result result = Optimizer.Maximize(x => Dot(sizes, x), space, new() { Evaluations = 60, Seed = 1 });
        Assert.True(result.IsFeasible);
        Assert.Equal(5007, result.Value);
    }

    [Fact]
    public void LevelsThatFail_AreLeftOut()
    {
        var space = new SearchSpace(Wholes("x", 6, 9)).SubjectTo(Constraint.AtMost("sum", x => Sum(x, 0, 6), 12));
        Result result = Optimizer.Maximize(
            x => x[0] > 4 ? double.NaN : Dot([6, 5, 4, 3, 2, 1], x),
            space,
            new() { Evaluations = 400, Seed = 1 }
        );
        Assert.Equal([4, 8, 0, 0, 0, 0], result.Point);
    }

    [Fact]
    public void BranchAndBound_AgreesWithEnumeration()
    {
        const int Unknowns = 6;
        const int Levels = 3;
        var random = new RandomSource(1);
        double[][] all =
        [
            .. Enumerable
                .Range(0, (int)Math.Pow(Levels, Unknowns))
                .Select(code =>
                    Enumerable.Range(0, Unknowns).Select(j => Math.Floor(code / Math.Pow(Levels, j)) % Levels).ToArray()
                ),
        ];
        for (int trial = 0; trial < 300; trial++)
        {
            var program = new IntegerProgram(
                [.. Coefficients().Select(cost => new ProgramColumn(cost, Levels - 1, IsWhole: true))],
                [.. Enumerable.Range(0, trial % 5).Select(_ => Row())]
            );
            var tree = new BranchAndBound(program, random);
            Assert.True(tree.Solve(10_000_000));
            double? least = all.Where(program.Allows).Min(x => (double?)program.Cost(x));
            Assert.Equal(least, tree.Best is { } best ? program.Cost(best) : null);
        }

        double[] Coefficients() => [.. Draw(random, Unknowns, -8, 8).Select(eighths => eighths / 8)];

        ProgramRow Row()
        {
            double limit = Coefficients()[0];
            return new ProgramRow(Coefficients(), random.NextIndex(3) == 0 ? limit : double.NegativeInfinity, limit);
        }
    }
}
