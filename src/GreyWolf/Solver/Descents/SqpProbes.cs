namespace GreyWolf;

/// <summary>The finite differences that give an <see cref="SqpModel"/> its gradient, Jacobian and curvatures.</summary>
internal sealed class SqpProbes(UnitCube cube, int[] coordinates, SqpModel model, Retreat? retreat)
{
    private const double RoundingsInACurvature = 50;

    private readonly int n = coordinates.Length;
    private readonly int m = cube.Space.Constraints.Count;
    private readonly double[] centre = new double[cube.Dimension];
    private readonly double[] centreExcesses = new double[cube.Space.Constraints.Count];
    private Score centreScore;

    // The row of the probes' own centre, where they had to move inside; otherwise null.
    private int? centreRow;

    /// <summary>Whether to probe on both sides, which is more accurate and costs twice as much.</summary>
    public bool IsCentral { get; set; } = model.Curvatures.Length > 0;

    private double ProbeWidth => IsCentral ? Math.Cbrt(cube.Precision) / 5 : Math.Sqrt(cube.Precision);

    /// <summary>Beside a precondition, the probes are made around a centre just far enough inside for all to be allowed.</summary>
    public IEnumerable<Candidates> Around(double[] point)
    {
        point.CopyTo(centre, 0);
        int count = IsCentral ? 2 * n : n;
        retreat?.Move(centre, clearance: 2 * ProbeWidth);
        centreRow = centre.AsSpan().SequenceEqual(point) ? null : count;
        return cube.EvaluateAlongAxes(centre, centreRow is null ? count : count + 1, k =>
            (coordinates[k % n], centre[coordinates[k % n]] + (k < count ? ProbeOffset(k) : 0))
        );
    }

    // Both probes go inward where the cube leaves no room for one on each side.
    private double ProbeOffset(int k)
    {
        double position = centre[coordinates[k % n]];
        double inward = position < 0.5 ? ProbeWidth : -ProbeWidth;
        if (k < n)
            return inward;

        bool hasRoomOutward = position - inward is >= 0 and <= 1;
        return hasRoomOutward ? -inward : 2 * inward;
    }

    /// <summary>Gives the model the slopes at the point that was probed. False where that point has no values.</summary>
    public bool TryRead(Score score, ReadOnlySpan<double> excesses)
    {
        centreScore = centreRow is { } row ? cube.Scores[row] : score;
        (centreRow is { } inside ? cube.Excesses(inside) : excesses).CopyTo(centreExcesses);
        if (!centreScore.IsComplete)
            return false;

        ReadDifferences();
        return true;
    }

    private void ReadDifferences()
    {
        for (int i = 0; i < n; i++)
        {
            // The slope at x of the line or parabola through the probes that gave numbers.
            int second = IsCentral ? n + i : i;
            bool hasFirst = cube.Scores[i].IsComplete;
            bool hasSecond = IsCentral && cube.Scores[second].IsComplete;
            double a = ProbeOffset(i);
            double b = ProbeOffset(second);
            double firstWeight = hasSecond ? b / (a * (b - a)) : 1 / a;
            double secondWeight = hasFirst ? a / (b * (a - b)) : 1 / b;
            model.Gradient[i] = Slope(cube.Scores[i].Value, cube.Scores[second].Value, centreScore.Value);
            for (int j = 0; j < m; j++)
                model.Jacobian[j, i] = Slope(cube.Excesses(i)[j], cube.Excesses(second)[j], centreExcesses[j]);

            if (model.Curvatures.Length > 0)
                model.Curvatures[i] = hasFirst && hasSecond ? Curvature(i, a, b) : 0;

            double Slope(double atFirst, double atSecond, double here) =>
                (hasFirst ? firstWeight * (atFirst - here) : 0) + (hasSecond ? secondWeight * (atSecond - here) : 0);
        }
    }

    // Of the Lagrangian along axis i, from the probes at offsets a and b; 0 where rounding may explain it.
    private double Curvature(int i, double a, double b)
    {
        double atFirst = cube.Scores[i].Value - centreScore.Value;
        double atSecond = cube.Scores[n + i].Value - centreScore.Value;
        for (int j = 0; j < m; j++)
        {
            atFirst += model.Multipliers[j] * (cube.Excesses(i)[j] - centreExcesses[j]);
            atSecond += model.Multipliers[j] * (cube.Excesses(n + i)[j] - centreExcesses[j]);
        }

        double curvature = 2 * (atSecond / b - atFirst / a) / (b - a);
        double rounding = RoundingsInACurvature * cube.Precision * Math.Abs(centreScore.Value) / (a * a);
        return curvature > rounding ? curvature : 0;
    }
}
