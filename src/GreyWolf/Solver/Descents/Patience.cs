namespace GreyWolf;

/// <summary>Decides when a descent should leave the budget to other stages.</summary>
internal sealed class Patience(UnitCube cube, int dimension, long budget, double leastShare)
{
    private readonly long began = cube.Spent;
    private readonly int window = (int)(Tune.Get("win0", 3) + dimension * Tune.Get("win1", 0.2));
    private readonly List<double> values = [];

    /// <param name="value">The value after an iteration.</param>
    /// <param name="promised">What the descent's model expected that iteration to gain.</param>
    public bool IsOver(double value, double promised)
    {
        values.Add(value);
        if (values.Count <= window) return false;
        double lately = values[^(window + 1)] - value, gap = cube.BestScore.Violation > 0 ? 0 : value - cube.BestScore.Value;
        if (Math.Max(lately, promised) < leastShare * gap) return true;
        long spent = cube.Spent - began;
        return spent > budget && (gap > lately || spent > Math.Max(Tune.Get("dmax", 2) * budget, Tune.Get("dshare", 0.1) * cube.Budget));
    }
}
