namespace GreyWolf.Tests;

/// <summary>Every algorithm in the catalogue that takes one objective, so that a new one is tested without a change here.</summary>
public sealed class EveryAlgorithm()
    : TheoryData<string>(
        Algorithms.All.Where(entry => entry.Algorithm.TakesOneObjective).Select(entry => entry.Algorithm.Name)
    );

/// <summary>Every algorithm in the catalogue that takes several objectives.</summary>
public sealed class EveryFrontAlgorithm()
    : TheoryData<string>(
        Algorithms
            .All.Where(entry => entry.Algorithm.ForSeveralObjectives is not null)
            .Select(entry => entry.Algorithm.Name)
    );

/// <summary>The published grey wolf algorithms.</summary>
public sealed class EveryWolf()
    : TheoryData<string>(
        "gwo",
        "egwo",
        "hgwo",
        "scgwo",
        "msgwo",
        "fwgwo",
        "migwo",
        "magwo",
        "cat-igwo",
        "i-gwo",
        "rw-gwo"
    );
