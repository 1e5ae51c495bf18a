namespace GreyWolf;

/// <summary>The lowest point of a parabola. Its place is +∞ where there is none.</summary>
internal readonly record struct Parabola(double Place, double Value)
{
    /// <summary>Through a point of a sorted list and its two neighbours.</summary>
    public static Parabola Through(List<(double Place, double Value)> points, int middle)
    {
        var ((a, fa), (b, fb), (c, fc)) = (points[middle - 1], points[middle], points[middle + 1]);
        double left = (fb - fa) / (b - a),
            bend = ((fc - fb) / (c - b) - left) / (c - a),
            slope = left + bend * (b - a);
        return bend > 0 && double.IsFinite(bend)
            ? new(b - slope / (2 * bend), fb - slope * (slope / (4 * bend)))
            : new(double.PositiveInfinity, fb);
    }
}
