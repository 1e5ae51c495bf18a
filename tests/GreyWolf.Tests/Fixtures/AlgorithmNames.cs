namespace GreyWolf.Tests;

/// <summary>Every algorithm in the catalogue, so that a new one is tested without a change here.</summary>
public sealed class EveryAlgorithm() : TheoryData<string>(Algorithms.All.Select(entry => entry.Algorithm.Name));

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
