namespace GreyWolf.Lab;

/// <summary>Makes the entries of the suite <c>fronts</c>, whose objectives f1, f2, … are all minimised.</summary>
internal static class FrontEntry
{
    public const string Suite = "fronts";

    /// <summary>A problem of one size.</summary>
    public static BenchmarkEntry Of(
        string name,
        string subject,
        SearchSpace space,
        ObjectivesFunction objectives,
        double[] ideal,
        double[] nadir
    )
    {
        string summary = $"{subject}: {ideal.Length} objectives";
        if (space.Constraints.Count > 0)
            summary += $", {space.Constraints.Count} constraints";
        return new(name, Suite, space.Dimension, summary, (_, _, _) => Create(name, space, objectives, ideal, nadir));
    }

    public static Benchmark Create(
        string name,
        SearchSpace space,
        ObjectivesFunction objectives,
        double[] ideal,
        double[] nadir
    )
    {
        IEnumerable<Criterion> criteria = ideal.Select((_, j) => Criterion.Minimize($"f{j + 1}"));
        return new Benchmark(name, Problem.OfSeveral(space.WithObjectives(criteria), objectives))
        {
            Ideal = [.. ideal],
            Nadir = [.. nadir],
        };
    }

    /// <summary>Real variables x1, x2, ….</summary>
    public static Variable[] Reals(params IEnumerable<(double Min, double Max)> ranges) =>
        [.. ranges.Select((range, i) => Variable.Real($"x{i + 1}", range.Min, range.Max))];
}
