namespace GreyWolf.Lab;

/// <summary>
/// Twelve pairs of BBOB functions of one point, in the manner of bbob-biobj (Brockhoff, Auger, Hansen and Tušar 2022).
/// The first seven are smooth or have one basin; the others are rugged.
/// </summary>
internal static class BbobPairs
{
    private static readonly (Member First, Member Second)[] Pairs =
    [
        (new(Function: 1, Instance: 2), new(Function: 1, Instance: 4)),
        (new(1, 3), new(10, 5)),
        (new(2, 7), new(8, 8)),
        (new(2, 9), new(13, 10)),
        (new(6, 11), new(14, 12)),
        (new(8, 13), new(14, 14)),
        (new(6, 2), new(13, 4)),
        (new(1, 3), new(15, 5)),
        (new(14, 7), new(17, 8)),
        (new(8, 9), new(21, 10)),
        (new(15, 11), new(20, 12)),
        (new(17, 13), new(21, 14)),
    ];

    public static BenchmarkEntry[] Entries { get; } =
    [.. Pairs.Select((pair, i) => Entry($"pair-{i + 1}", pair.First, pair.Second))];

    private static BenchmarkEntry Entry(string name, Member first, Member second)
    {
        string summary = $"{first.Title} against {second.Title}: 2 objectives";
        return new(name, FrontEntry.Suite, BbobFunctions.DefaultDimension, summary, (dimension, _, _) =>
            Create(name, first, second, dimension)
        )
        {
            IsScalable = true,
            MostVariables = BbobFunctions.MostVariables,
        };
    }

    private static Benchmark Create(string name, Member first, Member second, int dimension)
    {
        var (f1, lowest1) = BbobFunctions.Build(first.Function, dimension, first.Instance);
        var (f2, lowest2) = BbobFunctions.Build(second.Function, dimension, second.Instance);

        // Each end of the front is one function's minimum, where the other is at its worst.
        double[] nadir = [f1(second.Minimiser(dimension)), f2(first.Minimiser(dimension))];
        return FrontEntry.Create(name, SearchSpace.Box(dimension, -5, 5), Score, [lowest1, lowest2], nadir);

        void Score(Evaluation evaluation)
        {
            evaluation.Objectives[0] = f1(evaluation.Point);
            evaluation.Objectives[1] = f2(evaluation.Point);
        }
    }

    private sealed record Member(int Function, int Instance)
    {
        private const int Schwefel = 20;
        private const int Gallagher = 21;

        public string Title => BbobFunctions.Titles[Function - 1];

        /// <summary>Holds for the functions that are paired here.</summary>
        public double[] Minimiser(int dimension)
        {
            var instance = new BbobInstance(Function, dimension, Instance);
            double[] draws = BbobRandom.Uniform(dimension * (Function == Gallagher ? 101 : 1), instance.Seed);
            return Function switch
            {
                Schwefel => [.. draws.Select(u => (u < 0.5 ? -0.5 : 0.5) * BbobShapes.SchwefelMinimiser)],
                Gallagher => [.. draws.Take(dimension).Select(u => 0.8 * (10 * u - 5))],
                _ => instance.Minimiser,
            };
        }
    }
}
