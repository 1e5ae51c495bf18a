using GreyWolf.Lab;
using static GreyWolf.Bench.Measure;

namespace GreyWolf.Bench;

/// <summary>The grey wolf family through the public API: 30 wolves for 500 iterations, on one thread.</summary>
internal static class WolfBench
{
    /// <summary>Vector instructions are chosen when a process starts, so the AVX2 figure comes from a child.</summary>
    public const string ChildCommand = "--time-gwo";

    private static readonly RunOptions Paper = new()
    {
        Algorithm = Algorithms.Gwo,
        Population = 30,
        Iterations = 500,
        Seed = 1,
    };

    public static double Ours(string function, int dimension)
    {
        Problem problem = Benchmarks.Create(function, dimension).Problem;
        return Milliseconds(() => Optimizer.Solve(problem, Paper));
    }

    public static void AgainstPagmo()
    {
        string pagmo = Peers.BuildWithPagmo("pagmo_gwo");
        Header("Function", "D", "pagmo, ms", "Plain C#, ms", "GreyWolf, ms", "× pagmo", "AVX2 only, ms", "× pagmo");
        foreach (
            var (name, plain, bound) in new (string, Func<ReadOnlySpan<double>, double>, double)[]
            {
                ("sphere", PlainGwo.Sphere, 100),
                ("rastrigin", PlainGwo.Rastrigin, 5.12),
            }
        )
        {
            foreach (int dimension in new[] { 30, 1000 })
            {
                double peer = Peers.Number([pagmo, name, $"{dimension}", dimension == 30 ? "30" : "3"]),
                    ours = Ours(name, dimension);
                double avx2 = Peers.Number(
                    [Environment.ProcessPath!, ChildCommand, name, $"{dimension}"],
                    ("DOTNET_EnableAVX512", "0")
                );
                Row(
                    name,
                    dimension,
                    peer,
                    Milliseconds(() => PlainGwo.Run(plain, dimension, bound, 30, 500)),
                    ours,
                    peer / ours,
                    avx2,
                    peer / avx2
                );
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
