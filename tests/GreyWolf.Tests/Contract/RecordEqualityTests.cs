using GreyWolf.Lab;
using GreyWolf.Reservoir;

namespace GreyWolf.Tests;

public class RecordEqualityTests
{
    [Fact]
    public void NetworkSettings_CompareTheirScales() =>
        ComparesByValue(x => new NetworkSettings { InputScales = [1, x] });

    [Fact]
    public void NetworkSettings_WithTheDefaultScaleGiven_EqualTheDefault() =>
        Assert.Equal(new NetworkSettings(), new NetworkSettings { InputScales = [1] });

    [Fact]
    public void Signals_CompareTheirValues() => ComparesByValue(x => new Signal("load", [1, x]));

    [Fact]
    public void Algorithms_CompareTheSettingsOfTheirMoves()
    {
        ComparesByValue(x => Algorithms.Egwo with { Move = Move.Memory(b1: x) });
        ComparesByValue(x => Algorithms.Msgwo with { Move = Move.Strategies(broad: x) });
    }

    [Fact]
    public void Comparisons_CompareTheirLists()
    {
        Benchmark sphere = Benchmarks.Create("sphere");

        ComparesByValue(x => new Comparison
        {
            Algorithms = [Algorithms.Gwo],
            Problems = [sphere with { BestKnown = x }],
        });
        ComparesByValue(x => new Comparison
        {
            Algorithms = [Algorithms.Gwo with { Move = Move.Memory(x) }],
            Problems = [sphere],
        });
    }

    private static void ComparesByValue<T>(Func<double, T> create)
        where T : class
    {
        Assert.True(create(0.5).Equals(create(0.5)));
        Assert.Equal(create(0.5).GetHashCode(), create(0.5).GetHashCode());
        Assert.False(create(0.5).Equals(create(0.25)));
    }
}
