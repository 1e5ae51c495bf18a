using static GreyWolf.Tests.DiscreteCase;

namespace GreyWolf.Tests;

/// <summary>Generated problems whose answer is an ordering.</summary>
internal static class OrderingProblems
{
    private const int Restarts = 300;

    public static DiscreteCase Tour(RandomSource random, int n)
    {
        double[][] distances = Distances(random, n);
        return Of(n, order => Length(distances, order));
    }

    /// <summary>From a depot and not back, on roads that are longer one way than the other.</summary>
    public static DiscreteCase OneWayPath(RandomSource random, int n)
    {
        double[][] roads =
        [
            .. Distances(random, n + 1).Select(row => row.Select(d => d * (1 + random.NextDouble())).ToArray()),
        ];
        return Of(n, order => roads[n][order[0]] + Length(roads, order) - roads[order[^1]][order[0]]);
    }

    /// <summary>A tour that is no sum of legs: the longest one counts five times more.</summary>
    public static DiscreteCase TourWithLongestLeg(RandomSource random, int n)
    {
        double[][] distances = Distances(random, n);
        return Of(n, order => Length(distances, order) + 5 * Longest(order));

        double Longest(int[] order)
        {
            double longest = distances[order[^1]][order[0]];
            for (int k = 1; k < n; k++)
                longest = Math.Max(longest, distances[order[k - 1]][order[k]]);
            return longest;
        }
    }

    /// <summary>A tour beside three continuous variables whose best values depend on its length.</summary>
    public static DiscreteCase TourWithSpeeds(RandomSource random, int n)
    {
        double[][] distances = Distances(random, n);
        var space = new SearchSpace([Variable.Ordering("route", n), .. Reals("speed", 3)]);
        return new(new Problem(space, e => Cost(Length(distances, Order(e.Point, n)), e.Point[n..].ToArray())), () =>
            3 * 2 * Math.Sqrt(1000 * References.BestOrdering(n, order => Length(distances, order), Restarts))
        );

        // L / v + 1000·v is least at v = √(L / 1000), where it is 2·√(1000·L).
        static double Cost(double length, double[] shares) =>
            shares.Select(s => 0.1 + 5 * s).Sum(v => length / v + 1000 * v);
    }

    public static DiscreteCase Assignment(RandomSource random, int n)
    {
        double[][] costs = DrawRows(random, n, n, 1, 99);
        DiscreteCase assignment = Of(n, order => order.Select((item, place) => costs[place][item]).Sum());
        return assignment with { Reference = () => References.Assignment(costs) };
    }

    public static DiscreteCase QuadraticAssignment(RandomSource random, int n, bool isBinary = false)
    {
        double[][] distances = Distances(random, n);
        double[][] flows =
        [
            .. DrawRows(random, n, n, -9, 9).Select(row => row.Select(flow => Math.Max(0, flow)).ToArray()),
        ];
        DiscreteCase ordered = Of(n, order => Cost([.. order.Select((item, place) => place * n + item)]));
        return isBinary
            ? ordered with
            {
                Problem = new(SubsetProblems.AssignmentSpace(n), e => CostOfSwitches(e.Point)),
            }
            : ordered;

        double CostOfSwitches(ReadOnlySpan<double> x) =>
            Cost([.. x.ToArray().Index().Where(pair => pair.Item == 1).Select(pair => pair.Index)]);

        double Cost(int[] cells)
        {
            double sum = 0;
            foreach (int a in cells)
            {
                foreach (int b in cells)
                    sum += distances[a / n][b / n] * flows[a % n][b % n];
            }

            return sum;
        }
    }

    /// <summary>The time at which the last job leaves the last of five machines.</summary>
    public static DiscreteCase FlowShop(RandomSource random, int n)
    {
        double[][] times = DrawRows(random, n, 5, 1, 99);
        return Of(n, Makespan);

        double Makespan(int[] order)
        {
            Span<double> freeAt = stackalloc double[5];
            foreach (int job in order)
            {
                double ready = 0;
                for (int machine = 0; machine < freeAt.Length; machine++)
                {
                    ready = Math.Max(ready, freeAt[machine]) + times[job][machine];
                    freeAt[machine] = ready;
                }
            }

            return freeAt[^1];
        }
    }

    /// <summary>The weighted lateness of jobs on one machine.</summary>
    public static DiscreteCase Tardiness(RandomSource random, int n)
    {
        double[] times = Draw(random, n, 1, 100);
        double[] weights = Draw(random, n, 1, 10);
        double[] due = Draw(random, n, 5 * n, 35 * n);
        return Of(n, Lateness);

        double Lateness(int[] order)
        {
            double now = 0;
            double sum = 0;
            foreach (int job in order)
            {
                now += times[job];
                sum += weights[job] * Math.Max(0, now - due[job]);
            }

            return sum;
        }
    }

    private static DiscreteCase Of(int n, Func<int[], double> cost) =>
        new(new Problem(new SearchSpace(Variable.Ordering("order", n)), e => cost(Order(e.Point, n))), () =>
            References.BestOrdering(n, cost, Restarts)
        );

    private static int[] Order(ReadOnlySpan<double> point, int n) =>
        Array.ConvertAll(point[..n].ToArray(), item => (int)item - 1);

    private static double[][] Distances(RandomSource random, int n)
    {
        double[][] towns = DrawRows(random, n, 2, 0, 1000);
        return [.. towns.Select(a => towns.Select(b => double.Hypot(a[0] - b[0], a[1] - b[1])).ToArray())];
    }

    private static double Length(double[][] distances, int[] order)
    {
        double length = distances[order[^1]][order[0]];
        for (int k = 1; k < order.Length; k++)
            length += distances[order[k - 1]][order[k]];
        return length;
    }
}
