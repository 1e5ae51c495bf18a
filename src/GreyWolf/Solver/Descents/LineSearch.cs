namespace GreyWolf;

/// <summary>Picks step lengths along a line, by parabolas through the values so far.</summary>
internal sealed class LineSearch
{
    private const int MostTries = 10,
        MostBacktracks = 4;
    private readonly List<(double Length, double Value)> points = [];
    private double slope,
        longest;
    private int best;

    public double BestLength => points[best].Length;

    public double BestValue => points[best].Value;

    public void Begin(double value, double slope, double longest)
    {
        (this.slope, this.longest, best) = (slope, longest, 0);
        points.Clear();
        points.Add((0, value));
    }

    public void Add(double length, double value)
    {
        int place = points.Count;
        while (points[place - 1].Length > length)
            place--;
        points.Insert(place, (length, value));
        best =
            value < points[best >= place ? best + 1 : best].Value ? place
            : best >= place ? best + 1
            : best;
    }

    /// <summary>The next length to try, or null when another evaluation would gain too little.</summary>
    /// <param name="tries">The tries so far.</param>
    /// <param name="closeEnough">The relative distance from the line's minimum at which to stop.</param>
    public double? Next(int tries, double closeEnough)
    {
        if (tries == 0)
            return Math.Min(1, longest);
        if (tries >= MostTries)
            return null;
        double length = BestLength;
        if (best == 0)
            return tries >= MostBacktracks
                ? null
                : Math.Clamp(FromSlope(1), 0.05 * points[1].Length, 0.5 * points[1].Length);

        bool isLast = best == points.Count - 1;
        double next = points.Count == 2 ? FromSlope(1) : Parabola.Through(points, isLast ? best - 1 : best).Place;
        next =
            isLast ? Math.Min(next, Math.Min(longest, 6 * length))
            : double.IsFinite(next) ? next
            : (length + points[best + 1].Length) / 2;
        return next > 0 && Math.Abs(next - length) > closeEnough * tries * length ? next : null;
    }

    // The minimum of the parabola with the known slope at 0; +∞ if it has none.
    private double FromSlope(int i)
    {
        var (length, value) = points[i];
        double bend = value - points[0].Value - slope * length;
        return bend > 0 ? -slope * length * length / (2 * bend) : double.PositiveInfinity;
    }
}
