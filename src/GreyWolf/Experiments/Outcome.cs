using static GreyWolf.Names;

namespace GreyWolf;

/// <summary>A checked <see cref="Measurement"/>, or an evaluation of the journal.</summary>
/// <param name="Solution">The settings, with the values and every constraint's excess.</param>
/// <param name="Outputs">The readings behind the values, if they are known.</param>
/// <param name="Failure">Why it failed, if that is known.</param>
internal sealed record Outcome(Solution Solution, IReadOnlyDictionary<string, double> Outputs, string? Failure)
{
    // Rounded to fewer digits than this, a reading cannot be told from another one.
    private const int LeastDigitsKept = 3;

    /// <summary>Its place among the journal's evaluation lines; 0 until it has one.</summary>
    public long Place { get; init; }

    /// <summary>The number under which it was asked for.</summary>
    public long? Answers { get; init; }

    public double[] Point => Solution.Point;

    public IReadOnlyList<double> Values => Solution.Objectives.Count > 0 ? Solution.Objectives : [Solution.Value];

    /// <exception cref="ArgumentException">It does not fit the space.</exception>
    public static Outcome Of(Measurement measurement, SearchSpace space)
    {
        double[] point = space.Legal([.. measurement.Point]);
        double[] values = [.. measurement.Values];
        int objectives = space.Objectives.Count;
        if (!measurement.Outputs.Values.All(double.IsFinite))
            throw new ArgumentException("An output is not a finite number.");
        if (values.Length > 0)
            RequireCount("values", values.Length, Math.Max(1, objectives));
        if (measurement.Failure is not null || values.Length == 0 || !values.All(double.IsFinite))
        {
            var failed = new Solution(space, point, double.NaN, [], [])
            {
                Objectives = [.. Enumerable.Repeat(double.NaN, objectives)],
            };
            return new(failed, measurement.Outputs, measurement.Failure);
        }

        RequireCount("reported constraints", measurement.Constraints.Count, space.ReportedCount);
        if (measurement.Sizes.Count > 0)
            RequireCount("sizes", measurement.Sizes.Count, space.ReportedCount);
        var excesses = new double[space.Constraints.Count];
        var sizes = new double[space.Constraints.Count];
        space.Measure(point, [.. measurement.Constraints], excesses);
        space.MeasureSizes(point, [.. measurement.Sizes], sizes);
        var solution = new Solution(space, point, values[0], excesses, sizes)
        {
            Objectives = objectives > 0 ? values : [],
        };
        return new(solution, measurement.Outputs, Failure: null);
    }

    public bool ReadsAs(Outcome earlier) => Readings(earlier).All(pair => Rounding.AreEqual(pair.Own, pair.Earlier));

    public bool ReadsAsRounded(Outcome earlier) =>
        Readings(earlier)
            .All(pair =>
                Rounding.AreEqual(pair.Own, pair.Earlier)
                || (
                    Rounding.CouldGive(pair.Earlier, pair.Own)
                    && Rounding.KeepsDigits(pair.Earlier, pair.Own, LeastDigitsKept)
                )
            );

    /// <summary>The readings in words.</summary>
    public string Describe()
    {
        if (Outputs.Count > 0)
            return string.Join(", ", Outputs.Select(output => Invariant($"{output.Key} = {output.Value}")));
        return Solution.HasValue ? string.Join(", ", Values.Select(value => Invariant($"{value}"))) : "a failure";
    }

    private static void RequireCount(string things, int given, int needed)
    {
        if (given != needed)
            throw new ArgumentException(Invariant($"It has {given} {things}, but the problem has {needed}."));
    }

    private IEnumerable<(double Own, double Earlier)> Readings(Outcome earlier)
    {
        string[] shared = [.. Outputs.Keys.Where(earlier.Outputs.ContainsKey)];
        return shared.Length > 0
            ? shared.Select(name => (Outputs[name], earlier.Outputs[name]))
            : Values.Concat(Solution.Constraints).Zip(earlier.Values.Concat(earlier.Solution.Constraints));
    }
}
