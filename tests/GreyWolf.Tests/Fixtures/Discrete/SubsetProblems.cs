using static GreyWolf.Tests.DiscreteCase;

namespace GreyWolf.Tests;

/// <summary>Generated problems in whole numbers and choices.</summary>
internal static class SubsetProblems
{
    public static DiscreteCase Knapsack(RandomSource random, int n, int copies = 1, double unit = 1) =>
        Knapsack(Draw(random, n, 1, 1000), Draw(random, n, 1, 1000), copies, unit);

    /// <summary>Each value is the weight plus a constant, which makes bounds weak.</summary>
    public static DiscreteCase CorrelatedKnapsack(RandomSource random, int n)
    {
        double[] weights = Draw(random, n, 1, 1000);
        return Knapsack([.. weights.Select(weight => weight + 100)], weights);
    }

    public static DiscreteCase SubsetSum(RandomSource random, int n)
    {
        double[] weights = Draw(random, n, 1, 100_000);
        return Knapsack(weights, weights);
    }

    public static DiscreteCase TwoLimitKnapsack(RandomSource random, int n)
    {
        double[] weights = Draw(random, n, 1, 50);
        double[] volumes = Draw(random, n, 1, 50);
        double[] values = [.. Draw(random, n, 0, 100).Select((extra, i) => 4 * (weights[i] + volumes[i]) + extra)];
        int capacity = (int)weights.Sum() / 3;
        int room = (int)volumes.Sum() / 3;
        SearchSpace space = new SearchSpace(Wholes("x", n)).SubjectTo(
            Constraint.AtMost("weight", x => Dot(weights, x), capacity),
            Constraint.AtMost("volume", x => Dot(volumes, x), room)
        );
        return new(new Problem(space, e => Dot(values, e.Point), Goal.Maximize), () =>
            References.Knapsack(values, weights, capacity, volumes, room)
        );
    }

    /// <summary>Pairs of items have a value too.</summary>
    public static DiscreteCase QuadraticKnapsack(RandomSource random, int n)
    {
        double[][] values = DrawRows(random, n, n, -30, 50);
        double[] weights = Draw(random, n, 1, 50);
        double capacity = weights.Sum() / 2;
        SearchSpace space = new SearchSpace(Wholes("x", n)).SubjectTo(
            Constraint.AtMost("weight", x => Dot(weights, x), capacity)
        );
        return new(new Problem(space, e => Cost(Chosen(e.Point))), () => References.BestSubset(n, CostIfLight));

        double Cost(int[] set) => -set.Sum(i => set.Sum(j => values[i][j]));
        double CostIfLight(int[] set) => set.Sum(i => weights[i]) <= capacity ? Cost(set) : 0;
    }

    public static DiscreteCase SetCover(RandomSource random, int sets, int elements)
    {
        double[] costs = Draw(random, sets, 10, 30);
        int[] members = new int[sets];
        for (int k = 0; k < elements * sets / 6; k++)
            members[random.NextIndex(sets)] |= 1 << k % elements;

        IEnumerable<Constraint> covers = Enumerable
            .Range(0, elements)
            .Select(element => members.Select(set => (double)(set >> element & 1)).ToArray())
            .Select((holds, element) => Constraint.AtLeast($"cover{element}", x => Dot(holds, x), 1));
        return new(new Problem(new SearchSpace(Wholes("x", sets)).SubjectTo(covers), e => Dot(costs, e.Point)), Least);

        double Least()
        {
            var least = new double[1 << elements];
            for (int left = 1; left < least.Length; left++)
            {
                least[left] = double.PositiveInfinity;
                for (int set = 0; set < sets; set++)
                {
                    if ((members[set] & left & -left) != 0)
                        least[left] = Math.Min(least[left], costs[set] + least[left & ~members[set]]);
                }
            }

            return least[^1];
        }
    }

    public static DiscreteCase BinaryAssignment(RandomSource random, int n)
    {
        double[][] costs = DrawRows(random, n, n, 1, 99);
        double[] flat = [.. costs.SelectMany(row => row)];
        return new(new Problem(AssignmentSpace(n), e => Dot(flat, e.Point)), () => References.Assignment(costs));
    }

    public static SearchSpace AssignmentSpace(int n) =>
        new SearchSpace(Wholes("x", n * n))
            .SubjectTo(Enumerable.Range(0, n).Select(i => Constraint.EqualTo($"row{i}", x => Sum(x, i * n, n), 1)))
            .SubjectTo(Enumerable.Range(0, n).Select(j => Constraint.EqualTo($"column{j}", x => Sum(x, j, n, n), 1)));

