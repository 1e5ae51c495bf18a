namespace GreyWolf;

/// <summary>The points of a front that a result shows.</summary>
/// <param name="Points">In the order of the first objective, best first.</param>
/// <param name="Balanced">The one of them that is nearest to the best of every objective.</param>
internal sealed record FrontChoice(FrontPoint[] Points, FrontPoint Balanced)
{
    /// <summary>The balanced point, the best in each objective, and then each time the one that adds most hypervolume.</summary>
    public static FrontChoice Of(IReadOnlyList<FrontPoint> front, int most)
    {
        // Ties go to the earlier point, however the archive happens to be arranged.
        FrontPoint[] points = [.. front.OrderBy(point => point.Number)];
        FrontScale scale = FrontScale.Of(points);
        int m = points[0].Objectives.Length;
        double[] ideal = [.. Enumerable.Range(0, m).Select(j => points.Min(point => point.Objectives[j]))];
        FrontPoint balanced = points.MinBy(FromIdeal)!;
        IEnumerable<FrontPoint> extremes = ideal.Select(
            (best, j) => points.Where(point => point.Objectives[j] == best).MinBy(FromIdeal)!
        );
        List<FrontPoint> chosen =
            most >= points.Length ? [.. points] : [.. extremes.Prepend(balanced).Distinct().Take(most)];
        if (chosen.Count < Math.Min(most, points.Length))
            AddGreedily(points, chosen, most, scale);
        return new([.. chosen.OrderBy(point => point.Objectives[0]).ThenBy(point => point.Number)], balanced);

        double FromIdeal(FrontPoint point) => scale.SquaredDistance(point.Objectives, ideal);
    }

    // A gain only falls as points are chosen, so an old one is a bound, and only the leader's need be measured again.
    private static void AddGreedily(FrontPoint[] points, List<FrontPoint> chosen, int most, FrontScale scale)
    {
        var cover = new FrontCover(scale);
        chosen.ForEach(cover.Add);
        var waiting = new PriorityQueue<FrontPoint, double>(
            points.Except(chosen).Select(point => (point, -cover.Gain(point)))
        );
        while (chosen.Count < most)
        {
            FrontPoint leader = waiting.Dequeue();
            double gain = cover.Gain(leader);
            if (waiting.TryPeek(out _, out double next) && gain < -next)
            {
                waiting.Enqueue(leader, -gain);
                continue;
            }

            chosen.Add(leader);
            cover.Add(leader);
        }
    }
}
