namespace GreyWolf.Tests;

/// <summary>Textbook methods that know the formula, to check the solver against.</summary>
internal static class References
{
    /// <summary>The most value within two capacities, by dynamic programming.</summary>
    public static double Knapsack(
        double[] values,
        double[] weights,
        int capacity,
        double[]? volumes = null,
        int room = 0
    )
    {
        var most = new double[capacity + 1, room + 1];
        for (int i = 0; i < values.Length; i++)
        {
            int weight = (int)weights[i];
            int volume = (int)(volumes?[i] ?? 0);
            for (int c = capacity; c >= weight; c--)
            {
                for (int r = room; r >= volume; r--)
                    most[c, r] = Math.Max(most[c, r], most[c - weight, r - volume] + values[i]);
            }
        }

        return most[capacity, room];
    }

    /// <summary>The cheapest assignment, by dynamic programming over the sets of columns taken.</summary>
    public static double Assignment(double[][] costs)
    {
        int n = costs.Length;
        var least = new double[1 << n];
        for (int taken = 1; taken < least.Length; taken++)
        {
            double[] row = costs[int.PopCount(taken) - 1];
            least[taken] = double.PositiveInfinity;
            for (int column = 0; column < n; column++)
            {
                if ((taken >> column & 1) == 1)
                    least[taken] = Math.Min(least[taken], least[taken ^ 1 << column] + row[column]);
            }
        }

        return least[^1];
    }

    /// <summary>The least cost of any set of n items, each given as its members.</summary>
    public static double BestSubset(int n, Func<int[], double> cost, int? size = null) =>
        Enumerable
            .Range(1, (1 << n) - 1)
            .Where(set => size is null || int.PopCount(set) == size)
            .Min(set => cost([.. Enumerable.Range(0, n).Where(i => (set >> i & 1) == 1)]));

    /// <summary>The best ordering that 2-opt, Or-opt and swaps reach, restarted from shaken copies of the best.</summary>
    public static double BestOrdering(int n, Func<int[], double> cost, int restarts)
    {
        var random = new RandomSource(0);
        int[] best = [.. Enumerable.Range(0, n)];
        for (int restart = 0; restart < restarts; restart++)
        {
            int[] order = [.. best];
            for (int shake = 0; shake < 2 + restart % 4; shake++)
            {
                int first = random.NextIndex(n - 1);
                Span<int> stretch = order.AsSpan(first, 2 + random.NextIndex(n - first - 1));
                Rotate(stretch, 1 + random.NextIndex(stretch.Length - 1));
            }

            while (TryImprove(order, cost)) { }

            if (cost(order) <= cost(best))
                best = order;
        }

        return cost(best);
    }

    private static bool TryImprove(int[] order, Func<int[], double> cost)
    {
        const int Kinds = 8;
        double before = cost(order);
        double least = before;
        int[] trial = [.. order];
        for (int first = 0; first < order.Length; first++)
        {
            for (int end = first + 2; end <= order.Length; end++)
            {
                for (int kind = 0; kind < Kinds; kind++)
                {
                    order.CopyTo(trial, 0);
                    Change(trial.AsSpan(first..end), kind);
                    double value = cost(trial);
                    if (value < least)
                    {
                        least = value;
                        trial.CopyTo(order, 0);
                    }
                }
            }
        }

        return least < before;
    }

    private static void Change(Span<int> stretch, int kind)
    {
        int moved = Math.Min(kind / 2, stretch.Length);
        if (kind == 0)
            stretch.Reverse();
        else if (kind == 1)
            (stretch[0], stretch[^1]) = (stretch[^1], stretch[0]);
        else
            Rotate(stretch, kind % 2 == 0 ? moved : stretch.Length - moved);
    }

    private static void Rotate(Span<int> stretch, int first)
    {
        stretch[..first].Reverse();
        stretch[first..].Reverse();
        stretch.Reverse();
    }
}
