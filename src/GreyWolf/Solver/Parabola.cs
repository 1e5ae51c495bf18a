namespace GreyWolf;

/// <summary>The lowest point of a parabola. Its position is +∞ where there is none.</summary>
internal readonly record struct Parabola(double Position, double Value)
{
    /// <summary>Through a point of a sorted list and its two neighbours, by Newton's divided differences.</summary>
    public static Parabola Through(List<(double Position, double Value)> points, int middle)
    {
        var (a, fa) = points[middle - 1];
        var (b, fb) = points[middle];
        var (c, fc) = points[middle + 1];
        double leftSlope = (fb - fa) / (b - a);
        double rightSlope = (fc - fb) / (c - b);

        // f(x) = fb + slope·(x − b) + quadratic·(x − b)².
        double quadratic = (rightSlope - leftSlope) / (c - a);
        double slope = leftSlope + quadratic * (b - a);
        if (!(quadratic > 0 && double.IsFinite(quadratic)))
            return new(double.PositiveInfinity, fb);

        return new(b - slope / (2 * quadratic), fb - slope * (slope / (4 * quadratic)));
    }
}
