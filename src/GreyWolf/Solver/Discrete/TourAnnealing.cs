namespace GreyWolf;

/// <summary>
/// Finds a short round trip through a known matrix of costs, which need not be symmetric, by annealing. Each move joins
/// a stop to one of its nearest: by a reversal (2-opt), or by exchanging two adjacent stretches (Or-opt and Or-3opt).
/// </summary>
internal sealed class TourAnnealing
{
    private const int NearestStops = 8;
    private const int StepsOfTemperature = 50;
    private const int MovesPerStopAndStep = 200;

    // As shares of the mean difference between the costs from a stop to the first and the last of its nearest.
    private const double FirstTemperature = 0.5;
    private const double LastTemperature = 0.01;

    private readonly RandomSource random;
    private readonly int n;
    private readonly double[][] costs;
    private readonly int[][] nearest;
    private readonly int[] tour;
    private readonly int[] places;

    // What the legs up to each place would cost more if travelled backwards.
    private readonly double[] backwards;
    private double length;

    public TourAnnealing(OrderingModel model, RandomSource random)
    {
        this.random = random;
        n = model.Size;
        tour = [.. Enumerable.Range(0, n)];
        costs = [.. tour.Select(from => tour.Select(to => model.Cost(from, to)).ToArray())];
        ChargeForRemoteness();
        nearest = [.. tour.Select(from => Others(from).OrderBy(to => costs[from][to]).Take(NearestStops).ToArray())];
        places = new int[n];
        backwards = new double[n];
        StartAt(0);
    }

    /// <summary>One more annealing, and the best tour that it saw.</summary>
    public int[] Run()
    {
        double scale = nearest.Select((stops, from) => costs[from][stops[^1]] - costs[from][stops[0]]).Average();
        int[] best = [.. tour];
        double shortest = double.PositiveInfinity;
        for (int step = 0; step < StepsOfTemperature; step++)
        {
            double cooling = Math.Pow(LastTemperature / FirstTemperature, step / (StepsOfTemperature - 1.0));
            for (int move = 0; move < MovesPerStopAndStep * n; move++)
            {
                // No move passes the end of the array, so the end must wander.
                if (move % n == 0)
                    StartAt(random.NextIndex(n));
                TryMove(scale * FirstTemperature * cooling);
                if (length < shortest)
                {
                    shortest = length;
                    tour.CopyTo(best, 0);
                }
            }
        }

        return best;
    }

    private IEnumerable<int> Others(int stop) => Enumerable.Range(0, n).Where(other => other != stop);

    // A fit fixes costs only up to a constant per stop, which changes no tour's rank but does change which stops are
    // nearest. Taking off half of each stop's cheapest legs puts those near 0 everywhere.
    private void ChargeForRemoteness()
    {
        const int Rounds = 10;
        for (int round = 0; round < Rounds; round++)
        {
            double[] leaving =
            [
                .. tour.Select(from => Others(from).Select(to => costs[from][to]).Order().Take(3).Average()),
            ];
            double[] arriving =
            [
                .. tour.Select(to => Others(to).Select(from => costs[from][to]).Order().Take(3).Average()),
            ];
            for (int from = 0; from < n; from++)
            {
                for (int to = 0; to < n; to++)
                    costs[from][to] -= (leaving[from] + arriving[to]) / 2;
            }
        }
    }

    // The stop at place a is to be followed by the one now at place b.
    private void TryMove(double temperature)
    {
        int a = random.NextIndex(n);
        int b = AnyNearest(a);
        if (b <= a + 1)
            return;

        bool reverses = random.NextDouble() < 0.5;
        int end = reverses ? b : AnyNearest(b - 1) - 1;
        if (end < b)
            end = Math.Min(n - 1, b + random.NextIndex(3));

        double rise = Leg(a, b) - Leg(a, a + 1) - Leg(end, end + 1);
        if (reverses)
            rise += Leg(a + 1, b + 1) + backwards[b] - backwards[a + 1];
        else
            rise += Leg(end, a + 1) + Leg(b - 1, end + 1) - Leg(b - 1, b);
        if (rise > 0 && random.NextDouble() >= Math.Exp(-rise / temperature))
            return;

        if (reverses)
            tour.AsSpan((a + 1)..(b + 1)).Reverse();
        else
            Rotate(tour.AsSpan((a + 1)..(end + 1)), b - a - 1);
        Measure();
    }

    private int AnyNearest(int place)
    {
        int[] stops = nearest[tour[place]];
        return places[stops[random.NextIndex(stops.Length)]];
    }

    private double Leg(int from, int to) => costs[tour[from]][tour[to == n ? 0 : to]];

    private static void Rotate(Span<int> stops, int first)
    {
        stops[..first].Reverse();
        stops[first..].Reverse();
        stops.Reverse();
    }

    private void StartAt(int place)
    {
        Rotate(tour, place);
        Measure();
    }

    private void Measure()
    {
        length = Leg(n - 1, 0);
        places[tour[0]] = 0;
        for (int k = 1; k < n; k++)
        {
            places[tour[k]] = k;
            length += Leg(k - 1, k);
            backwards[k] = backwards[k - 1] + Leg(k, k - 1) - Leg(k - 1, k);
        }
    }
}
