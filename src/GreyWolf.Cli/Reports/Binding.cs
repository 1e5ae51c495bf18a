namespace GreyWolf.Cli;

/// <summary>An evaluated point with the excess of each constraint.</summary>
internal sealed record Neighbour(IReadOnlyList<double> Point, IReadOnlyList<double> Excesses);

/// <summary>
/// An inequality binds if it holds, but a tiny step of the variables changes it by as much as it has to spare.
/// Both are in the constraint's own unit, so the unit does not matter.
/// </summary>
internal static class Binding
{
    private const double ShareOfSize = 1e-5;
    private const double ShareOfRangeAtZero = 1e-9;
    private const int NearestCount = 12;
    private const int InsideCount = 3;
    private const double RoomInside = 10;

    /// <summary>Whether each constraint binds, judged from the nearest of other points that were evaluated.</summary>
    public static bool[] Of(Solution at, IEnumerable<Neighbour> others)
    {
        double[] steps = Steps(at);
        var nearestFirst = others
            .Select(other => (other.Excesses, Distance: Distance(at.Point, other.Point, steps)))
            .Where(other => other.Distance > 0 && double.IsFinite(other.Distance))
            .OrderBy(other => other.Distance)
            .ToArray();
        return [.. at.Constraints.Select(Binds)];

        bool Binds(double excess, int j)
        {
            // A search slides along a constraint that binds, so only points further inside may show its slope.
            var inside = nearestFirst.Where(other => other.Excesses[j] < RoomInside * excess).Take(InsideCount);
            double changeInAStep = nearestFirst
                .Take(NearestCount)
                .Concat(inside)
                .Select(other => Math.Abs(other.Excesses[j] - excess) / Math.Max(1, other.Distance))
                .Where(double.IsFinite)
                .DefaultIfEmpty()
                .Max();
            return !at.Space.Constraints[j].IsEquality && excess <= 0 && -excess <= changeInAStep;
        }
    }

    /// <summary>A tiny step of each variable: of its size or its range, whichever is less. A discrete one has none.</summary>
    public static double[] Steps(Solution at) => [.. at.Space.Variables.Zip(at.Point, Step)];

    private static double Step(Variable variable, double value)
    {
        if (variable.Levels > 0)
            return 0;
        double range = variable.Max - variable.Min;
        double atZero = variable.Min > 0 ? 0 : ShareOfRangeAtZero * Math.Min(range, 1);
        return Math.Max(ShareOfSize * Math.Min(Math.Abs(value), range), atZero);
    }

    /// <summary>In steps. Another value of a discrete variable is infinitely far.</summary>
    public static double Distance(double[] from, IReadOnlyList<double> to, double[] steps) =>
        from.Select((value, i) => value == to[i] ? 0 : Math.Abs(to[i] - value) / steps[i]).Max();
}
