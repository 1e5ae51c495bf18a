using GreyWolf.Lab;
using static GreyWolf.Bench.Measure;

namespace GreyWolf.Bench;

/// <summary>Our nsga2 and our hypervolume against pagmo's.</summary>
internal static class Nsga2Bench
{
    private const int Evaluations = 10_000;
    private const double Reference = 1.1;

    public static void AgainstPagmo()
    {
        string pagmo = Peers.BuildWithPagmo("pagmo_fronts");
        var options = new RunOptions
        {
            Algorithm = Algorithms.Nsga2,
            Evaluations = Evaluations,
            Seed = 1,
        };
        Header("Problem", "Objectives", "pagmo, µs per evaluation", "GreyWolf, µs", "× pagmo");
        foreach (string name in new[] { "zdt1", "dtlz2" })
        {
            Problem problem = Benchmarks.Create(name).Problem;
            double peer = Peers.Number([pagmo, name, "20"]);
            double ours = Milliseconds(() => _ = Optimizer.Solve(problem, options).Front.Count, seconds: 4);
            Row(
                name,
                problem.Space.Objectives.Count,
                1000 * peer / Evaluations,
                1000 * ours / Evaluations,
                peer / ours
            );
        }

        Console.WriteLine();
        Header("Objectives", "Hypervolume of 100 points", "Relative difference from pagmo's");
        var random = new RandomSource(1);
        string file = Peers.File("points.txt");
        for (int objectives = 2; objectives <= 8; objectives++)
        {
            double[][] points = [.. Enumerable.Range(0, 100).Select(_ => NearSphere(random, objectives))];
            File.WriteAllLines(file, points.Select(point => string.Join(' ', point)));
            double ours = Hypervolume.Of(points, [.. Enumerable.Repeat(Reference, objectives)]);
            Row(objectives, ours, Math.Abs(ours / Peers.Number([pagmo, file, $"{objectives}"]) - 1));
        }
    }

    // Rounded, so that some points tie and some are dominated.
    private static double[] NearSphere(RandomSource random, int objectives)
    {
        double[] direction = [.. Enumerable.Range(0, objectives).Select(_ => Math.Abs(random.NextNormal()))];
        double length = Math.Sqrt(direction.Sum(value => value * value));
        return [.. direction.Select(value => Math.Round(value / length, 2))];
    }
}
