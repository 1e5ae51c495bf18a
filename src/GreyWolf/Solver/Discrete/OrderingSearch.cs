namespace GreyWolf;

/// <summary>
/// Fits models to the values of random orderings, and evaluates the optimum of the one that predicts best. That settles
/// a tour or an assignment with about one evaluation per pair of items. Each run takes the next ordering, once.
/// </summary>
internal sealed class OrderingSearch(UnitCube cube, Lattice lattice)
{
    // Annealing settles a shorter ordering sooner, and a longer one would take too long to fit.
    private const int FewestItems = 8;
    private const int MostItems = 200;
    private const double MostShareOfRemaining = 0.35;
    private const int Tours = 4;
    private const long AssignmentWork = 200_000_000;

    // Shares of the variance left unexplained.
    private const double ExactError = 1e-6;
    private const double UsefulError = 0.5;

    private readonly Queue<int[]> waiting = new(
        cube.Orderings.Where(places => places.Length is >= FewestItems and <= MostItems)
    );

    public IEnumerable<Candidates> Run()
    {
        if (!waiting.TryDequeue(out int[]? places))
            yield break;

        double[] centre = lattice.Best();
        double affordable = MostShareOfRemaining * cube.Remaining / (waiting.Count + 1);
        var samples = new List<(int[] Order, double Value)>();
        int drawn = 0;
        OrderingModel? best = null;
        foreach (OrderingModel model in Models(places.Length).Where(model => model.SamplesNeeded <= affordable))
        {
            int count = Math.Max(model.SamplesNeeded - drawn, cube.BatchSize);
            int[][] orders = [.. Enumerable.Range(0, count).Select(_ => RandomOrder(places.Length))];
            foreach (Candidates batch in Evaluate(centre, places, orders))
                yield return batch;

            drawn += count;
            samples.AddRange(
                orders.Select((order, k) => (order, cube.Scores[k].Value)).Where(s => double.IsFinite(s.Value))
            );
            model.Fit(samples);
            if (model.Error < (best?.Error ?? UsefulError))
                best = model;
            if (model.Error < ExactError)
                break;
        }

        foreach (Candidates batch in best is null ? [] : Evaluate(centre, places, [.. Optima(best)]))
            yield return batch;
    }

    // Those that need fewest samples come first.
    private static OrderingModel[] Models(int items) =>
        [
            new(items, OrderingTerms.Tour, isSymmetric: true),
            new(items, OrderingTerms.DepotTour, isSymmetric: true),
            new(items, OrderingTerms.Places, isSymmetric: false),
            new(items, OrderingTerms.Tour, isSymmetric: false),
            new(items, OrderingTerms.DepotTour, isSymmetric: false),
        ];

    private int[] RandomOrder(int items) => [.. Enumerable.Range(0, items).OrderBy(_ => cube.Random.NextDouble())];

    private IEnumerable<Candidates> Evaluate(double[] centre, int[] places, int[][] orders)
    {
        return cube.Evaluate(orders.Length, Write);

        void Write(int k, Span<double> point)
        {
            lattice.Write(centre, point);
            for (int place = 0; place < places.Length; place++)
                point[places[place]] = lattice.Position(places[place], orders[k][place]);
        }
    }

    private IEnumerable<int[]> Optima(OrderingModel model)
    {
        if (model.Terms == OrderingTerms.Places)
            return Assign(model) is { } order ? [order] : [];

        var annealing = new TourAnnealing(model, cube.Random);
        return Enumerable.Range(0, Tours).SelectMany(_ => Orders(model, annealing.Run()));
    }

    // A constraint may care where a round trip begins and which way it goes, which its length does not.
    private IEnumerable<int[]> Orders(OrderingModel model, int[] tour)
    {
        int depot = Array.IndexOf(tour, model.Size - 1);
        int[][] orders = (model.Terms, cube.IsConstrained) switch
        {
            (OrderingTerms.DepotTour, _) =>
            [
                [.. tour[(depot + 1)..], .. tour[..depot]],
            ],
            (_, true) => [.. tour.Select((_, first) => (int[])[.. tour[first..], .. tour[..first]])],
            _ => [tour],
        };
        return orders.Concat(orders.Select(order => Enumerable.Reverse(order).ToArray()));
    }

    // Unknown n·place + item is 1 where that place holds that item. The relaxation of such a program is whole.
    private int[]? Assign(OrderingModel model)
    {
        int n = model.Size;
        int[] unknowns = [.. Enumerable.Range(0, n * n)];
        double[] costs = [.. unknowns.Select(j => model.Cost(j / n, j % n))];
        double least = costs.Min();
        double range = costs.Max() - least;
        ProgramColumn[] columns =
        [
            .. costs.Select(cost => new ProgramColumn((cost - least) / range, 1, IsWhole: true)),
        ];
        IEnumerable<int> indices = Enumerable.Range(0, n);
        ProgramRow[] rows =
        [
            .. indices.Select(place => ExactlyOne(j => j / n == place)),
            .. indices.Select(item => ExactlyOne(j => j % n == item)),
        ];
        var tree = new BranchAndBound(new IntegerProgram(columns, rows), cube.Random);
        tree.Solve(AssignmentWork);
        return tree.Best is { } x ? [.. unknowns.Where(j => x[j] == 1).Select(j => j % n)] : null;

        ProgramRow ExactlyOne(Func<int, bool> counts) => new([.. unknowns.Select(j => counts(j) ? 1.0 : 0)], 1, 1);
    }
}
