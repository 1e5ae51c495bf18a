using GreyWolf.Lab;
using static GreyWolf.Bench.Measure;

namespace GreyWolf.Bench;

/// <summary>The BBOB score of each group of functions, since a mean over all 24 hides where a lead comes from.</summary>
internal static class BbobGroupBench
{
    private const int Dimension = 10;
    private const int Instances = 15;

    // The suite's own five groups, and the two functions that favour a search of one variable at a time.
    private static readonly (string Title, Func<int, bool> Holds)[] Groups =
    [
        ("separable, f1–f5", f => f <= 5),
        ("moderately conditioned, f6–f9", f => f is >= 6 and <= 9),
        ("ill-conditioned, f10–f14", f => f is >= 10 and <= 14),
        ("multimodal with a trend, f15–f19", f => f is >= 15 and <= 19),
        ("multimodal with little trend, f20–f24", f => f >= 20),
        ("all 24", _ => true),
        ("all but f3 and f4", f => f is not (3 or 4)),
    ];

    public static void Run()
    {
        Algorithm[] algorithms = [Algorithms.Auto, Algorithms.CmaEs, Algorithms.Pack, Algorithms.Pso, Algorithms.Gwo];
        foreach (int evaluations in new[] { 2000, 20_000 })
        {
            Outcome[] outcomes = [.. algorithms.Select(algorithm => Solve(algorithm, evaluations))];
            Header([$"{evaluations:N0} evaluations", .. algorithms.Select(algorithm => algorithm.Name)]);
            foreach (var (title, holds) in Groups)
                Row([title, .. outcomes.Select(outcome => $"{outcome.Score(holds):F3}")]);
            Row(["processor time, µs per evaluation", .. outcomes.Select(outcome => (object)outcome.Microseconds)]);

            var losses = Enumerable
                .Range(1, 24)
                .Select(number => (number, Auto: outcomes[0].Score(number), Cma: outcomes[1].Score(number)))
                .Where(scores => scores.Auto < scores.Cma)
                .Select(scores => $"f{scores.number} ({scores.Auto:F3} against {scores.Cma:F3})");
            Console.WriteLine($"\nauto is behind cma-es on: {string.Join(", ", losses)}\n");
        }
    }

    private static Outcome Solve(Algorithm algorithm, int evaluations)
    {
        var comparison = new Comparison
        {
            Algorithms = [algorithm],
            Problems =
            [
                .. Benchmarks
                    .Suite("bbob")
                    .SelectMany(name =>
                        Enumerable.Range(1, Instances).Select(instance => Benchmarks.Create(name, Dimension, instance))
                    ),
            ],
            Runs = 1,
            Evaluations = evaluations,
            Seed = 1,
            Workers = 1,
        };
        TimeSpan before = Environment.CpuUsage.TotalTime;
        ComparisonResult result = comparison.Run();
        TimeSpan spent = Environment.CpuUsage.TotalTime - before;
        return new Outcome(result, spent.TotalMicroseconds / result.Runs.Sum(run => run.Evaluations));
    }

    private sealed record Outcome(ComparisonResult Result, double Microseconds)
    {
        public double Score(int function) => Score(number => number == function);

        public double Score(Func<int, bool> holds) =>
            Result.Part(problem => holds(int.Parse(problem.Name["bbob-f".Length..], null))).Rankings[0].Score;
    }
}
