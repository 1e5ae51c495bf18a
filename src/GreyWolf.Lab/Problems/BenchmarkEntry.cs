namespace GreyWolf.Lab;

/// <summary>A built-in problem before its dimension, instance and shift are chosen.</summary>
internal sealed record BenchmarkEntry(
    string Name,
    string Suite,
    int Dimension,
    string Summary,
    Func<int, int, long?, Benchmark> Create
)
{
    public bool IsScalable { get; init; }

    public bool CanShift { get; init; }

    public bool HasInstances { get; init; }

    public int MostVariables { get; init; } = Limits.Variables;
}
