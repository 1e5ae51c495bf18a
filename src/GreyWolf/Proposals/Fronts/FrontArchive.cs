namespace GreyWolf;

/// <summary>
/// The feasible points of a run that no other dominates, whoever proposed them. Of equal ones it keeps the first.
/// When it is full, those that others nearly cover make room.
/// </summary>
internal sealed class FrontArchive(int objectiveCount, int capacity)
{
    private const int MostPoints = 20_000;

    // With many objectives nearly every point is on the front, and a search of the tree skips few.
    private const int MostPointsOfManyObjectives = 10_000;
    private const int MostNumbers = 8_000_000;
    private const int LeastPoints = 100;
    private const double ShareThinnedOut = 0.25;

    public FrontIndex Members { get; } = FrontIndex.Create(objectiveCount);

    /// <summary>Told of each new member just before it enters, while what it adds can still be measured.</summary>
    public Action<FrontPoint>? Arriving { get; set; }

    public static FrontArchive For(SearchSpace space)
    {
        int m = space.Objectives.Count;
        int most = m <= FrontIndex.MostObjectivesByVolume ? MostPoints : MostPointsOfManyObjectives;
        int numbersPerPoint = (space.NeedsDecoding ? 2 : 1) * space.Dimension + 2 * space.Constraints.Count + m;
        return new(m, Math.Clamp(MostNumbers / numbersPerPoint, LeastPoints, most));
    }

    /// <summary>The new member, whose details are still to be written; null if a member is as good in every objective.</summary>
    public FrontPoint? TryAdd(long number, ReadOnlySpan<double> objectives)
    {
        if (Members.Coverer(objectives) is not null)
            return null;
        if (Members.Count >= capacity)
            ThinOut();

        var added = new FrontPoint(number, [.. objectives]);
        Arriving?.Invoke(added);
        Members.Add(added);
        return added;
    }

    // A point leaves only if its nearest rival stays, so that no hole opens. The best in each objective stays too.
    private void ThinOut()
    {
        FrontPoint[] points = Members.ToArray();
        FrontScale scale = FrontScale.Of(points, cutsOutliers: true);
        FrontPoint[] rivals = [.. points.Select(point => Members.NearestRival(point, scale) ?? point)];
        double[] shortfalls =
        [
            .. points.Select((point, k) => scale.SquaredShortfall(rivals[k].Objectives, point.Objectives)),
        ];
        int[] order = [.. Enumerable.Range(0, points.Length)];
        Array.Sort(shortfalls, order);

        HashSet<FrontPoint> staying =
        [
            .. Enumerable.Range(0, objectiveCount).Select(j => points.MinBy(point => point.Objectives[j])!),
        ];
        int toGo = (int)(ShareThinnedOut * points.Length);
        foreach (int k in order)
        {
            if (rivals[k].HasLeft || staying.Contains(points[k]))
                continue;
            points[k].HasLeft = true;
            staying.Add(rivals[k]);
            if (--toGo <= 0)
                break;
        }

        Members.RemoveLeavers();
    }
}