    /// <summary>Each job picks a worker by name, and one constraint counts the workers picked.</summary>
    public static DiscreteCase ChoiceAssignment(RandomSource random, int n)
    {
        double[][] costs = DrawRows(random, n, n, 1, 99);
        string[] workers = [.. Enumerable.Range(0, n).Select(j => $"worker{j}")];
        SearchSpace space = new SearchSpace(
            Enumerable.Range(0, n).Select(i => Variable.Choice($"job{i}", workers))
        ).SubjectTo(Constraint.AtLeast("busy", x => x.ToArray().Distinct().Count(), n));
        return new(
            new Problem(space, e => e.Point.ToArray().Select((worker, job) => costs[job][(int)worker]).Sum()),
            () => References.Assignment(costs)
        );
    }

    /// <summary>Each customer goes to the nearest open site; or, with flows, continuous shares say where.</summary>
    public static DiscreteCase FacilityLocation(RandomSource random, int sites, int customers, bool hasFlows)
    {
        double[] opening = Draw(random, sites, 50, 150);
        double[][] serving = DrawRows(random, customers, sites, 1, 100);
        if (!hasFlows)
            return new(new Problem(new SearchSpace(Wholes("open", sites)), e => Cost(Chosen(e.Point))), Least);

        double[] costs = [.. opening, .. serving.SelectMany(row => row)];
        SearchSpace space = new SearchSpace([.. Wholes("open", sites), .. Reals("share", sites * customers)])
            .SubjectTo(
                Enumerable
                    .Range(1, customers)
                    .Select(c => Constraint.AtLeast($"served{c}", x => Sum(x, c * sites, sites), 1))
            )
            .SubjectTo(
                Enumerable
                    .Range(0, sites)
                    .Select(s =>
                        Constraint.AtMost($"site{s}", x => Sum(x, sites + s, customers, sites) - customers * x[s], 0)
                    )
            );
        return new(new Problem(space, e => Dot(costs, e.Point)), Least);

        double Least() => References.BestSubset(sites, Cost);
        double Cost(int[] open) =>
            open.Length == 0 ? double.NaN : open.Sum(s => opening[s]) + serving.Sum(row => open.Min(s => row[s]));
    }

    /// <summary>The least variance with a few assets held: a weight and a switch for each.</summary>
    public static DiscreteCase Portfolio(RandomSource random, int n, int held)
    {
        double[] betas = [.. Draw(random, n, 80, 120).Select(beta => beta / 100)];
        double[] variances = [.. Draw(random, n, 50, 120).Select(variance => variance / 1000)];
        const double Market = 0.03;
        SearchSpace space = new SearchSpace([.. Reals("w", n), .. Wholes("z", n)])
            .SubjectTo(
                Constraint.EqualTo("total", x => Sum(x, 0, n), 1),
                Constraint.AtMost("held", x => Sum(x, n, n), held)
            )
            .SubjectTo(Enumerable.Range(0, n).Select(i => Constraint.AtMost($"switch{i}", x => x[i] - x[n + i], 0)))
            .WithTolerance(1e-9);
        return new(new Problem(space, e => Risk(e.Point)), () => References.BestSubset(n, LeastRisk, held));

        double Risk(ReadOnlySpan<double> w)
        {
            double risk = Market * Math.Pow(Dot(betas, w), 2);
            for (int i = 0; i < n; i++)
                risk += variances[i] * w[i] * w[i];
            return risk;
        }

        // 1 / 1ᵀΣ⁻¹1 by Sherman and Morrison. With betas this alike, no weight is negative.
        double LeastRisk(int[] set)
        {
            double Moment(int power) => set.Sum(i => Math.Pow(betas[i], power) / variances[i]);
            return 1 / (Moment(0) - Market * Moment(1) * Moment(1) / (1 + Market * Moment(2)));
        }
    }

    private static int[] Chosen(ReadOnlySpan<double> switches) =>
        [.. switches.ToArray().Index().Where(pair => pair.Item == 1).Select(pair => pair.Index)];

    private static DiscreteCase Knapsack(double[] values, double[] weights, int copies = 1, double unit = 1)
    {
        int capacity = (int)(copies * weights.Sum() / 2);
        double[] inUnits = [.. weights.Select(weight => weight * unit)];

        // A quarter more, so that rounding in another unit cannot rule out a full knapsack.
        double limit = unit == 1 ? capacity : (capacity + 0.25) * unit;
        SearchSpace space = new SearchSpace(Wholes("x", values.Length, copies)).SubjectTo(
            Constraint.AtMost("weight", x => Dot(inUnits, x), limit)
        );
        return new(new Problem(space, e => Dot(values, e.Point), Goal.Maximize), () =>
            References.Knapsack(Copied(values), Copied(weights), capacity)
        );

        double[] Copied(double[] items) => [.. items.SelectMany(item => Enumerable.Repeat(item, copies))];
    }
}
