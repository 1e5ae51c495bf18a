namespace GreyWolf;

/// <summary>Decides when a descent should leave the budget to other stages.</summary>
/// <param name="cube">The run.</param>
/// <param name="isLong">For slow curved valleys, which a quick verdict would abandon.</param>
internal sealed class Patience(UnitCube cube, bool isLong = false)
{
    private readonly long began = cube.Spent;
    private readonly int window = 3 + cube.Continuous.Length / 5;

    // The share of its distance from the best known value that a descent must lately have gained.
    private readonly double leastShare = isLong ? 0.002 : 0.3;
    private readonly List<double> values = [];

    /// <summary>The evaluations after which a descent goes on only if it holds the best point, or is about to.</summary>
    public long Allowance { get; } = (isLong ? 240L : 80L) * (cube.Continuous.Length + 1);

    /// <param name="value">The value after an iteration.</param>
    /// <param name="promised">What the descent's model expected that iteration to gain.</param>
    public bool IsOver(double value, double promised)
    {
        values.Add(value);
        if (values.Count <= window)
            return false;
        double lately = values[^(window + 1)] - value,
            gap = cube.BestScore.Violation > 0 ? 0 : value - cube.BestScore.Value;
        if (Math.Max(lately, promised) < leastShare * gap)
            return true;
        long spent = cube.Spent - began;
        return spent > Allowance && (gap > lately || spent > Math.Max(2 * Allowance, cube.Budget / 4));
    }
}
