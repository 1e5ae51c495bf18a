using System.Diagnostics;
using GreyWolf.Lab;
using static GreyWolf.Bench.Measure;

namespace GreyWolf.Bench;

/// <summary>The default solver on several objectives, against nsga2: the quality of its fronts, its time and its memory.</summary>
internal static class FrontBench
{
    public const string ChildCommand = "front-million";

    // The solver was developed on seeds above 100.
    private const int Seeds = 9;
    private const double Reference = 1.1;
    private const double LeastGap = 0.01;
    private const int FirstRuggedPair = 8;
    private const int Tenths = 10;

    private static readonly long[] Budgets = [500, 10_000];
    private static readonly string[] Solvers = ["auto", "nsga2"];
    private static readonly string[] Synthetic = ["zdt1", "zdt2", "zdt3", "zdt4", "zdt6", "dtlz1", "dtlz2", "dtlz7"];

    // The best known hypervolumes: those of the pooled fronts of many runs of several solvers, and of published fronts.
    private static readonly (string Name, double Best)[] Engineering =
    [
        ("re21", 0.88910),
        ("re23", 1.16360),
        ("re25", 1.08118),
        ("re32", 1.33065),
        ("re34", 1.05402),
        ("re35", 1.30343),
        ("re41", 0.84711),
        ("cre22", 1.13329),
        ("cre24", 1.18020),
        ("cre31", 0.86875),
    ];

    private static readonly (double AtFive, double AtTen)[] Pairs =
    [
        (1.04329, 1.04326),
        (1.06371, 1.11063),
        (1.20982, 1.20918),
        (1.06291, 1.08119),
        (1.10129, 1.16435),
        (1.16667, 1.15300),
        (1.19677, 1.04755),
        (1.09704, 1.08347),
        (1.19159, 1.17145),
        (1.19999, 1.19554),
        (1.17749, 1.12362),
        (1.17665, 0.94112),
    ];

    /// <summary>Median hypervolumes of all points evaluated, and each set's gap to the best known.</summary>
    public static void Quality()
    {
        string[] columns = [.. Budgets.SelectMany(budget => Solvers.Select(solver => $"{solver}, {budget:N0}"))];
        Header(["Problem", "Best known", .. columns]);
        Line[] engineering = [.. Engineering.Select(problem => Run(problem.Name, null, problem.Best))];
        Line[][] pairs =
        [
            .. Pairs.Select(
                (best, k) => new[] { Run($"pair-{k + 1}", 5, best.AtFive), Run($"pair-{k + 1}", 10, best.AtTen) }
            ),
        ];
        Line[] synthetic = [.. Synthetic.Select(name => Run(name, null, double.NaN))];

        Console.WriteLine();
        Header(["Gap, %", .. columns]);
        Gaps("Engineering", engineering);
        Gaps("All pairs", [.. pairs.SelectMany(lines => lines)]);
        Gaps("Rugged pairs", [.. pairs.Skip(FirstRuggedPair - 1).SelectMany(lines => lines)]);

        Console.WriteLine();
        Line[] all = [.. engineering, .. pairs.SelectMany(lines => lines), .. synthetic];
        for (int b = 0; b < Budgets.Length; b++)
        {
            double Lead(Line line) => line.Volumes[2 * b] - line.Volumes[2 * b + 1];
            Line worst = all.MinBy(Lead)!;
            Console.WriteLine(
                $"At {Budgets[b]:N0}, auto's least lead over nsga2 is {Lead(worst):F4}, on {worst.Name}."
            );
        }
    }

    /// <summary>Processor time per evaluation with two objectives, and a long run with three.</summary>
    public static void Cost()
    {
        Header("Problem", "auto, µs", "nsga2, µs", "Ratio");
        foreach (
            var (name, dimension) in ((string, int?)[])
                [("re21", null), ("cre22", null), ("pair-1", 5), ("pair-2", 10), ("pair-8", 10), ("zdt1", null)]
        )
        {
            Problem problem = Benchmarks.Create(name, dimension).Problem;
            double[] times = [.. Solvers.Select(solver => LeastMicroseconds(problem, solver))];
            Row(dimension is null ? name : $"{name}, D = {dimension}", times[0], times[1], times[0] / times[1]);
        }

        // In a process of its own, so that the peak is this run's.
        Console.WriteLine();
        Console.Write(Peers.Run([Environment.ProcessPath!, ChildCommand]));
    }

