namespace GreyWolf.Tests;

/// <summary>Algorithms and evaluators written with the public API alone.</summary>
public class ExtensionExamples
{
    private static readonly RunOptions Options = new()
    {
        Algorithm = Algorithms.Gwo,
        Evaluations = 300,
        Seed = 7,
    };

    private static readonly Problem Noisy = new(
        SearchSpace.Box(2, -1, 1).SubjectTo(Constraint.ReportedInequality("positive")),
        evaluation =>
        {
            evaluation.Constraints[0] = -evaluation.Point[0];
            return evaluation.Point[0] + new RandomSource(evaluation.Seed).NextDouble() / evaluation.Number;
        }
    );

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task OwnEvaluators_GiveTheBitsOfALocalRun()
    {
        Result local = Optimizer.Solve(Noisy, Options, Token);

        foreach (IEvaluator evaluator in new IEvaluator[] { new PoolEvaluator(Noisy), new FarEvaluator(Noisy) })
        {
            Result own = await Optimizer.SolveAsync(evaluator, Noisy.Space, Options, Noisy.Goal, Token);

            Assert.Equal(local.Trace, own.Trace);
            Assert.Equal(local.Constraints, own.Constraints);
        }
    }

    [Fact]
    public async Task OwnEvaluator_TreatsExceptionsAsTheOptionsSay()
    {
        var problem = new Problem(SearchSpace.Box(1, 0, 1), evaluation =>
            evaluation.Number == 40 ? throw new IOException("no disk") : 1
        );
        var evaluator = new PoolEvaluator(problem);

        var stopped = await Assert.ThrowsAsync<SearchException>(() =>
            Optimizer.SolveAsync(evaluator, problem.Space, Options, problem.Goal, Token)
        );
        Result counted = await Optimizer.SolveAsync(
            evaluator,
            problem.Space,
            Options with
            {
                CountExceptionsAsFailures = true,
            },
            problem.Goal,
            Token
        );

        Assert.IsType<IOException>(stopped.InnerException);
        Assert.NotNull(stopped.Point);
        Assert.Equal((1, "no disk"), (counted.Failures, counted.FirstFailure));
    }

    [Fact]
    public void Evaluate_RefusesAProblemOfAnotherShape()
    {
        using var search = Search.Start(SearchSpace.Box(3, 0, 1), Options, cancellationToken: Token);

        Assert.Throws<ArgumentException>(() => search.Ask()!.Evaluate(0, Noisy));
    }

    [Fact]
    public void OwnAlgorithm_SeesLevelsAndEachConstraint()
    {
        var space = new SearchSpace(
            Variable.Stepped("width", 1, 2, 0.5),
            Variable.Choice("load", 30, 10, 20)
        ).SubjectTo(Constraint.AtMost("narrow", x => x[0], 1.5), Constraint.AtLeast("strong", x => x[1], 20));
        var diagonal = new Diagonal();

        Optimizer.Minimize(x => x[0] == 2 ? double.NaN : x[0], space, new RunOptions { Algorithm = diagonal }, Token);

        Assert.Equal(
            [
                [-0.5, 10],
                [0, 0],
                [],
            ],
            diagonal.Excesses
        );
    }

    public sealed class PoolEvaluator(Problem problem) : IEvaluator
    {
        public Task EvaluateAsync(Batch batch, CancellationToken cancellationToken) =>
            Parallel.ForAsync(0, batch.Count, cancellationToken, (index, _) =>
            {
                if (!batch.IsAborted)
                    batch.Evaluate(index, problem, worker: index);
                return ValueTask.CompletedTask;
            });
    }

    // Builds each call from plain values, as a worker on another machine must.
    private sealed class FarEvaluator(Problem problem) : IEvaluator
    {
        public Task EvaluateAsync(Batch batch, CancellationToken cancellationToken)
        {
            var excesses = new double[problem.Space.ReportedCount];
            for (int i = batch.Count - 1; i >= 0; i--)
            {
                var evaluation = new Evaluation(
                    batch[i],
                    excesses,
                    batch.FirstNumber + i,
                    batch.RunSeed,
                    0,
                    cancellationToken
                );
                Assert.Equal(evaluation.Seed, batch.Seed(i));
                batch.Report(i, problem.Objective(evaluation), excesses);
            }

            return Task.CompletedTask;
        }
    }

    // Tries the first level of every variable, then the second, and so on.
    private sealed record Diagonal : Algorithm
    {
        public override string Name => "diagonal";

        public List<double[]> Excesses { get; } = [];

        public override IEnumerable<Candidates> Run(RunContext context)
        {
            IReadOnlyList<Variable> variables = context.Space.Variables;
            Candidates next = context.CreateCandidates(1);
            for (int level = 0; level < variables.Min(variable => variable.Levels); level++)
            {
                for (int i = 0; i < variables.Count; i++)
                    next[0][i] =
                        variables[i].Kind == VariableKind.Choice ? level : variables[i].Min + level * variables[i].Step;
                yield return next;
                Excesses.Add(next.Constraints(0).ToArray());
            }
        }
    }
}
