namespace GreyWolf;

/// <summary>Decides when a descent should leave the budget to other stages.</summary>
/// <param name="cube">The run.</param>
/// <param name="isLong">For slow curved valleys, which a quick verdict would abandon.</param>
internal sealed class DescentTermination(UnitCube cube, bool isLong = false)
{
    private readonly long proposedBefore = cube.Proposed;
    private readonly int window = 3 + cube.Continuous.Length / 5;

    // The share of its distance from the best known value that a descent must lately have gained.
    private readonly double leastShareOfGap = isLong ? 0.002 : 0.3;
    private readonly List<double> values = [];

    /// <summary>The evaluations after which a descent goes on only if it holds the best point, or is about to.</summary>
    public long Allowance { get; } = (isLong ? 240L : 80L) * (cube.Continuous.Length + 1);

    /// <summary>Set by a descent that has found a smooth minimum.</summary>
    public bool HasConverged { get; set; }

    public int MostIterations { get; init; } = int.MaxValue;

    /// <param name="value">The value after an iteration.</param>
    /// <param name="expectedGain">What the descent's model expected that iteration to gain.</param>
    public bool IsOver(double value, double expectedGain)
    {
        values.Add(value);
        if (values.Count >= MostIterations)
            return true;
        if (values.Count <= window)
            return false;

        // A valley that is straight in the logarithm bends where the axis turns linear.
        if (cube.Continuous.Any(i => cube.Axes[i].IsTooShallowFor(cube.BestCoordinate(i))))
            return true;

        double recentGain = values[^(window + 1)] - value;
        double gap = cube.BestScore.Violation > 0 ? 0 : value - cube.BestScore.Value;
        if (Math.Max(recentGain, expectedGain) < leastShareOfGap * gap)
            return true;

        long spent = cube.Proposed - proposedBefore;
        long mostForALeader = Math.Max(2 * Allowance, cube.Budget / 4);
        return spent > Allowance && (gap > recentGain || spent > mostForALeader);
    }
}
