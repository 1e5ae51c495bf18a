namespace GreyWolf.Tests;

public class FitStatisticsTests
{
    private static readonly RunOptions Options = new() { Seed = 1, Evaluations = 1500 };
    private static readonly Result Plain = Fit(Decay.Space);

    [Fact]
    public void WeightedLine_HasTheErrorsOfTheTextbook()
    {
        double[] sigma = [.. Decay.X.Select(x => 1 + x / 4)];
        Result result = Optimizer.Fit(
            (x, p) => p[0] + p[1] * x,
            Decay.X,
            Decay.Y,
            SearchSpace.Box(2, -9, 9),
            Options,
            sigma
        );
        double Moment(Func<int, double> term) => Enumerable.Range(0, 10).Sum(i => term(i) / (sigma[i] * sigma[i]));
        double weight = Moment(_ => 1);
        double first = Moment(i => Decay.X[i]);
        double second = Moment(i => Decay.X[i] * Decay.X[i]);
        double scale = result.Value / 8 / (weight * second - first * first);
        double mean = Moment(i => Decay.Y[i]) / weight;

        FitStatistics fit = result.Fit!;
        Assert.Equal(8, fit.DegreesOfFreedom);
        Expect.Close(Math.Sqrt(scale * second), fit.StandardError("x1")!.Value, 1e-7);
        Expect.Close(Math.Sqrt(scale * weight), fit.StandardError("x2")!.Value, 1e-7);
        Expect.Close(-scale * first, fit.Covariance(0, 1)!.Value, 1e-7);
        Expect.Close(-first / Math.Sqrt(weight * second), fit.Correlation(1, 0)!.Value, 1e-7);
        Expect.Close(Math.Sqrt(result.Value / 10), fit.Rmse);
        Expect.Close(1 - result.Value / Moment(i => Math.Pow(Decay.Y[i] - mean, 2)), fit.RSquared!.Value);
    }

    [Fact]
    public void NistProblems_HaveTheCertifiedErrors()
    {
        string folder = Repository.Shared("data/nist");
        Assert.All(NistProblems.Residuals.Keys.Where(name => name != "Lanczos1"), name =>
        {
            NistProblem nist = NistProblems.Load(folder, name);
            Result result = Optimizer.Solve(nist.From(start: 1), Options);
            Assert.True(result.Value <= nist.Target);
            Assert.InRange(nist.WorstStandardError(result), 0, 1e-4);
        });
    }

    [Theory]
    [InlineData(1e-30)]
    [InlineData(1e30)]
    public void UnitsAndLogScales_DoNotChangeTheErrors(double unit)
    {
        var space = new SearchSpace(
            Variable.Log("height", 0.01 * unit, 20 * unit),
            Variable.Log("rate", 1e-3, 5),
            Variable.Real("level", -10 * unit, 10 * unit)
        );
        Result result = Optimizer.Fit(Decay.Model, Decay.X, Decay.Y.Select(y => y * unit), space, Options);
        ExpectErrors(result, 1e-5, unit, 1, unit);
    }

    [Theory]
    [InlineData(1e9)]
    [InlineData(1e300)]
    public void RangesThatStandForNoBound_AreFitted(double bound) =>
        ExpectErrors(Fit(SearchSpace.Box(3, -bound, bound), Options with { Evaluations = 6000 }), 1e-5, 1, 1, 1);

    [Fact]
    public void ParameterThatEndsNearZero_HasItsError()
    {
        double[] y = [.. Decay.Y.Select(value => value - Plain["level"])];
        ExpectErrors(Optimizer.Fit(Decay.Model, Decay.X, y, Decay.Space, Options), 1e-5, 1, 1, 1);
    }

    [Fact]
    public void ModelWithSixDigits_StillHasItsErrors()
    {
        static double Printed(double x, double[] p) => Math.Round(Decay.Model(x, p), 5);
        ExpectErrors(Optimizer.Fit(Printed, Decay.X, Decay.Y, Decay.Space, Options), 0.01, 1, 1, 1);
    }

