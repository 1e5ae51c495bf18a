namespace GreyWolf;

/// <summary>Sorts scored points into fronts under <see cref="Dominance"/>, and measures how crowded each is in its front.</summary>
internal static class NonDominatedSorting
{
    /// <summary>
    /// The indices of each front's points, best front first. This is the efficient sort of Zhang, Tian, Cheng and Jin
    /// 2015: in lexicographic order no point dominates an earlier one, so each finds its front by a binary search.
    /// </summary>
    public static List<List<int>> Fronts(Candidates points)
    {
        int[] order = [.. Enumerable.Range(0, points.Count)];
        Array.Sort(order, (first, second) => Compare(points, first, second));

        var fronts = new List<List<int>>();
        foreach (int index in order)
        {
            int rank = FirstFrontThatSpares(points, index, fronts);
            if (rank == fronts.Count)
                fronts.Add([]);
            fronts[rank].Add(index);
        }

        return fronts;
    }

    /// <summary>
    /// Each point's crowding distance, in the order of the front: the sum over the objectives of the gap between its two
    /// neighbours, as a share of the front's range. It is infinite at the ends.
    /// </summary>
    public static double[] CrowdingDistances(Candidates points, List<int> front)
    {
        double[] distances = new double[front.Count];
        if (points.Scores[front[0]].IsFailed)
            return distances;

        var sorted = new (double Value, int Place)[front.Count];
        for (int j = 0; j < points.Objectives(0).Length; j++)
        {
            // In halves, which cannot overflow.
            for (int place = 0; place < sorted.Length; place++)
                sorted[place] = (points.Objectives(front[place])[j] / 2, place);
            Array.Sort(sorted);
            double range = sorted[^1].Value - sorted[0].Value;
            if (range == 0)
                continue;

            distances[sorted[0].Place] = double.PositiveInfinity;
            distances[sorted[^1].Place] = double.PositiveInfinity;
            for (int k = 1; k < sorted.Length - 1; k++)
                distances[sorted[k].Place] += (sorted[k + 1].Value - sorted[k - 1].Value) / range;
        }

        return distances;
    }

    // A total order, so that the result does not depend on how the platform sorts.
    private static int Compare(Candidates points, int first, int second)
    {
        int order = Dominance.CompareViolations(points.Scores[first], points.Scores[second]);
        if (order == 0 && !points.Scores[first].IsFailed)
            order = points.Objectives(first).SequenceCompareTo(points.Objectives(second));
        return order != 0 ? order : first - second;
    }

    private static int FirstFrontThatSpares(Candidates points, int index, List<List<int>> fronts)
    {
        int low = 0;
        int high = fronts.Count;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (IsDominated(points, index, fronts[middle]))
                low = middle + 1;
            else
                high = middle;
        }

        return low;
    }

    private static bool IsDominated(Candidates points, int index, List<int> front)
    {
        Score score = points.Scores[index];
        ReadOnlySpan<double> objectives = points.Objectives(index);

        // With two objectives the last member is the best in the second, and infeasible members all violate alike.
        bool lastDecides = objectives.Length == 2 || !Dominance.IsFeasible(score);
        for (int k = front.Count - 1; k >= (lastDecides ? front.Count - 1 : 0); k--)
        {
            if (Dominance.Dominates(points.Scores[front[k]], points.Objectives(front[k]), score, objectives))
                return true;
        }

        return false;
    }
}
