namespace GreyWolf;

/// <summary>
/// A global search along one coordinate, after Brent-STEP (Baudiš and Pošík 2015): refine a bracket whose parabola
/// promises a new best, and otherwise split the interval in which a new best needs the least curvature.
/// </summary>
internal sealed class BrentStep(double start)
{
    private const double FinestStep = 1e-11;
    private const double LopsidedRatio = 30;

    // STEP's ε: a new best must be lower by this share of the range of values.
    private const double AimBelowBest = 1e-4;

    private readonly List<(double Position, double Value)> points = [(start, 0)];
    private double greatestValue;

    public double BestPosition { get; private set; } = start;

    /// <summary>Values are changes from the start.</summary>
    public double BestValue { get; private set; }

    public void Add(double position, double value)
    {
        int index = ~points.BinarySearch((position, double.NegativeInfinity));
        if (index < points.Count && points[index].Position == position)
            return;

        if (double.IsFinite(value))
            greatestValue = Math.Max(greatestValue, value);

        points.Insert(index, (position, double.IsFinite(value) ? value : greatestValue));
        if (value < BestValue)
        {
            BestPosition = position;
            BestValue = value;
        }
    }

    /// <summary>Counts values from the best point from now on, and forgets those that rounding cannot tell from it.</summary>
    public void Rebase(double rounding)
    {
        points.RemoveAll(point => point.Position != BestPosition && point.Value - BestValue < rounding);
        for (int i = 0; i < points.Count; i++)
            points[i] = (points[i].Position, points[i].Value - BestValue);
        greatestValue -= BestValue;
        BestValue = 0;
    }

    /// <param name="resolution">The least gain worth an evaluation.</param>
    /// <param name="explore">Skips the brackets, so that slow refinement cannot starve the global search.</param>
    public double Next(double resolution, bool explore)
    {
        if (points[0].Position > 0)
            return 0;
        if (points[^1].Position < 1)
            return 1;

        double? refinement = explore ? null : RefineBestBracket(resolution);
        return refinement ?? SplitEasiestInterval(resolution);
    }

    /// <summary>Positions for many workers at once: the next one, and then the middles of the easiest intervals.</summary>
    public double[] NextMany(int count, double resolution)
    {
        double aim = Aim(resolution);
        IEnumerable<double> middles = Enumerable
            .Range(1, points.Count - 1)
            .OrderBy(i => Difficulty(i, aim))
            .Select(i => (points[i - 1].Position + points[i].Position) / 2);
        IEnumerable<double> evenly = Enumerable.Range(0, count + 1).Select(k => (double)k / count);
        return [.. middles.Prepend(Next(resolution, explore: false)).Concat(evenly).Distinct().Take(count)];
    }

    private double Aim(double resolution) => BestValue - resolution - AimBelowBest * (greatestValue - BestValue);

    private double Difficulty(int i, double aim) =>
        (Math.Sqrt(points[i - 1].Value - aim) + Math.Sqrt(points[i].Value - aim))
        / (points[i].Position - points[i - 1].Position);

    private double? RefineBestBracket(double resolution)
    {
        double lowest = BestValue - resolution;
        double? next = null;
        for (int i = 1; i < points.Count - 1; i++)
        {
            if (points[i].Value > points[i - 1].Value || points[i].Value > points[i + 1].Value)
                continue;

            Parabola minimum = Parabola.Through(points, i);
            if (!(minimum.Value < lowest) || Math.Abs(minimum.Position - points[i].Position) < FinestStep)
                continue;

            lowest = minimum.Value;
            next = CutIfLopsided(i) ?? minimum.Position;
        }

        return next;
    }

    // A lopsided bracket closes slowly, so its long side is cut at the geometric mean of the two sides.
    private double? CutIfLopsided(int middle)
    {
        double centre = points[middle].Position;
        double left = centre - points[middle - 1].Position;
        double right = points[middle + 1].Position - centre;
        double longer = Math.Max(left, right);
        double shorter = Math.Min(left, right);
        if (!(longer > LopsidedRatio * shorter))
            return null;

        double distance = Math.Sqrt(longer * shorter);
        return right > left ? centre + distance : centre - distance;
    }

    // The root of the curvature that a parabola through an interval's ends needs to reach the aim.
    private double SplitEasiestInterval(double resolution)
    {
        double aim = Aim(resolution);
        double leastDifficulty = double.PositiveInfinity;
        double next = 0.5;
        double leftRoot = Math.Sqrt(points[0].Value - aim);
        for (int i = 1; i < points.Count; i++)
        {
            double rightRoot = Math.Sqrt(points[i].Value - aim);
            double width = points[i].Position - points[i - 1].Position;
            double difficulty = (leftRoot + rightRoot) / width;
            if (difficulty < leastDifficulty)
            {
                leastDifficulty = difficulty;
                next = points[i - 1].Position + width / 2;
            }

            leftRoot = rightRoot;
        }

        return next;
    }
}
