namespace GreyWolf;

/// <summary>
/// A global search along one coordinate, after Brent-STEP (Baudiš and Pošík 2015): refine a dip whose parabola promises
/// a new best, and otherwise split the gap in which a new best needs the least curvature.
/// </summary>
internal sealed class Slice(double place)
{
    private const double Finest = 1e-11;
    private readonly List<(double Place, double Value)> points = [(place, 0)];
    private double greatest;

    public double BestPlace { get; private set; } = place;

    /// <summary>Values are changes from the start.</summary>
    public double BestValue { get; private set; }

    public void Add(double place, double value)
    {
        int index = ~points.BinarySearch((place, double.NegativeInfinity));
        if (index < points.Count && points[index].Place == place)
            return;
        if (double.IsFinite(value))
            greatest = Math.Max(greatest, value);
        points.Insert(index, (place, double.IsFinite(value) ? value : greatest));
        if (value < BestValue)
            (BestPlace, BestValue) = (place, value);
    }

    /// <param name="resolution">The least gain worth an evaluation.</param>
    /// <param name="explore">Skips the dips, so that slow refinement cannot starve the global search.</param>
    public double Next(double resolution, bool explore)
    {
        if (points[0].Place > 0)
            return 0;
        if (points[^1].Place < 1)
            return 1;
        double lowest = BestValue - resolution,
            next = double.NaN;
        for (int i = 1; i < points.Count - 1 && !explore; i++)
        {
            if (points[i].Value > points[i - 1].Value || points[i].Value > points[i + 1].Value)
                continue;
            var (a, b, c) = (points[i - 1].Place, points[i].Place, points[i + 1].Place);
            Parabola dip = Parabola.Through(points, i);
            if (!(dip.Value < lowest) || Math.Abs(dip.Place - b) < Finest)
                continue;

            // A lopsided bracket closes slowly, so its long side is cut instead.
            double longer = c - b > b - a ? c - b : a - b,
                shorter = Math.Min(c - b, b - a);
            (lowest, next) = (
                dip.Value,
                Math.Abs(longer) > 30 * shorter
                    ? b + Math.CopySign(Math.Sqrt(Math.Abs(longer) * shorter), longer)
                    : dip.Place
            );
        }

        return double.IsNaN(next) ? EasiestGap(resolution) : next;
    }

    private double EasiestGap(double resolution)
    {
        double aim = BestValue - resolution - 1e-4 * (greatest - BestValue),
            easiest = double.PositiveInfinity,
            next = 0.5;
        double left = Math.Sqrt(points[0].Value - aim);
        for (int i = 1; i < points.Count; i++)
        {
            double right = Math.Sqrt(points[i].Value - aim),
                width = points[i].Place - points[i - 1].Place,
                difficulty = (left + right) / width;
            if (difficulty < easiest)
                (easiest, next) = (difficulty, points[i - 1].Place + width / 2);
            left = right;
        }

        return next;
    }
}
