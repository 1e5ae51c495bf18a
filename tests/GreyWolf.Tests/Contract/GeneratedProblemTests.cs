namespace GreyWolf.Tests;

/// <summary>Awkward spaces, objectives and options in combinations that nobody would write by hand.</summary>
public class GeneratedProblemTests
{
    [Theory, ClassData<EveryAlgorithm>]
    public void AnyProblem_GetsLegalPoints_UntilTheBudgetOrTheSpaceRunsOut(string name)
    {
        for (int seed = 0; seed < 100; seed++)
        {
            var random = new RandomSource(seed);
            T Any<T>(params T[] options) => options[random.NextIndex(options.Length)];
            int kinds = Any(3, 8);
            var space = new SearchSpace(
                Enumerable
                    .Range(0, Any(1, 2, 3, 7, 12))
                    .Select(i => AnyVariable($"x{i}", random.NextIndex(kinds), Any(1e-300, 1e-9, 1, 1e9, 1e300)))
            );
            Func<ReadOnlySpan<double>, double> AnyFunction() =>
                Shape(random.NextIndex(9), Any(1e-310, 1e-20, 1, -1, 1e20, 1e305), space);
            space = space
                .SubjectTo(
                    Enumerable
                        .Range(0, Any(0, 0, 1, 4))
                        .Select(j =>
                            Any(true, false)
                                ? Constraint.AtMost($"g{j}", AnyFunction(), 0.3)
                                : Constraint.EqualTo($"h{j}", AnyFunction(), 0.3)
                        )
                )
                .WithTolerance(Any(0, 1e-4));
            var options = new RunOptions
            {
                Algorithm = Algorithms.Parse(name),
                Evaluations = Any(7, 150, 2000),
                Population = Any<int?>(null, null, 3, 50),
                Seed = seed,
            };
            Func<ReadOnlySpan<double>, double> objective = AnyFunction();

            Result result = Optimizer.Minimize(
                x =>
                    x.SequenceEqual(space.Legal(x))
                        ? objective(x)
                        : throw new InvalidOperationException("Off the grid."),
                space,
                options
            );

            if (result.Stop is StopReason.Exhausted or StopReason.Finished)
                Assert.InRange(result.Evaluations - CountPoints(space), 0, 2);
            else
                Assert.Equal((seed, options.Evaluations, StopReason.Budget), (seed, result.Evaluations, result.Stop));
        }
    }

    private static double CountPoints(SearchSpace space) => space.Variables.Aggregate(1.0, (count, variable) => count
            * variable switch
            {
                { Levels: > 0 } => variable.Levels,
                _ when variable.Min == variable.Max => 1,
                _ when Math.BitIncrement(variable.Min) == variable.Max => 2,
                _ => double.PositiveInfinity,
            });

    private static Variable AnyVariable(string name, int kind, double size) =>
        kind switch
        {
            0 => Variable.Real(name, -size, 2 * size),
            1 => Variable.Real(name, size, Math.BitIncrement(size)),
            2 => Variable.Log(name, size, 1e5 * size),
            3 => Variable.Real(name, size, size),
            4 => Variable.Integer(name, 0, size > 1 ? 100_000_000_000_000 : 1),
            5 => Variable.Stepped(name, size, 3 * size, size / 7),
            6 => Variable.Stepped(name, -0.35, 1e6, 0.001),
            _ => Variable.Choice(name, "a", "b", "c"),
        };

    private static Func<ReadOnlySpan<double>, double> Shape(int kind, double factor, SearchSpace space) =>
        x =>
        {
            double sum = 0;
            for (int i = 0; i < x.Length; i++)
                sum += (i + 1) * x[i] / Math.Max(1e-300, space.Variables[i].Max);
            return factor
                * kind switch
                {
                    0 => sum,
                    1 => (sum - 1) * (sum - 1),
                    2 => Math.Floor(sum),
                    3 => Math.Sqrt(sum - 1),
                    4 => 1 / (sum - 1),
                    5 => Math.Exp(300 * sum),
                    6 => Math.Sin(1e6 * sum),
                    7 => Math.Abs(sum - 0.5),
                    _ => 1,
                };
        };
}
