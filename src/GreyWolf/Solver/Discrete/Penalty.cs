namespace GreyWolf;

/// <summary>
/// The price of broken constraints in an annealing. Each excess is measured against its usual change in a move, and the
/// price rises while the walk is infeasible and falls while it is feasible.
/// </summary>
internal sealed class Penalty(SearchSpace space)
{
    private const double Smoothing = 0.02;
    private const double LeastWeight = 0.01;
    private const double MostWeight = 1e4;

    private readonly bool[] isEquality = [.. space.Constraints.Select(constraint => constraint.IsEquality)];
    private readonly double[] usualChanges = new double[space.Constraints.Count];
    private double usualValueChange;
    private double weight = 1;

    /// <summary>By how much a move raises the value plus the penalty.</summary>
    public double Rise(Score from, ReadOnlySpan<double> fromExcesses, Score to, ReadOnlySpan<double> toExcesses)
    {
        Observe(ref usualValueChange, to.Value - from.Value);
        for (int r = 0; r < usualChanges.Length; r++)
            Observe(ref usualChanges[r], toExcesses[r] - fromExcesses[r]);

        double price = weight * (usualValueChange > 0 ? usualValueChange : 1);
        return to.Value - from.Value + price * (Violation(to, toExcesses) - Violation(from, fromExcesses));
    }

    public void Adapt(bool isFeasible, double rate) =>
        weight = Math.Clamp(isFeasible ? weight / (1 + rate) : weight * (1 + rate), LeastWeight, MostWeight);

    private static void Observe(ref double usual, double change)
    {
        if (change != 0)
            usual += (usual == 0 ? 1 : Smoothing) * (Math.Abs(change) - usual);
    }

    private double Violation(Score score, ReadOnlySpan<double> excesses)
    {
        double sum = 0;
        for (int r = 0; r < usualChanges.Length && score.Violation > 0; r++)
        {
            if (usualChanges[r] > 0)
                sum += (isEquality[r] ? Math.Abs(excesses[r]) : Math.Max(0, excesses[r])) / usualChanges[r];
        }

        return sum;
    }
}