    public static void Million()
    {
        const long Evaluations = 1_000_000;
        Problem problem = Benchmarks.Create("dtlz2").Problem;
        List<double> marks = [Microseconds()];
        long calls = 0;
        Optimizer.Solve(
            Problem.OfSeveral(problem.Space, Timed),
            new RunOptions { Evaluations = Evaluations, Seed = 1 }
        );
        using var process = Process.GetCurrentProcess();
        IEnumerable<string> each = marks.Zip(marks.Skip(1), (from, to) => $"{(to - from) * Tenths / Evaluations:F0}");
        Header("dtlz2, evaluations", "Peak memory, MB", "µs an evaluation, in each tenth");
        Row($"{Evaluations:N0}", process.PeakWorkingSet64 / 1e6, string.Join(", ", each));

        void Timed(Evaluation evaluation)
        {
            IReadOnlyList<double> values = problem.Evaluate(evaluation.Point).Objectives;
            for (int j = 0; j < values.Count; j++)
                evaluation.Objectives[j] = values[j];
            if (++calls % (Evaluations / Tenths) == 0)
                marks.Add(Microseconds());
        }
    }

    private static double Microseconds() => Environment.CpuUsage.TotalTime.TotalMicroseconds;

    // With the objective, and with the choice of the 100 points returned. The first runs also pay for compiling.
    private static double LeastMicroseconds(Problem problem, string solver) =>
        Enumerable
            .Range(1, Seeds)
            .Min(_ =>
            {
                double began = Microseconds();
                Optimizer.Solve(problem, Options(solver, Budgets[^1], seed: 1));
                return (Microseconds() - began) / Budgets[^1];
            });

    private static RunOptions Options(string solver, long budget, int seed) =>
        new()
        {
            Algorithm = Algorithms.Parse(solver),
            Evaluations = budget,
            Seed = seed,
        };

    private static Line Run(string name, int? dimension, double best)
    {
        Benchmark benchmark = Benchmarks.Create(name, dimension);
        double[] volumes =
        [
            .. Budgets.SelectMany(budget => Solvers.Select(solver => MedianVolume(benchmark, solver, budget))),
        ];
        var line = new Line(dimension is null ? name : $"{name}, D = {dimension}", best, volumes);
        Row([line.Name, double.IsNaN(best) ? "" : $"{best:F4}", .. volumes.Select(volume => $"{volume:F4}")]);
        return line;
    }

    // The archive has room for every point of these runs.
    private static double MedianVolume(Benchmark benchmark, string solver, long budget)
    {
        return Sample.Median([.. Enumerable.Range(1, Seeds).Select(Volume)]);

        double Volume(int seed)
        {
            Result result = Optimizer.Solve(
                benchmark.Problem,
                Options(solver, budget, seed) with
                {
                    Points = int.MaxValue,
                }
            );
            double[][] scaled = [.. result.Front.Select(point => point.Objectives.Select(Scaled).ToArray())];
            return Hypervolume.Of(scaled, [.. benchmark.Ideal.Select(_ => Reference)]);
        }

        double Scaled(double value, int j) => (value - benchmark.Ideal[j]) / (benchmark.Nadir[j] - benchmark.Ideal[j]);
    }

    private static void Gaps(string set, Line[] lines)
    {
        Row([
            set,
            .. lines[0]
                .Volumes.Select((_, column) => (object)Math.Exp(lines.Average(line => Math.Log(Gap(line, column))))),
        ]);

        static double Gap(Line line, int column) => Math.Max(LeastGap, 100 * (1 - line.Volumes[column] / line.Best));
    }

    private sealed record Line(string Name, double Best, double[] Volumes);
}
