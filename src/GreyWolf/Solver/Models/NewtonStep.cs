using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// The minimum of a quadratic in the continuous coordinates, where one passes through the points nearest the best.
/// On a smooth objective it gains the last digits, which a Gaussian process is slow to find.
/// </summary>
internal sealed class NewtonStep(UnitCube cube, KnownPoints known)
{
    private const int MostVariables = 10;
    private const double PointsPerTerm = 1.1;
    private const int SparePoints = 2;

    // As a share of the median value's distance from the best.
    private const double MostMisfit = 0.01;

    // Each step that gains nothing doubles the number of points before the next.
    private int pause = 1;
    private int dueAt;
    private double[]? last;

    /// <summary>Null where no quadratic fits.</summary>
    public double[]? Propose(KnownPoint best)
    {
        if (last is not null && known.IsPending(last))
            return null;

        if (last is not null)
        {
            pause = KnownPoints.AreSame(last, best.Position) ? 1 : 2 * pause;
            dueAt = known.Scored.Count + pause;
        }

        bool applies = !cube.IsConstrained && cube.Continuous.Length is > 0 and <= MostVariables;
        last = applies && known.Scored.Count >= dueAt ? Minimum(best) : null;
        return last;
    }

    private double[]? Minimum(KnownPoint best)
    {
        int n = cube.Continuous.Length;
        int count = (int)(PointsPerTerm * (n + 1) * (n + 2) / 2) + 1 + SparePoints;
        (double[] Offset, double Rise)[] near = Nearest(best, count);
        if (near.Length < count)
            return null;

        var model = new QuadraticModel(n);
        model.Begin(count);
        foreach (var (offset, rise) in near)
            model.Add(offset, rise, weight: 1);
        double allowed = MostMisfit * near.Select(point => point.Rise).Order().ElementAt(count / 2);
        if (!model.TryFit() || !near.All(point => Math.Abs(model.Predict(point.Offset) - point.Rise) < allowed))
            return null;

        var step = new double[n];
        model.Minimum(step);
        if (!(Vectors.Norm(step) < 2 * Vectors.Norm(near[^1].Offset)))
            return null;

        double[] position = [.. best.Position];
        foreach (var (k, i) in cube.Continuous.Index())
            position[i] = known.Snap(i, position[i] + step[k]);
        return known.Contains(position) ? null : position;
    }

    // Among the distinct points that share the best one's discrete values.
    private (double[] Offset, double Rise)[] Nearest(KnownPoint best, int count)
    {
        int[] discrete = [.. Enumerable.Range(0, cube.Dimension).Except(cube.Continuous)];
        return
        [
            .. known
                .Scored.Where(point =>
                    !point.Score.IsFailed && discrete.All(i => point.Position[i] == best.Position[i])
                )
                .Select(point => (Offset: Offset(point), Rise: point.Score.Value - best.Score.Value))
                .DistinctBy(point => Vectors.Norm(point.Offset))
                .OrderBy(point => Vectors.Norm(point.Offset))
                .Take(count),
        ];

        double[] Offset(KnownPoint point) =>
            Array.ConvertAll(cube.Continuous, i => point.Position[i] - best.Position[i]);
    }
}
