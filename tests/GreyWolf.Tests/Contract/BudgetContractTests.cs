using static GreyWolf.Tests.Runs;

namespace GreyWolf.Tests;

public class BudgetContractTests
{
    [Theory, ClassData<EveryAlgorithm>]
    public void Budget_IsSpentExactly_FailedCallsIncluded(string name)
    {
        foreach (int budget in new[] { 1, 5, 25, 1001 })
        {
            var (result, points) = Record(
                e => e.Number % 3 == 0 ? double.NaN : Bowl(e.Point),
                Cube,
                Options(name, budget) with
                {
                    Population = 30,
                }
            );
            Assert.Equal(budget, points.Count);
            Assert.Equal((budget, budget / 3, StopReason.Budget), (result.Evaluations, result.Failures, result.Stop));
        }
    }

    [Theory, ClassData<EveryAlgorithm>]
    public void SmallPopulation_RunsOrIsRefusedWithTheMinimum(string name)
    {
        for (int population = 0; population <= 5; population++)
        {
            RunOptions options = Options(name) with { Population = population };
            int least = options.Algorithm.MinimumPopulation;
            if (population < least)
                Expect.Refused($"at least {least}", () => Optimizer.Minimize(Bowl, Cube, options));
            else
                Assert.Equal(900, Optimizer.Minimize(Bowl, Cube, options).Evaluations);
        }
    }

    [Theory, ClassData<EveryAlgorithm>]
    public void OneVariable_IsSolved(string name) =>
        Assert.InRange(Optimizer.Minimize(Bowl, SearchSpace.Box(1, -5, 5), Options(name)).Value, 0, 0.05);

    [Theory, ClassData<EveryAlgorithm>]
    public void TenThousandVariables_TakeMemoryNearPopulationTimesVariables(string name)
    {
        const int population = 10,
            variables = 10_000;
        SearchSpace space = SearchSpace.Box(variables, -5, 5);
        Result? result = null;
        long bytes = AllocatedBytes(() =>
            result = Optimizer.Minimize(Bowl, space, Options(name, 250) with { Population = population })
        );
        Assert.Equal((250, variables, true), (result!.Evaluations, result.Point.Length, result.HasValue));
        Assert.InRange(bytes, 0, 16L * population * variables * sizeof(double));
    }

    [Theory, ClassData<EveryAlgorithm>]
    public void Cancellation_ReturnsTheBestSoFarWithNoFurtherCall(string name)
    {
        using var source = new CancellationTokenSource();
        var values = new List<double>();
        Result result = Optimizer.Minimize(Cancelling, Cube, Options(name), source.Token);
        Assert.Equal(
            (StopReason.Cancelled, 47, 47, values.Min()),
            (result.Stop, result.Evaluations, values.Count, result.Value)
        );

        double Cancelling(ReadOnlySpan<double> x)
        {
            values.Add(Bowl(x));
            if (values.Count == 47)
                source.Cancel();
            return values[^1];
        }
    }
}
