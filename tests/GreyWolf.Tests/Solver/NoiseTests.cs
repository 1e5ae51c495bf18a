using GreyWolf.Tests.Cli;

namespace GreyWolf.Tests;

public sealed class NoiseTests
{
    private static readonly SearchSpace Square = SearchSpace.Box(2, -1, 1);
    private static readonly NoisyProblem Bowl = NoisyProblems.All["bowl, 4"];

    [Theory]
    [InlineData("stock, 2", 465)]
    [InlineData("rare ones, 1", 0.02)]
    [InlineData("lost games, 3", 0.26)]
    [InlineData("choices, 5", 0.1)]
    [InlineData("ordering, 8", 2)]
    [InlineData("faint noise, 6", 0.05)]
    public void Noise_IsFoundOut_AndSeenThrough(string name, double goodEnough)
    {
        NoisyProblem problem = NoisyProblems.All[name];
        Result[] results = [.. Enumerable.Range(1, 3).Select(seed => Solve(problem.Problem, problem.Budget, seed))];
        Result median = results.OrderBy(result => problem.Truth(result.Point)).ElementAt(1);

        Assert.InRange(problem.Truth(median.Point), 0, goodEnough);
        Assert.True(median.IsNoisy);
        Assert.Equal(problem.Budget, median.Evaluations);
        Assert.Equal(median.Value, median.Trace[^1].Value);
        Assert.Contains(median.Notices, notice => notice.Contains("is noisy", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("pack")]
    [InlineData("cma-es")]
    public void TheTrueMean_IsMostlyWithinTwoErrors(string algorithm)
    {
        int covered = Enumerable.Range(1, 40).Count(seed => Covers(Solve(Bowl.Problem, 80, seed, algorithm)));
        Assert.InRange(covered, 34, 40);
    }

    [Fact]
    public void ARunThatIsCutShort_StillReportsAMean()
    {
        int covered = 0;
        for (int seed = 1; seed <= 30; seed++)
        {
            using Search search = Search.Start(Bowl.Space, new RunOptions { Seed = seed }, cancellationToken: Token);
            while (search.Ask() is { FirstNumber: < 400 } batch)
            {
                for (int i = 0; i < batch.Count; i++)
                    batch.Evaluate(i, Bowl.Problem);
                search.Tell();
            }

            covered += Covers(search.Result) ? 1 : 0;
        }

        Assert.InRange(covered, 24, 30);
    }

    [Theory]
    [InlineData(-0.15, StopReason.Budget)]
    [InlineData(1, StopReason.Target)]
    public void ATarget_IsJudgedByTheMean(double target, StopReason stop)
    {
        var options = new RunOptions
        {
            Evaluations = 300,
            Seed = 1,
            Target = target,
        };
        Assert.Equal(stop, Optimizer.Solve(Bowl.Problem, options, Token).Stop);
    }

    [Fact]
    public void ANoisyConstraint_HoldsOnAverage()
    {
        NoisyProblem problem = NoisyProblems.All["noisy limit, 4"];
        Result result = Solve(problem.Problem, 400, 1);
        Assert.True(result.IsFeasible);
        Assert.InRange(problem.Excess!(result.Point), -0.5, 0);
    }

    [Theory]
    [InlineData(null, 2)]
    [InlineData(false, 0)]
    public void AChaoticButExactObjective_IsNotCalledNoisy(bool? statedNoise, int repeats)
    {
        List<double> tried = [];
        var problem = new Problem(statedNoise is { } stated ? Square.WithNoise(stated) : Square, Chaos);
        Assert.False(Solve(problem, 300, 1, "cma-es").IsNoisy);
        Assert.Equal(repeats, tried.Count - tried.Distinct().Count());

        double Chaos(Evaluation evaluation)
        {
            tried.Add(evaluation.Point[0]);
            return NoisyProblems.Bowl([.. evaluation.Point]) + Math.Sin(1e15 * evaluation.Point[0]);
        }
    }

    [Fact]
    public void ExactZerosAndOnes_AreTakenAsExact_WithANotice()
    {
        Result result = Solve(new Problem(Square, evaluation => evaluation.Point[0] > 0 ? 1 : 0), 300, 1);
        Assert.False(result.IsNoisy);
        Assert.Contains(result.Notices, notice => notice.Contains("0 or 1", StringComparison.Ordinal));
    }

    [Fact]
    public void AdditiveJitter_LeavesTheAnswerExact()
    {
        var problem = new Problem(Square, e =>
            NoisyProblems.Bowl([.. e.Point]) + 1e-11 * new RandomSource(e.Seed).NextNormal()
        );
        Result result = Solve(problem, 500, 1);
        Assert.False(result.IsNoisy);
        Assert.InRange(NoisyProblems.Bowl(result.Point), 0, 1e-9);
    }

    [Fact]
    public void APublishedAlgorithm_SaysThatItsValueIsLucky()
    {
        Result result = Solve((Bowl with { Space = Bowl.Space.WithNoise(true) }).Problem, 300, 1, "gwo");
        Assert.Null(result.StandardError);
        Assert.Contains(result.Notices, notice => notice.Contains("best single one", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(12)]
    [InlineData(30)]
    public void ATinyBudget_IsSpentExactly(int budget)
    {
        SearchSpace[] spaces = [Square, SearchSpace.Box(2, 1, 1), new(Variable.Integer("n", 0, 1))];
        foreach (SearchSpace space in spaces)
        {
            Result result = Solve((Bowl with { Space = space.WithNoise(true) }).Problem, budget, 1);
            Assert.Equal(budget, result.Evaluations);
            Assert.True(result.HasValue);
        }
    }

    [Fact]
    public void AJournal_ResumesExactly_OnAnyNumberOfWorkers()
    {
        using var folder = new ScratchFolder();
        var options = new RunOptions
        {
            Evaluations = 200,
            Seed = 3,
            Journal = folder["run.jsonl"],
        };
        Result whole = Optimizer.Solve(Bowl.Problem, options, Token);
        File.WriteAllLines(options.Journal, File.ReadAllLines(options.Journal)[..120]);
        Result resumed = Optimizer.Solve(Bowl.Problem, options with { Workers = 3 }, Token);
        Result finished = Optimizer.Solve(
            new Problem(Bowl.Space, _ => throw new InvalidOperationException()),
            options,
            Token
        );

        Assert.All([resumed, finished], result =>
        {
            Assert.Equal(whole.Point, result.Point);
            Assert.Equal(whole.Value, result.Value);
            Assert.Equal(whole.StandardError, result.StandardError);
        });
    }

    [Fact]
    public void TheBakery_IsPlannedFromItsFile()
    {
        string file = Repository.File("examples/bakery.toml");
        var json = ToolRun.Of("solve", file, "--evaluations", "400", "--seed", "1", "--json").Json;
        Assert.True(json.GetProperty("noisy").GetBoolean());
        Assert.InRange(json.GetProperty("standard_error").GetDouble(), 0.5, 8);
        Assert.InRange(json.GetProperty("value").GetDouble(), 130, 160);
    }

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    private static bool Covers(Result result) =>
        Math.Abs(result.Value - Bowl.Truth(result.Point)) <= 2 * result.StandardError;

    private static Result Solve(Problem problem, long budget, int seed, string algorithm = "auto") =>
        Optimizer.Solve(
            problem,
            new RunOptions
            {
                Algorithm = Algorithms.Parse(algorithm),
                Evaluations = budget,
                Seed = seed,
            },
            Token
        );
}
