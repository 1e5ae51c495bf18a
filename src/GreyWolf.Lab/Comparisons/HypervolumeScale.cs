using Point = System.Collections.Generic.IReadOnlyList<double>;

namespace GreyWolf.Lab;

/// <summary>Maps each objective to (f − ideal)/(nadir − ideal), where fronts are measured. All is in the user's signs.</summary>
internal sealed record HypervolumeScale(Point Ideal, Point Nadir)
{
    // A little beyond the nadir, so that the ends of a front count too.
    private const double Reference = 1.1;

    /// <summary>Refuses an ideal and a nadir that cannot scale the problem's objectives.</summary>
    public static void Check(Benchmark benchmark)
    {
        IReadOnlyList<Criterion> objectives = benchmark.Problem.Space.Objectives;
        if (objectives.Count > 0 && benchmark.BestKnown is not null)
            throw new ArgumentException(
                $"{benchmark.Name} has several objectives, so give it Ideal and Nadir, not BestKnown."
            );
        if (benchmark.Ideal.Count + benchmark.Nadir.Count == 0)
            return;
        if (benchmark.Ideal.Count != objectives.Count || benchmark.Nadir.Count != objectives.Count)
            throw new ArgumentException(
                $"The ideal and the nadir of {benchmark.Name} need one value for each of several objectives."
            );

        foreach (var (j, objective) in objectives.Index())
        {
            double halfRange = Sign(objective) * (benchmark.Nadir[j] / 2 - benchmark.Ideal[j] / 2);
            if (!double.IsFinite(halfRange) || halfRange <= 0)
                throw new ArgumentException(
                    $"In {benchmark.Name}, the ideal of '{objective.Name}' must be better than its nadir, and both finite."
                );
        }
    }

    /// <summary>The problem's own scale, or else the extent of the front that all its runs make together.</summary>
    public static HypervolumeScale Of(Benchmark benchmark, IEnumerable<RunRecord> runs)
    {
        if (benchmark.Ideal.Count > 0)
            return new(benchmark.Ideal, benchmark.Nadir);

        double[] signs = [.. benchmark.Problem.Space.Objectives.Select(Sign)];
        double[][] pool = [.. runs.SelectMany(run => run.Front).Select(Turned)];
        if (pool.Length == 0)
            return new([], []);

        double[] ideal = [.. signs.Select((_, j) => pool.Min(point => point[j]))];
        return new(Turned(ideal), Turned([.. ideal.Select((best, j) => PooledNadir(pool, j, best))]));

        double[] Turned(Point point) => [.. point.Select((value, j) => signs[j] * value)];
    }

    /// <summary>The volume that the scaled points dominate below (1.1, …, 1.1).</summary>
    public double HypervolumeOf(IReadOnlyList<Point> front)
    {
        if (front.Count == 0)
            return 0;

        double[] reference = [.. Ideal.Select(_ => Reference)];
        return Hypervolume.Of([.. front.Select(point => point.Select(Share).ToArray())], reference);
    }

    private static double Sign(Criterion objective) => objective.Goal == Goal.Maximize ? -1 : 1;

    // Where the pooled front has no extent in an objective, the other points still have to be told apart.
    private static double PooledNadir(double[][] pool, int objective, double best)
    {
        double[][] worstFirst = [.. pool.OrderByDescending(point => point[objective])];
        double nadir = worstFirst.First(point => !pool.Any(rival => Dominates(rival, point)))[objective];
        return nadir > best ? nadir : worstFirst[0][objective];
    }

    private static bool Dominates(double[] point, double[] rival)
    {
        for (int j = 0; j < point.Length; j++)
        {
            if (point[j] > rival[j])
                return false;
        }

        return !point.SequenceEqual(rival);
    }

    // In halves, which cannot overflow.
    private double Share(double value, int j)
    {
        double halfRange = Nadir[j] / 2 - Ideal[j] / 2;
        return halfRange == 0 ? 0 : (value / 2 - Ideal[j] / 2) / halfRange;
    }
}
