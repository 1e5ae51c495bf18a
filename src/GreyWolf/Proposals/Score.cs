namespace GreyWolf;

/// <summary>How good a point is, as algorithms see it. Never NaN.</summary>
/// <param name="Value">The objective, with the sign that makes lower better. +∞ for a failed call.</param>
/// <param name="Violation">The sum of the constraints' violations. +∞ for a failed call.</param>
public readonly record struct Score(double Value, double Violation)
{
    /// <summary>The score of a failed call, worse than any other.</summary>
    public static Score Failed => new(double.PositiveInfinity, double.PositiveInfinity);

    /// <summary>
    /// Whether there is no finite value. A point that broke a precondition has none, but its huge, finite violation
    /// still says how far out it is.
    /// </summary>
    public bool IsFailed => Value == double.PositiveInfinity;

    /// <summary>Whether the value and every excess are numbers.</summary>
    internal bool IsComplete => !IsFailed && double.IsFinite(Violation);

    /// <summary>The one order of scores: less violation first, then a lower value.</summary>
    public bool IsBetterThan(Score other) =>
        Violation == other.Violation ? Value < other.Value : Violation < other.Violation;

    /// <summary>Fills <paramref name="order"/> with the indices of the scores, best first; ties keep their order.</summary>
    internal static void Rank(ReadOnlySpan<Score> scores, Span<int> order)
    {
        // Shell sort with Knuth's gaps, on a total order: no allocation, and quick at the sizes of a population.
        for (int i = 0; i < order.Length; i++)
            order[i] = i;
        int gap = 1;
        while (gap < order.Length / 9)
            gap = 3 * gap + 1;
        for (; gap > 0; gap /= 3)
        {
            for (int i = gap; i < order.Length; i++)
            {
                int index = order[i];
                int j = i;
                Score score = scores[index];
                for (; j >= gap; j -= gap)
                {
                    int other = order[j - gap];
                    bool goesFirst =
                        score.IsBetterThan(scores[other]) || (index < other && !scores[other].IsBetterThan(score));
                    if (!goesFirst)
                        break;
                    order[j] = other;
                }

                order[j] = index;
            }
        }
    }

    internal static int IndexOfWorst(ReadOnlySpan<Score> scores)
    {
        int worst = 0;
        for (int i = 1; i < scores.Length; i++)
        {
            if (!scores[i].IsBetterThan(scores[worst]))
                worst = i;
        }

        return worst;
    }
}
