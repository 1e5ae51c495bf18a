namespace GreyWolf;

/// <summary>Picks step lengths along a line, by parabolas through the values so far.</summary>
internal sealed class LineSearch
{
    private const int MostTries = 10;
    private const int MostBacktracks = 4;
    private const double ShortestBacktrack = 0.05;
    private const double LongestBacktrack = 0.5;
    private const double LongestExtrapolation = 6;

    private readonly List<(double Length, double Value)> points = [];
    private double slope;
    private double longest;
    private int best;

    public double BestLength => points[best].Length;

    public double BestValue => points[best].Value;

    public void Begin(double value, double slope, double longest)
    {
        this.slope = slope;
        this.longest = longest;
        best = 0;
        points.Clear();
        points.Add((0, value));
    }

    public void Add(double length, double value)
    {
        int index = points.Count;
        while (points[index - 1].Length > length)
            index--;

        points.Insert(index, (length, value));
        if (best >= index)
            best++;
        if (value < BestValue)
            best = index;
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
        if (best == 0)
            return tries >= MostBacktracks ? null : Backtrack();

        double next = best == points.Count - 1 ? Extrapolate() : Interpolate();
        bool isWorthATry = next > 0 && Math.Abs(next - BestLength) > closeEnough * tries * BestLength;
        return isWorthATry ? next : null;
    }

    private double Backtrack()
    {
        double shortestTried = points[1].Length;
        return Math.Clamp(MinimumFromSlope(), ShortestBacktrack * shortestTried, LongestBacktrack * shortestTried);
    }

    private double Extrapolate()
    {
        double minimum = points.Count == 2 ? MinimumFromSlope() : Parabola.Through(points, best - 1).Position;
        return Math.Min(minimum, Math.Min(longest, LongestExtrapolation * BestLength));
    }

    private double Interpolate()
    {
        double minimum = Parabola.Through(points, best).Position;
        return double.IsFinite(minimum) ? minimum : (BestLength + points[best + 1].Length) / 2;
    }

    // Of the parabola through the shortest step with the known slope at 0; +∞ if it has none.
    private double MinimumFromSlope()
    {
        var (length, value) = points[1];
        double aboveTangent = value - points[0].Value - slope * length;
        return aboveTangent > 0 ? -slope * length * length / (2 * aboveTangent) : double.PositiveInfinity;
    }
}
