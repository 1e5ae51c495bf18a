using System.Globalization;
using GreyWolf.Lab;
using static GreyWolf.Tests.FrontRuns;
using static GreyWolf.Tests.Runs;

namespace GreyWolf.Tests;

/// <summary>What holds for the budget, the stopping and the repeating of every run with several objectives.</summary>
public sealed class FrontRunContractTests : IDisposable
{
    private static readonly Problem Reducer = Benchmarks.Create("cre24").Problem;
    private static readonly ObjectivesFunction FailEveryThird = e =>
        e.Objectives[1] += e.Number % 3 == 0 ? double.NaN : 0;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory, ClassData<EveryFrontAlgorithm>]
    public void Budget_IsSpentExactly_FailedCallsIncluded(string name)
    {
        foreach (int budget in new[] { 1, 5, 25, 1001 })
        {
            var (result, calls) = Record(
                Bowls + FailEveryThird,
                TwoAims,
                Options(name, budget) with
                {
                    Population = 30,
                }
            );

            Assert.Equal(budget, calls.Count);
            Assert.Equal((budget, budget / 3, StopReason.Budget), (result.Evaluations, result.Failures, result.Stop));
            Assert.NotEmpty(result.Front);
        }
    }

    [Theory, ClassData<EveryFrontAlgorithm>]
    public void SmallPopulation_RunsOrIsRefusedWithTheMinimum(string name)
    {
        for (int population = 0; population <= 5; population++)
        {
            RunOptions options = Options(name, 300) with { Population = population };
            int least = options.Algorithm.MinimumPopulation;
            if (population < least)
                Expect.Refused($"at least {least}", () => Record(Bowls, TwoAims, options));
            else
                Assert.Equal(300, Record(Bowls, TwoAims, options).Calls.Count);
        }
    }

    [Theory, ClassData<EveryFrontAlgorithm>]
    public void OneVariable_IsSolved(string name)
    {
        Result result = Record(Bowls, Minimising(SearchSpace.Box(1, -5, 5)), Options(name)).Result;

        Assert.InRange(result.Front[0].Point[0], 0.9, 1.1);
        Assert.InRange(result.Front[^1].Point[0], 1.9, 2.1);
    }

    [Theory, ClassData<EveryFrontAlgorithm>]
    public void TenThousandVariables_TakeMemoryNearTheirPoints(string name)
    {
        const int variables = 10_000;
        const int evaluations = 120;
        SearchSpace space = Minimising(SearchSpace.Box(variables, -5, 5));
        var problem = Problem.OfSeveral(space, e =>
        {
            e.Objectives[0] = Bowl(e.Point);
            e.Objectives[1] = Bowl(e.Point[1..]) - e.Point[0];
        });
        Result? result = null;
        long bytes = AllocatedBytes(() =>
            result = Optimizer.Solve(problem, Options(name, evaluations) with { Population = 10 })
        );

        Assert.Equal((evaluations, variables), (result!.Evaluations, result.Front[0].Point.Length));
        Assert.InRange(bytes, 0, 8L * evaluations * variables * sizeof(double));
    }

    [Theory, ClassData<EveryFrontAlgorithm>]
    public void Cancellation_ReturnsTheFrontSoFarWithNoFurtherCall(string name)
    {
        using var source = new CancellationTokenSource();
        ObjectivesFunction cancel = e =>
        {
            if (e.Number == 147)
                source.Cancel();
        };
        var (result, calls) = Record(Bowls + cancel, TwoAims, Options(name), source.Token);

        Assert.Equal((StopReason.Cancelled, 147, 147), (result.Stop, result.Evaluations, calls.Count));
        Assert.Equal(calls.Min(call => call.Objectives[0]), result.Front[0].Objectives[0]);
    }

    [Theory, ClassData<EveryFrontAlgorithm>]
    public void Exception_StopsTheRunWithItsCause_OrCountsAsAFailedCall(string name)
    {
        ObjectivesFunction throwing = e => e.Objectives[0] += e.Number == 147 ? throw new IOException("no") : 0;
        var stopped = Assert.Throws<SearchException>(() => Record(Bowls + throwing, TwoAims, Options(name)));
        Result counted = Record(
            Bowls + throwing,
            TwoAims,
            Options(name) with
            {
                CountExceptionsAsFailures = true,
            }
        ).Result;

        Assert.IsType<IOException>(stopped.InnerException);
        Assert.NotEmpty(stopped.BestSoFar.Front);
        Assert.Equal((900, 1), (counted.Evaluations, counted.Failures));
    }

    [Theory, ClassData<EveryFrontAlgorithm>]
    public void ObjectiveThatKeepsAndChangesItsArrays_CannotCorruptTheSearch(string name)
    {
        double[] kept = [];
        SameFront(
            Optimizer.FindFront(Plain, TwoAims, Options(name)),
            Optimizer.FindFront(Spoiling, TwoAims, Options(name))
        );

        static double[] Plain(double[] x) => [Bowl(x), x[0]];

        double[] Spoiling(double[] x)
        {
            Array.Fill(kept, 99);
            kept = Plain(x);
            Array.Fill(x, double.NaN);
            return kept;
        }
    }

    [Theory, ClassData<EveryFrontAlgorithm>]
    public void OneSeed_GivesOneFrontOnAnyNumberOfWorkers(string name)
    {
        // A batch that is too quick would not be shared at all.
        var slowed = Problem.OfSeveral(Reducer.Space, e =>
        {
            Thread.SpinWait(100);
            Reducer.Objective(e);
        });
        Result alone = Optimizer.Solve(Reducer, Options(name));

        Assert.NotEmpty(alone.Front);
        SameFront(alone, Optimizer.Solve(slowed, Options(name) with { Workers = 2 }));
        SameFront(alone, Optimizer.Solve(slowed, Options(name) with { Workers = 7 }));
    }

    [Theory, ClassData<EveryFrontAlgorithm>]
    public async Task RemoteWorkers_GiveTheFrontOfALocalRun(string name)
    {
        await using var cluster = new Cluster();
        Problem beam = Benchmarks.Create("cre22").Problem;
        _ = cluster.Work(beam, 3);
        _ = cluster.Work(beam, 1);

        SameFront(Optimizer.Solve(beam, Options(name, 250)), await cluster.Solve(beam, Options(name, 250)));
    }

    [Theory, ClassData<EveryFrontAlgorithm>]
    public void JournalCutAnywhere_ResumesExactly(string name)
    {
        const int budget = 120;
        SearchSpace space = Minimising(
                new SearchSpace(Variable.Real("x", -5, 5).Repeat(2), Variable.Integer("n", 0, 9))
            )
            .SubjectTo(Constraint.AtMost("sum", x => x[0] + x[1], 3));
        RunOptions options = Options(name, budget) with { Journal = folder["run.jsonl"], Population = 12 };
        Result unbroken = Record(Bowls + FailEveryThird, space, options).Result;
        string text = File.ReadAllText(options.Journal);
        int[] lineEnds = [.. text.Index().Where(pair => pair.Item == '\n').Select(pair => pair.Index + 1)];

        // A stride of 5 meets every place in a batch of 12. Every other cut leaves a torn line.
        for (int kept = 0; kept <= budget; kept += 5)
        {
            int torn = kept % 2 * 9;
            File.WriteAllText(options.Journal, text[..(lineEnds[kept] + torn)]);
            var (resumed, calls) = Record(Bowls + FailEveryThird, space, options);

            SameFront(unbroken, resumed);
            Assert.Equal(budget - kept, calls.Count);
        }
    }

    [Theory, ClassData<EveryFrontAlgorithm>]
    public void FinishedJournal_WithALargerBudget_GoesOnFromItsFront(string name)
    {
        RunOptions options = Options(name, 300) with { Journal = folder["run.jsonl"], Points = 1000 };
        Result first = Record(Bowls, TwoAims, options).Result;
        var (longer, calls) = Record(Bowls, TwoAims, options with { Evaluations = 700 });

        Assert.Equal(400, calls.Count);
        Assert.All(first.Front, earlier =>
            Assert.Contains(longer.Front, later =>
                later.Objectives.SequenceEqual(earlier.Objectives) || Dominates(later.Objectives, earlier.Objectives)
            )
        );
    }

    [Theory, ClassData<EveryFrontAlgorithm>]
    public void Locale_ChangesNeitherParsingNorOutput(string name)
    {
        string expected = Text(CultureInfo.InvariantCulture);
        Assert.All(["de-DE", "tr-TR", "ru-RU"], locale => Assert.Equal(expected, Text(new CultureInfo(locale))));

        string Text(CultureInfo culture)
        {
            CultureInfo original = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = culture;
            try
            {
                return string.Join('\n', Record(Bowls, TwoAims, Options(name.ToUpperInvariant(), 100)).Result.Front);
            }
            finally
            {
                CultureInfo.CurrentCulture = original;
            }
        }
    }

    [Theory, InlineData("mogwo"), InlineData("nsga2")]
    public void OneObjective_IsRefused(string name) =>
        Expect.Refused($"{name} needs several objectives", () => Optimizer.Minimize(Bowl, Cube, Options(name)));
}