    [Fact]
    public void FailedCallsBesideTheAnswer_DoNotSpoilIt()
    {
        double Fragile(double x, double[] p) => p[1] > Plain["rate"] * (1 + 1e-6) ? double.NaN : Decay.Model(x, p);
        ExpectErrors(Optimizer.Fit(Fragile, Decay.X, Decay.Y, Decay.Space, Options), 1e-3, 1, 1, 1);
    }

    [Fact]
    public void ExactData_GiveErrorsOfRounding()
    {
        Result result = Optimizer.Fit(
            Decay.Model,
            Decay.X,
            Decay.X.Select(x => Decay.Model(x, [5, 0.3, 0])),
            Decay.Space,
            Options
        );
        Assert.All(result.Fit!.StandardErrors, error => Assert.InRange(error!.Value, 0, 1e-12));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void ParametersThatOnlyActTogether_HaveNoErrors_AndTheOthersKeepTheirs(int seed)
    {
        var space = new SearchSpace([
            .. Decay.Space.Variables,
            Variable.Real("gain", 0.1, 9),
            Variable.Real("idle", 1, 2),
        ]);
        Result result = Optimizer.Fit(
            (x, p) => Decay.Model(x, [p[0] * p[3], p[1], p[2]]),
            Decay.X,
            Decay.Y,
            space,
            Options with
            {
                Seed = seed,
            }
        );
        Assert.Equal([false, true, true, false, false], result.Fit!.StandardErrors.Select(error => error is not null));
        Expect.Close(Plain.Fit!.StandardError("rate")!.Value, result.Fit.StandardError("rate")!.Value, 1e-5, 0);
        ExpectNotice(result, "cannot tell height, gain");
    }

    [Fact]
    public void ParameterOnABound_CountsAsPinned()
    {
        Result bound = Fit(new SearchSpace([.. Decay.Space.Variables.Take(2), Variable.Real("level", -1, 0.5)]));
        Result pinned = Fit(new SearchSpace([.. Decay.Space.Variables.Take(2), Variable.Real("level", 0.5, 0.5)]));
        Assert.Null(bound.Fit!.StandardError("level"));
        Assert.Null(pinned.Fit!.StandardError("level"));
        Expect.Close(pinned.Fit.StandardError("rate")!.Value, bound.Fit.StandardError("rate")!.Value, 1e-5, 0);
        ExpectNotice(bound, "take it as fixed: level");
    }

    [Fact]
    public void DiscreteVariable_IsSearched_AndHasNoError()
    {
        Result result = Fit(new SearchSpace([.. Decay.Space.Variables.Take(2), Variable.Integer("level", -9, 9)]));
        Assert.Equal(1, result["level"]);
        Assert.Equal([true, true, false], result.Fit!.StandardErrors.Select(error => error is not null));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Constraint_TakesTheErrorsOnlyWhereItBinds(bool isPrecondition)
    {
        SearchSpace Limited(double most)
        {
            Constraint limit = Constraint.AtMost("top", p => p[0] + p[2], most);
            return Decay.Space.SubjectTo(isPrecondition ? limit.AsPrecondition() : limit);
        }

        ExpectErrors(Fit(Limited(9)), 1e-5, 1, 1, 1);
        Result bound = Fit(Limited(5.5));
        Assert.Equal(5.5, bound["height"] + bound["level"], 1e-5);
        Assert.All(bound.Fit?.StandardErrors ?? [], Assert.Null);
        ExpectNotice(bound, "constraint");
    }

    [Fact]
    public void AsManyRowsAsParameters_LeaveNoErrors()
    {
        Result result = Optimizer.Fit(Decay.Model, Decay.X[..3], Decay.Y[..3], Decay.Space, Options);
        Assert.InRange(result.Value, 0, 1e-20);
        Assert.All(result.Fit!.StandardErrors, Assert.Null);
        ExpectNotice(result, "no degrees of freedom");
    }

    [Fact]
    public void EveryBudget_IsKept_AndGivesRightErrorsOrAReason()
    {
        for (int budget = 1; budget <= 120; budget++)
        {
            int calls = 0;
            double[] Counted(double[] p)
            {
                calls++;
                return Decay.Residuals(p);
            }

            Result result = Optimizer.Fit(
                Counted,
                Decay.Space.WithStart(4, 1, 0),
                Options with
                {
                    Evaluations = budget,
                }
            );
            Assert.Equal(budget, calls);
            if (budget >= 70 || result.Fit?.StandardErrors[0] is not null)
                ExpectErrors(result, 1e-3, 1, 1, 1);
            else
                ExpectNotice(result, "The fit has no");
        }
    }

    [Fact]
    public void AnotherAlgorithm_HasErrorsOnlyWhereTheyAreFree()
    {
        RunOptions options = Options with { Algorithm = Algorithms.Parse("cma-es"), Evaluations = 3000 };
        Result dear = Fit(Decay.Space, options);
        Assert.Null(dear.Fit);
        ExpectNotice(dear, "only auto");

        SearchSpace cheap = Decay.Space.WithResiduals((point, buffer) => buffer.Set(Decay.Residuals([.. point])));
        ExpectErrors(Optimizer.Fit(Decay.Residuals, cheap, options), 1e-4, 1, 1, 1);
        ExpectNotice(
            Optimizer.Fit(Decay.Residuals, cheap, options with { Evaluations = 20 }),
            "not at a smooth minimum"
        );
    }

    [Fact]
    public void NoisyResiduals_GiveAMeanAndNoStatistics()
    {
        var random = new RandomSource(1);
        Result result = Optimizer.Fit(
            p => [.. Decay.Residuals(p).Select(r => r + 0.02 * random.NextNormal())],
            Decay.Space.WithStart(4, 1, 0),
            Options
        );
        Assert.True(result.IsNoisy);
        Assert.InRange(result.Value, 0, 0.1);
        Assert.Null(result.Fit);
        ExpectNotice(result, "residuals are noisy");
    }

    [Fact]
    public void ResidualsThatAreMissingOrChangeInNumber_LeaveTheSearchToTheOtherStages()
    {
        Result silent = Optimizer.Minimize(
            p => Decay.Residuals(p).Sum(r => r * r),
            Decay.Space.WithResiduals(),
            Options
        );
        Expect.Close(Plain.Value, silent.Value, 1e-6);
        ExpectNotice(silent, "came without its residuals");

        Result ragged = Optimizer.Fit(
            p => p[1] > 1 ? [.. Decay.Residuals(p), 0] : Decay.Residuals(p),
            Decay.Space.WithStart(4, 2, 0),
            Options
        );
        Expect.Close(Plain.Value, ragged.Value, 1e-6);
        ExpectNotice(ragged, "changed from 11 to 10");
    }

    [Fact]
    public void BadData_AreRefused()
    {
        Expect.Refused("10 x and 2 y", () => Optimizer.Fit(Decay.Model, Decay.X, [1, 2], Decay.Space));
        Expect.Refused("y[0] is NaN", () => Optimizer.Fit(Decay.Model, [1.0], [double.NaN], Decay.Space));
        Expect.Refused("sigma[0] is 0", () => Optimizer.Fit(Decay.Model, [1.0], [1], Decay.Space, sigma: [0]));
        Expect.Refused("No variable is named 'rat'", () => Plain.Fit!.StandardError("rat"));
    }

    private static Result Fit(SearchSpace space, RunOptions? options = null) =>
        Optimizer.Fit(Decay.Model, Decay.X, Decay.Y, space, options ?? Options);

    private static void ExpectErrors(Result result, double tolerance, params double[] units)
    {
        Assert.True(
            result.Fit?.StandardErrors.All(error => error is not null),
            $"{result.Evaluations}: {string.Join(' ', result.Notices)}"
        );
        for (int i = 0; i < units.Length; i++)
            Expect.Close(
                Plain.Fit!.StandardErrors[i]!.Value * units[i],
                result.Fit!.StandardErrors[i]!.Value,
                tolerance,
                0
            );
    }

    private static void ExpectNotice(Result result, string words) =>
        Assert.Contains(words, string.Join(' ', result.Notices), StringComparison.Ordinal);
}
