using GreyWolf.Lab;
using static GreyWolf.Bench.Measure;

namespace GreyWolf.Bench;

/// <summary>The grey wolf family through the public API: 30 wolves for 500 iterations, on one thread.</summary>
internal static class WolfBench
{
    /// <summary>Vector instructions are chosen when a process starts, so the figures against pagmo come from children.</summary>
    public const string ChildCommand = "--time-gwo";

    private const int CompareRuns = 30;

    private static readonly RunOptions Paper = new()
    {
        Algorithm = Algorithms.Gwo,
        Population = 30,
        Iterations = 500,
        Seed = 1,
    };

    /// <summary>The milliseconds of a run through the API, and the factor by which <c>compare</c> is slower.</summary>
    public static void PrintTimes(string function, int dimension) =>
        Console.WriteLine($"{Ours(function, dimension)} {ThroughCompare(function, dimension)}");

    public static void AgainstPagmo()
    {
        string pagmo = Peers.BuildWithPagmo("pagmo_gwo");
        Header("Function", "D", "pagmo, ms", "Plain C#, ms", "Vectors", "GreyWolf, ms", "× pagmo", "compare / API");
        (string Name, Func<ReadOnlySpan<double>, double> Plain, double Bound)[] functions =
        [
            ("sphere", PlainGwo.Sphere, 100),
            ("rastrigin", PlainGwo.Rastrigin, 5.12),
        ];
        foreach (var (name, plain, bound) in functions)
        {
            foreach (int dimension in new[] { 30, 1000 })
            {
                // The peer runs between our two, so that a busy spell of the machine does not flatter us.
                string[] peerCommand = [pagmo, name, $"{dimension}", dimension == 30 ? "30" : "2"];
                double peer = Peers.Number(peerCommand);
                List<(string Vectors, double Time, double Compare)> ours = [];
                foreach (var (vectors, allowsAvx512) in new[] { ("widest", "1"), ("AVX2 only", "0") })
                {
                    string[] child = [Environment.ProcessPath!, ChildCommand, name, $"{dimension}"];
                    string[] printed = Peers.Run(child, ("DOTNET_EnableAVX512", allowsAvx512)).Split(' ');
                    ours.Add((vectors, double.Parse(printed[0], null), double.Parse(printed[1], null)));
                    peer = Math.Min(peer, Peers.Number(peerCommand));
                }

                double loops = Milliseconds(() => PlainGwo.Run(plain, dimension, bound, 30, 500));
                foreach (var (vectors, time, compare) in ours)
                    Row(name, dimension, peer, loops, vectors, time, peer / time, compare);
            }
        }
    }

    public static void Variants()
    {
        Header("Algorithm", "ns per evaluation, D = 30", "× gwo", "ns, D = 1000", "× gwo");
        double[]? gwo = null;
        IEnumerable<Algorithm> presets = Algorithms.All.Select(entry => entry.Algorithm).OfType<GreyWolfAlgorithm>();
        foreach (Algorithm algorithm in presets.Concat([Algorithms.IGwo, Algorithms.RwGwo]))
        {
            double[] cost = [PerEvaluation(algorithm, 30), PerEvaluation(algorithm, 1000)];
            gwo ??= cost;
            Row(algorithm, cost[0], cost[0] / gwo[0], cost[1], cost[1] / gwo[1]);
        }
    }

    public static void Scaling()
    {
        Header("D", "ms", "µs per variable", "Allocated, MB", "Bytes per variable");
        foreach (int dimension in new[] { 1000, 3000, 10_000 })
        {
            Problem problem = Benchmarks.Create("sphere", dimension).Problem;
            double time = Ours("sphere", dimension),
                bytes = AllocatedBytes(() => Optimizer.Solve(problem, Paper));
            Row(dimension, time, 1000 * time / dimension, bytes / 1e6, bytes / dimension);
        }
    }

    private static double Ours(string function, int dimension)
    {
        Problem problem = Benchmarks.Create(function, dimension).Problem;
        return Milliseconds(() => Optimizer.Solve(problem, Paper));
    }

    // Against as many runs through the API, with the two taking turns.
    private static double ThroughCompare(string function, int dimension)
    {
        Problem problem = Benchmarks.Create(function, dimension).Problem;
        string command =
            $"compare --algorithms gwo --problems {function} --dimension {dimension} --population 30 --evaluations 15000"
            + $" --runs {CompareRuns} --seed 1 --workers 1";
        double api = double.PositiveInfinity;
        double compare = double.PositiveInfinity;
        for (int round = 0; round < 3; round++)
        {
            api = Math.Min(api, Milliseconds(SolveAll, seconds: 0.7, leastRuns: 1));
            compare = Math.Min(compare, Milliseconds(Compare, seconds: 0.7, leastRuns: 1));
        }

        return compare / api;

        void Compare() => LabBench.RunTool(command.Split(' '));

        void SolveAll()
        {
            for (int seed = 1; seed <= CompareRuns; seed++)
                Optimizer.Solve(problem, Paper with { Seed = seed });
        }
    }

    private static double PerEvaluation(Algorithm algorithm, int dimension)
    {
        Problem problem = Benchmarks.Create("sphere", dimension).Problem;
        long evaluations = 0;
        return 1e6
            * Milliseconds(
                () => evaluations = Optimizer.Solve(problem, Paper with { Algorithm = algorithm }).Evaluations,
                1
            )
            / evaluations;
    }
}
