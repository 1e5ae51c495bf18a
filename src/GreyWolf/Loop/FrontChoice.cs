namespace GreyWolf;

/// <summary>The points of a front that a result shows.</summary>
/// <param name="Points">In the order of the first objective, best first.</param>
/// <param name="Balanced">The one of them that is nearest to the best of every objective.</param>
internal sealed record FrontChoice(FrontPoint[] Points, FrontPoint Balanced)
{
    /// <summary>The balanced point, the best in each objective, and then each time the one farthest from those chosen.</summary>
    public static FrontChoice Of(IReadOnlyList<FrontPoint> front, int most)
    {
        double[][] scaled = Scaled(front);
        int[] all = [.. Enumerable.Range(0, front.Count)];
        int balanced = all.MinBy(k => scaled[k].Sum(share => share * share));
        IEnumerable<int> extremes = scaled[0].Select((_, j) => all.MinBy(k => scaled[k][j]));
        List<int> chosen = [.. extremes.Prepend(balanced).Distinct().Take(most)];
        double[] distances = [.. all.Select(k => chosen.Min(other => Distance(scaled[k], scaled[other])))];
        while (chosen.Count < Math.Min(most, front.Count))
        {
            int farthest = all.MaxBy(k => distances[k]);
            chosen.Add(farthest);
            foreach (int k in all)
                distances[k] = Math.Min(distances[k], Distance(scaled[k], scaled[farthest]));
        }

        return new([.. chosen.Distinct().Select(k => front[k]).OrderBy(point => point.Objectives[0])], front[balanced]);
    }

    private static double Distance(double[] from, double[] to) => from.Zip(to, (a, b) => (a - b) * (a - b)).Sum();

    // In halves, which cannot overflow.
    private static double[][] Scaled(IReadOnlyList<FrontPoint> front)
    {
        double[] lows = [.. front[0].Objectives.Select((_, j) => front.Min(point => point.Objectives[j]) / 2)];
        double[] ranges = [.. lows.Select((low, j) => front.Max(point => point.Objectives[j]) / 2 - low)];
        return [.. front.Select(point => point.Objectives.Select(Share).ToArray())];

        double Share(double value, int j) => ranges[j] > 0 ? (value / 2 - lows[j]) / ranges[j] : 0;
    }
}
