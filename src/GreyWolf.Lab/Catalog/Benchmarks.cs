using static GreyWolf.Names;

namespace GreyWolf.Lab;

/// <summary>The built-in test problems.</summary>
public static class Benchmarks
{
    /// <summary>Every built-in problem, in the order of its suite.</summary>
    public static IReadOnlyList<BenchmarkEntry> All { get; } =
    [
        .. ScalableFunctions.Entries,
        .. FixedFunctions.Entries,
        .. EngineeringProblems.Entries,
        .. BbobFunctions.Entries,
        .. DesignFronts.Entries,
        .. BbobPairs.Entries,
        .. SyntheticFronts.Entries,
    ];

    /// <summary>The names of the problems in a suite: classic, engineering, bbob or fronts.</summary>
    /// <exception cref="ArgumentException">There is no such suite.</exception>
    public static IReadOnlyList<string> Suite(string name) =>
        Pick(
            "suite",
            name,
            All.GroupBy(entry => entry.Suite, entry => entry.Name).Select(suite => (suite.Key, suite.ToArray()))
        );

    /// <summary>Builds a problem by name.</summary>
    /// <param name="name">A name from one of the suites.</param>
    /// <param name="dimension">The number of variables, where it can be chosen: by default 30, and 10 for BBOB and its pairs.</param>
    /// <param name="instance">The instance of a BBOB function, by default 1.</param>
    /// <param name="shift">A seed that moves a scalable classic function's minimum within the middle 60 % of its box.</param>
    /// <exception cref="ArgumentException">The name is not known, or the problem does not take one of the arguments.</exception>
    public static Benchmark Create(string name, int? dimension = null, int? instance = null, long? shift = null)
    {
        BenchmarkEntry entry = Find(name);
        if (dimension is { } asked && asked != entry.Dimension && !entry.IsScalable)
            throw new ArgumentException(
                Invariant($"{entry.Name} has exactly {entry.Dimension} variables, not {asked}.")
            );
        if (dimension < 2 || dimension > entry.MostVariables)
            throw new ArgumentException(
                Invariant(
                    $"{entry.Name} needs a dimension from 2 to {entry.MostVariables:N0}, but was given {dimension}."
                )
            );
        if (instance is not null && !entry.HasInstances)
            throw new ArgumentException($"{entry.Name} has no instances; only the BBOB functions do.");
        if (instance < 1)
            throw new ArgumentException(Invariant($"Instances count from 1, but {instance} was given."));
        if (shift is not null && !entry.CanShift)
            throw new ArgumentException(
                $"{entry.Name} cannot be shifted; only the scalable classic functions with a central minimum can."
            );
        return entry.Create(dimension ?? entry.Dimension, instance ?? 1, shift);
    }

    /// <summary>The built-in problem of a name, in any letter case.</summary>
    internal static BenchmarkEntry Find(string name) =>
        Pick("built-in problem", name, All.Select(entry => (entry.Name, entry)));
}
