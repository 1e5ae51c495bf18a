namespace GreyWolf.Tests;

/// <summary>Runs one stage of the default solver on the loop, by itself.</summary>
internal static class Stages
{
    public static Result Run(
        Func<UnitCube, IEnumerable<Candidates>> stage,
        Problem problem,
        int budget = 20_000,
        int? population = null
    ) =>
        Optimizer.Solve(
            problem,
            new RunOptions
            {
                Algorithm = new Alone(stage),
                Evaluations = budget,
                Population = population,
                Seed = 1,
            }
        );

    /// <summary>A problem on [−5, 5]ⁿ that starts from −3 in every variable.</summary>
    public static Problem Started(int n, Func<ReadOnlySpan<double>, double> function) =>
        new(SearchSpace.Box(n, -5, 5).WithStart([.. Enumerable.Repeat(-3.0, n)]), e => function(e.Point));

    /// <summary>A convex quadratic that is no sum of one term per variable, with its minimum of 0 at 1, 1.3, 1.6, ….</summary>
    public static double Coupled(ReadOnlySpan<double> x)
    {
        double sum = 0,
            prefix = 0;
        for (int i = 0; i < x.Length; i++)
            sum += Math.Pow(prefix += x[i] - 1 - 0.3 * (i % 10), 2);
        return sum;
    }

    private sealed record Alone(Func<UnitCube, IEnumerable<Candidates>> Stage) : CubeAlgorithm
    {
        public override string Name => "stage";

        protected override IEnumerable<Candidates> Run(UnitCube cube) => Stage(cube);
    }
}
