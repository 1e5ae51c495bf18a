namespace GreyWolf.Cli;

/// <summary>A bounded sample of a stream of evaluations: the first ones, which explore, and a fair draw of the rest.</summary>
internal sealed class EvaluationSample(SearchSpace space)
{
    private const int MostNumbers = 4_000_000;
    private const int MostKept = 4_000;
    private const int FewestKept = 100;
    private const int FirstShare = 4;
    private const int MostSpread = 600;
    private const double WidestGap = 0.1;

    private readonly int capacity = Math.Clamp(
        MostNumbers / (space.Dimension + 2 * space.Constraints.Count),
        FewestKept,
        MostKept
    );
    private readonly List<RecordedEvaluation> kept = [];
    private readonly RandomSource random = new(0);
    private long seen;

    /// <summary>In the order of their numbers.</summary>
    public RecordedEvaluation[] Kept => [.. kept.OrderBy(evaluation => evaluation.Number)];

    /// <summary>So many items in their order, one at random from each stretch.</summary>
    public static T[] Thin<T>(IReadOnlyList<T> items, int most)
    {
        if (items.Count <= most)
            return [.. items];
        var random = new RandomSource(0);
        return [.. Enumerable.Range(0, most).Select(k => items[(int)((k + random.NextDouble()) * items.Count / most)])];
    }

    public void Add(RecordedEvaluation evaluation)
    {
        seen++;
        if (kept.Count < capacity)
        {
            kept.Add(evaluation);
            return;
        }

        // Reservoir sampling, behind the first ones.
        int first = capacity / FirstShare;
        long place = first + (long)(random.NextDouble() * (seen - first));
        if (place < capacity)
            kept[(int)place] = evaluation;
    }

    /// <summary>
    /// Points that lie apart. A search piles its points up where it converges, and to count each of those would make
    /// every variable that settled look important.
    /// </summary>
    public RecordedEvaluation[] Spread(IReadOnlyList<Factor> factors)
    {
        RecordedEvaluation[] all = Kept;
        double[][] positions = [.. factors.Select(factor => factor.Positions(all))];
        double gap = Math.Min(WidestGap, Math.Pow(MostSpread, -1.0 / factors.Count) / 2);
        List<RecordedEvaluation> spread = [];
        List<double[]> taken = [];
        for (int k = 0; k < all.Length && spread.Count < MostSpread; k++)
        {
            double[] place = [.. positions.Select(column => column[k])];
            if (taken.Exists(other => AreNear(place, other, gap)))
                continue;
            taken.Add(place);
            spread.Add(all[k]);
        }

        return [.. spread];
    }

    private static bool AreNear(double[] first, double[] second, double gap)
    {
        for (int i = 0; i < first.Length; i++)
        {
            if (Math.Abs(first[i] - second[i]) >= gap)
                return false;
        }

        return true;
    }
}
