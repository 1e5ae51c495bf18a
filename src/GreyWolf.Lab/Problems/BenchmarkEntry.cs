namespace GreyWolf.Lab;

/// <summary>A built-in problem before its dimension, instance and shift are chosen.</summary>
public sealed class BenchmarkEntry
{
    internal BenchmarkEntry(
        string name,
        string suite,
        int dimension,
        string summary,
        Func<int, int, long?, Benchmark> create
    )
    {
        Name = name;
        Suite = suite;
        Dimension = dimension;
        Summary = summary;
        Create = create;
    }

    /// <summary>The name that <see cref="Benchmarks.Create"/> takes.</summary>
    public string Name { get; }

    /// <summary>The suite that it belongs to.</summary>
    public string Suite { get; }

    /// <summary>The number of variables, unless another is chosen.</summary>
    public int Dimension { get; }

    /// <summary>What it is, in one line.</summary>
    public string Summary { get; }

    internal Func<int, int, long?, Benchmark> Create { get; }

    /// <summary>Whether its dimension can be chosen.</summary>
    public bool IsScalable { get; internal init; }

    /// <summary>Whether its minimum can be moved.</summary>
    public bool CanShift { get; internal init; }

    /// <summary>Whether it has numbered instances.</summary>
    public bool HasInstances { get; internal init; }

    /// <summary>The largest dimension that can be chosen.</summary>
    internal int MostVariables { get; init; } = Limits.Variables;
}
