using GreyWolf.Lab;

namespace GreyWolf.Tests;

/// <summary>A constrained problem in other units: each real variable and each inequality has a factor of its own.</summary>
internal static class RescaledProblems
{
    private const int MostDecades = 9;

    public static Problem Of(Benchmark benchmark, int seed)
    {
        var random = new RandomSource(seed);
        Problem plain = benchmark.Problem;
        SearchSpace space = plain.Space;
        double[] units = [.. space.Variables.Select(variable => variable.Kind == VariableKind.Real ? Factor() : 1)];

        // An equality keeps its unit, in which its tolerance is stated.
        double[] factors = [.. space.Constraints.Select(constraint => constraint.IsEquality ? 1 : Factor())];
        var rescaled = new SearchSpace(space.Variables.Zip(units, Rescale)).SubjectTo(space.Constraints);
        return new Problem(space.StatesTolerance ? rescaled.WithTolerance(space.Tolerance) : rescaled, Objective);

        double Factor() => Math.Pow(10, MostDecades * (2 * random.NextDouble() - 1));

        double Objective(Evaluation evaluation)
        {
            double[] point = evaluation.Point.ToArray();
            for (int i = 0; i < point.Length; i++)
                point[i] = Math.Clamp(point[i] / units[i], space.Variables[i].Min, space.Variables[i].Max);

            double value = plain.Objective(new Evaluation(point, evaluation.Constraints, 1, 0, 0, default));
            for (int j = 0; j < factors.Length; j++)
                evaluation.Constraints[j] *= factors[j];
            return value;
        }
    }

    private static Variable Rescale(Variable variable, double unit) =>
        unit == 1 ? variable : Variable.Real(variable.Name, variable.Min * unit, variable.Max * unit);
}
