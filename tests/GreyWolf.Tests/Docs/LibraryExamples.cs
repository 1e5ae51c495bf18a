namespace GreyWolf.Tests;

/// <summary>The C# examples of docs/library.md, word for word.</summary>
public sealed class LibraryExamples
{
    [Fact]
    public void OneCall_FindsTheMinimum()
    {
        var result = Optimizer.Minimize(x => Math.Pow(x[0] - 1, 2) + Math.Abs(x[1] + 2), SearchSpace.Box(2, -5, 5));
        Console.WriteLine($"{result.Value} at {result.Point[0]}, {result.Point[1]}; stopped by {result.Stop}");

        Assert.InRange(result.Value, 0, 1e-2);
    }

    [Fact]
    public void VariablesAndConstraints_GiveAFeasibleCan()
    {
        var space = new SearchSpace(
            Variable.Real("radius", 1, 10),
            Variable.Stepped("height", 1, 30, step: 0.1),
            Variable.Integer("ribs", 0, 6),
            Variable.Log("coating", 1e-6, 1e-2),
            Variable.Choice("metal", "steel", "tin")
        )
            .SubjectTo(Constraint.AtLeast("volume", x => Math.PI * x[0] * x[0] * x[1], 330))
            .WithStart(4, 10, 2, 1e-4, 0);

        var result = Optimizer.Minimize(x => x[0] * (x[0] + x[1]) * (1 + x[3] + x[4]) + x[2], space);
        Console.WriteLine($"{result["radius"]} cm, in {space.Variables[4].Format(result["metal"])}");

        Assert.True(result.IsFeasible);
        Assert.InRange(result.Value, 42, 43);
    }

    [Fact]
    public void ReportedConstraints_BoundTheAnswer()
    {
        var space = SearchSpace.Box(2, 0.1, 5).SubjectTo(Constraint.ReportedInequality("stress"));
        var problem = new Problem(space, evaluation =>
        {
            double area = evaluation.Point[0] * evaluation.Point[1];
            evaluation.Constraints[0] = 1000 / area - 250;
            return area;
        });

        var result = Optimizer.Solve(
            problem,
            new RunOptions
            {
                Evaluations = 5000,
                Seed = 1,
                Workers = 2,
            }
        );

        Assert.Equal(4, result.Value, 0.01);
    }

    [Fact]
    public void AskAndTell_SpendsTheBudget()
    {
        using var search = Search.Start(SearchSpace.Box(3, -5, 5), new RunOptions { Evaluations = 2000 });
        while (search.Ask() is { } batch)
        {
            double[] values = [.. batch.ToArrays().Select(x => x.Sum(v => (v - 1) * (v - 1)))];
            search.Tell(values);
        }

        var result = search.Result;

        Assert.Equal(2000, result.Evaluations);
    }

    [Fact]
    public void RecombinedParts_NameThemselves()
    {
        var mine = Algorithms.Gwo with { Start = Start.Henon, Schedule = Schedule.Circle };
        var result = Optimizer.Minimize(
            x => x[0] * x[0],
            SearchSpace.Box(1, -5, 5),
            new RunOptions { Algorithm = mine, Iterations = 500 }
        );

        Assert.Equal("gwo:start=henon:schedule=circle", result.Algorithm);
    }

    [Fact]
    public void OwnAlgorithm_RunsOnTheLoop()
    {
        var result = Optimizer.Minimize(
            x => Math.Abs(x[0] - 2),
            SearchSpace.Box(1, -5, 5),
            new RunOptions { Algorithm = new Jitter(), Seed = 1 }
        );

        Assert.InRange(result.Value, 0, 1e-2);
    }

    public sealed record Jitter : Algorithm
    {
        public override string Name => "jitter";

        public override IEnumerable<Candidates> Run(RunContext context)
        {
            Candidates next = context.CreateCandidates(1);
            while (true)
            {
                for (int i = 0; i < context.Dimension; i++)
                    next[0][i] = context.BestPoint[i] + 0.1 * context.Random.NextNormal();
                yield return next;
            }
        }
    }
}
