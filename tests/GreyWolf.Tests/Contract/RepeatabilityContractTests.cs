using System.Globalization;
using GreyWolf.Lab;
using static GreyWolf.Tests.Runs;

namespace GreyWolf.Tests;

public class RepeatabilityContractTests
{
    [Theory, ClassData<EveryAlgorithm>]
    public void ObjectiveThatKeepsAndChangesItsArrays_CannotCorruptTheSearch(string name)
    {
        double[] kept = [];
        Expect.SameRun(
            Optimizer.Minimize(Bowl, Cube, Options(name)),
            Optimizer.Minimize((double[] x) => Spoiling(x), Cube, Options(name))
        );

        double Spoiling(double[] x)
        {
            Array.Fill(kept, 99);
            double value = Bowl(x);
            Array.Fill(kept = x, double.NaN);
            return value;
        }
    }

    [Theory, ClassData<EveryAlgorithm>]
    public void OneSeed_GivesTheSameBitsOnAnyNumberOfWorkers(string name)
    {
        foreach (
            Problem problem in new[]
            {
                Benchmarks.Create("quartic-noise", 5).Problem,
                Benchmarks.Create("pressure-vessel").Problem,
            }
        )
        {
            // A batch that is too quick would not be shared at all.
            var slowed = new Problem(problem.Space, e =>
            {
                Thread.SpinWait(100);
                return problem.Objective(e);
            });
            Result alone = Optimizer.Solve(problem, Options(name));
            Expect.SameRun(alone, Optimizer.Solve(slowed, Options(name) with { Workers = 2 }));
            Expect.SameRun(alone, Optimizer.Solve(slowed, Options(name) with { Workers = 7 }));
        }
    }

    [Theory, ClassData<EveryAlgorithm>]
    public void Locale_ChangesNeitherParsingNorOutput(string name)
    {
        string[] expected = Texts(name, CultureInfo.InvariantCulture);
        foreach (string locale in new[] { "de-DE", "tr-TR", "ru-RU" })
            Assert.Equal(expected, Texts(name, new CultureInfo(locale)));
    }

    private static string[] Texts(string name, CultureInfo culture)
    {
        CultureInfo original = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = culture;
        try
        {
            return
            [
                Optimizer.Minimize(Bowl, Cube, Options(name.ToUpperInvariant(), 100)).ToString(),
                Algorithms.Parse("EGWO:B1=0.25:SCHEDULE=SIGMOID:MUTATION=CAUCHY").Name,
                Assert.Throws<ArgumentException>(() => Variable.Real("x", 1.5, -1234.5)).Message,
                Assert.Throws<ArgumentException>(() => Algorithms.Parse("egwo:b1=0,25")).Message,
                Assert
                    .Throws<SearchException>(() =>
                        Optimizer.Minimize(_ => throw new InvalidOperationException("no"), Cube, Options(name))
                    )
                    .Message,
            ];
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }
}
