namespace GreyWolf.Tests;

/// <summary>One draw of a noisy objective.</summary>
internal delegate double Draw(double[] x, RandomSource random);

/// <summary>A noisy objective with a budget that suits it, and its mean where a formula gives that.</summary>
internal sealed record NoisyProblem(SearchSpace Space, long Budget, Draw Draw, Func<double[], double>? Mean = null)
{
    private const int DrawsForTheMean = 4000;

    /// <summary>The mean excess of its one constraint, which is reported with a noise of 0.3.</summary>
    public Func<double[], double>? Excess { get; init; }

    public Problem Problem => new(Space, evaluation =>
        {
            var random = new RandomSource(evaluation.Seed);
            double[] x = [.. evaluation.Point];
            if (Excess is not null)
                evaluation.Constraints[0] = Excess(x) + 0.3 * random.NextNormal();
            return Draw(x, random);
        });

    public double Truth(double[] x)
    {
        var random = new RandomSource(0);
        return Mean?.Invoke(x) ?? Enumerable.Range(0, DrawsForTheMean).Average(_ => Draw(x, random));
    }
}

/// <summary>Noise of many kinds. Where a formula gives the mean, its least value is 0 unless a comment says otherwise.</summary>
internal static class NoisyProblems
{
    public static readonly Dictionary<string, NoisyProblem> All = new()
    {
        ["stock, 2"] = new(new(Variable.Real("low", 0, 1500), Variable.Real("lot", 1, 2000)), 300, Stock),
        ["shifts, 6 whole"] = new(Whole(6, 1, 40), 700, Shifts),
        ["loud bowl, 1"] = Normal(SearchSpace.Box(1, -10, 10), 200, 10, x => Math.Pow(x[0] - 2, 2)),
        ["rare ones, 1"] = Coin(1, 200, x => Math.Pow(x[0] - 0.3, 2) / 1.69),
        // The least is 0.2.
        ["lost games, 3"] = Coin(3, 2000, x => 0.9 - 0.7 * Math.Exp(-2 * Bowl(x))),
        ["bowl, 4"] = Normal(Box(4), 100, 0.2, Bowl),
        ["bowl, 15"] = Normal(Box(15), 1000, 0.5, Bowl),
        ["valley, 8"] = Normal(Box(8), 20_000, 0.3, Valley),
        ["faint noise, 6"] = Normal(Box(6), 3000, 1e-3, Valley),
        ["proportional, 10"] = new(Box(10), 3000, (x, random) => Bowl(x) * (1 + 0.2 * random.NextNormal()), Bowl),
        // The least is 1.
        ["skewed, 5"] = new(Box(5), 500, (x, random) => (1 + 3 * Bowl(x)) * Exponential(random), x => 1 + 3 * Bowl(x)),
        ["rare dips, 3"] = new(
            Box(3),
            2000,
            (x, random) => Bowl(x) + (random.NextDouble() < 0.03 ? -0.97 : 0.03),
            Bowl
        ),
        ["choices, 5"] = Normal(
            new([
                Variable.Choice("a", "p", "q", "r", "s", "t"),
                Variable.Choice("b", "u", "v", "w"),
                .. Box(3).Variables,
            ]),
            400,
            0.3,
            x => (x[0] * 2 + 1) % 5 / 4 + (x[1] == 2 ? 0 : 0.5) + Bowl(x[2..])
        ),
        ["ordering, 8"] = Normal(new(Variable.Ordering("jobs", 8)), 2000, 2, x =>
            x.Select((job, i) => Math.Abs(job - 1 - (3 * i + 2) % 8)).Sum()
        ),
        // The least is 1.
        ["noisy limit, 4"] = Normal(Box(4).SubjectTo(Constraint.ReportedInequality("limit")), 1000, 0.2, x =>
            x.Sum(v => v * v)
        ) with
        {
            Excess = x => 2 - x.Sum(),
        },
    };

    public static double Bowl(double[] x) =>
        x.Select((value, i) => Math.Pow(value - 0.6 * Math.Sin(1 + 2 * i), 2)).Sum();

    private static double Valley(double[] x) =>
        x.Zip(x[1..], (a, b) => 100 * Math.Pow(b + 0.5 - Math.Pow(a + 0.5, 2), 2) + Math.Pow(a - 0.5, 2)).Sum();

    private static SearchSpace Box(int dimension) => SearchSpace.Box(dimension, -1, 1);

    private static SearchSpace Whole(int dimension, int min, int max) =>
        new(Enumerable.Range(1, dimension).Select(i => Variable.Integer($"n{i}", min, max)));

    private static NoisyProblem Normal(SearchSpace space, long budget, double deviation, Func<double[], double> mean) =>
        new(space, budget, (x, random) => mean(x) + deviation * random.NextNormal(), mean);

    private static NoisyProblem Coin(int dimension, long budget, Func<double[], double> chance) =>
        new(Box(dimension), budget, (x, random) => random.NextDouble() < chance(x) ? 1 : 0, chance);

    private static double Exponential(RandomSource random) => -Math.Log(1 - random.NextDouble());

    // An (s, S) policy: the daily cost of holding, of shortage and of orders, which take two days.
    private static double Stock(double[] x, RandomSource random)
    {
        const int Days = 60;
        var arrivals = new double[Days + 2];
        double stock = x[0] + x[1];
        double cost = 0;
        for (int day = 0; day < Days; day++)
        {
            stock += arrivals[day] - 100 * Exponential(random);
            double expected = stock + arrivals[day + 1];
            if (expected < x[0])
            {
                arrivals[day + 2] = x[0] + x[1] - expected;
                cost += 400;
            }

            cost += Math.Max(stock, -9 * stock);
        }

        return cost / Days;
    }

    // Wages, and the waiting of a queue that carries over from shift to shift.
    private static double Shifts(double[] x, RandomSource random)
    {
        double[] demands = [40, 100, 70, 125, 85, 50];
        double queue = 0;
        double cost = 4 * x.Sum();
        for (int hour = 0; hour < 4 * demands.Length; hour++)
        {
            double demand = demands[hour / 4];
            double capacity = 6 * x[hour / 4];
            queue = Math.Max(0, queue + demand - capacity + Math.Sqrt(demand + capacity) * random.NextNormal());
            cost += queue / 2;
        }

        return cost + 5 * queue;
    }
}
