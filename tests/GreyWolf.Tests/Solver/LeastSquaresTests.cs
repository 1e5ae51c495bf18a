using GreyWolf.Numerics;

namespace GreyWolf.Tests;

public class LeastSquaresTests
{
    [Fact]
    public void DescentsThatEndOnOnePoint_DoNotEvaluateItAgain()
    {
        using var loaded = ProblemFiles.ProblemFile.Load(Repository.File("examples/damped-spring.toml"));
        HashSet<string> points = [];
        Result result = Optimizer.Solve(new Problem(loaded.Problem.Space, Recorded), new RunOptions { Seed = 1 });

        // Two repeats look for noise, and a few fetch the residuals of points that other stages found.
        Assert.InRange(result.Evaluations - points.Count, 0, 8);

        double Recorded(Evaluation evaluation)
        {
            points.Add(string.Join(" ", evaluation.Point.ToArray()));
            return loaded.Problem.Objective(evaluation);
        }
    }

    [Fact]
    public void Start_IsDescendedFromAtOnce()
    {
        double least = Optimizer
            .Fit(Decay.Residuals, Decay.Space, new RunOptions { Seed = 1, Evaluations = 500 })
            .Value;
        var options = new RunOptions { Seed = 1, Target = least * (1 + 1e-6) };
        Assert.InRange(Optimizer.Fit(Decay.Residuals, Decay.Space.WithStart(4, 1, 0), options).Evaluations, 1, 30);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    public void OverlappingPeaks_AreFoundWithNoStart(int peaks)
    {
        var problem = new PeakProblem(peaks, instance: 50 + peaks);
        Assert.InRange(problem.Fit(seed: 1, evaluationsPerParameter: 3000).Value, 0, problem.TrueSum);
    }

    [Theory]
    [InlineData("Gauss1")]
    [InlineData("MGH09")]
    [InlineData("ENSO")]
    public void HardNistProblem_IsSolvedWithNoStart(string name)
    {
        NistProblem nist = NistProblems.Load(Repository.Shared("data/nist"), name);
        Assert.InRange(NistProblems.Solve(nist.Problem, seed: 7, nist.Target).Value, 0, nist.Target);
    }

    [Fact]
    public void LinearParametersAndTerms_AreFoundFromTheResiduals()
    {
        // x1·x2 is linear in each but not in both, and x4 shapes the term of x3.
        double[] Residuals(double[] p) => [.. Decay.X.Select(x => p[0] * p[1] * x + p[2] * Math.Exp(-p[3] * x) - 1)];
        var centre = new FitPoint([1, 2, 3, 0.4]);
        centre.Take(Residuals(centre.Coordinates), default);
        var probe = new StructureProbe(Parameter.AllOf(SearchSpace.Box(4, 0, 5)), centre);
        foreach (FitPoint point in probe.FindLinear().Concat(probe.FindTerms()).SelectMany(points => points))
            point.Take(Residuals(point.Coordinates), default);

        Assert.Equal(
            [(0, 1), (2, 3)],
            probe.Structure.Terms.Select(term => (term.Amplitude.Index, term.Shape.Single().Index))
        );
    }

    [Fact]
    public void BoundedStep_MeetsTheConditionsOfAMinimum()
    {
        var random = new RandomSource(3);
        Parameter[] parameters = Parameter.AllOf(SearchSpace.Box(4, -0.3, 0.3));
        double[] Draw() => [.. Enumerable.Range(0, 6).Select(_ => random.NextNormal())];
        for (int round = 0; round < 200; round++)
        {
            double[][] columns = [.. parameters.Select(_ => Draw())];
            double[] left = Draw();
            var factors = new ColumnFactors();
            Array.ForEach(columns, column => factors.Add([.. column]));
            double[] step = new BoundedStep(factors, parameters, new FitPoint(new double[4])).Solve(
                factors.Project(left),
                new double[4]
            );

            for (int j = 0; j < 4; j++)
                Vectors.AddScaled(step[j], columns[j], left);
            for (int j = 0; j < 4; j++)
                Assert.Equal(step[j], Math.Clamp(step[j] - Vectors.Dot(columns[j], left), -0.3, 0.3), 1e-9);
        }
    }

    [Fact]
    public void OtherAlgorithms_NeverAskForResiduals()
    {
        var problem = new Problem(Decay.Space.WithResiduals().WithStart(4, 1, 0), e => e.Residuals is null ? 1 : 0);
        Assert.Equal(1, Optimizer.Solve(problem, Runs.Options("gwo", 300)).Value);
    }

    [Fact]
    public void Population_WidensTheRestarts_AndAnEvaluatorReportsResiduals()
    {
        var options = new RunOptions
        {
            Seed = 1,
            Evaluations = 2000,
            Population = 16,
        };
        using var search = Search.Start(Decay.Space.WithResiduals(), options);
        int batches = 0;
        while (search.Ask() is { } batch)
        {
            batches++;
            foreach (var (i, point) in batch.ToArrays().Index())
            {
                double[] residuals = Decay.Residuals(point);
                batch.ReportResiduals(i, residuals);
                batch.Report(i, residuals.Sum(r => r * r));
            }

            search.Tell();
        }

        Assert.InRange(batches, 1, 400);
        Decay.ExpectSameFit(
            Optimizer.Solve(Decay.Problem(Decay.Residuals), options with { Workers = 3 }),
            search.Result
        );
    }
}
