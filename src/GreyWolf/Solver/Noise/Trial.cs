using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>A point in the unit cube, with the means of its evaluations.</summary>
internal sealed class Trial(double[] position, int constraintCount)
{
    public double[] Position => position;

    public Tally Values { get; } = new();

    public Tally[] Excesses { get; } = [.. Enumerable.Range(0, constraintCount).Select(_ => new Tally())];

    public int Failures { get; private set; }

    /// <summary>The mean value, or +∞ where most calls fail.</summary>
    public double Mean =>
        Values.Count > 0 && Values.Count >= Failures && double.IsFinite(Values.Mean)
            ? Values.Mean
            : double.PositiveInfinity;

    /// <summary>The mean of the single violations, which is 0 only if every evaluation was feasible.</summary>
    public Tally Violations { get; } = new();

    public void Add(Score score, ReadOnlySpan<double> excesses)
    {
        if (score.IsFailed || !double.IsFinite(score.Violation))
        {
            Failures++;
            return;
        }

        Values.Add(score.Value);
        Violations.Add(score.Violation);
        for (int j = 0; j < excesses.Length; j++)
            Excesses[j].Add(excesses[j]);
    }
}
