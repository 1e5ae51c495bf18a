using GreyWolf.Nats;

namespace GreyWolf.Tests;

public class LeaseTests
{
    private static readonly (Guid Process, int Slot) First = (Guid.NewGuid(), 0),
        Second = (Guid.NewGuid(), 0);
    private readonly Leases leases = new();

    public LeaseTests()
    {
        leases.Add(1);
        leases.Add(2);
    }

    [Fact]
    public void APoint_HasOneHolder_AndCountsOnce()
    {
        Assert.Equal(
            [Answer.Go, Answer.Drop, Answer.Go],
            new[] { leases.Claim(1, First), leases.Claim(1, Second), leases.Claim(1, First) }
        );
        Assert.Equal([true, false, false], new[] { leases.Finish(1), leases.Finish(1), leases.Finish(99) });
        Assert.Equal(Answer.Drop, leases.Claim(1, Second));
    }

    [Fact]
    public void AnOutage_IsNoDeath()
    {
        leases.Claim(1, First);
        Assert.Empty(Silence(isConnected: false));
        Assert.Equal([(1, false)], Silence());
    }

    [Fact]
    public void APointThatKeepsKilling_FailsWithoutItsNeighbour()
    {
        for (int death = 1; death < Leases.MostDeaths; death++)
        {
            Assert.Equal((Answer.Go, Answer.Go), (leases.Claim(1, First), leases.Claim(2, (First.Process, 1))));
            Assert.Equal([(1, false), (2, false)], Silence());
        }

        Assert.Equal((Answer.Go, Answer.Later), (leases.Claim(1, First), leases.Claim(2, (First.Process, 1))));
        Assert.Equal([(1, true)], Silence());
        Assert.Equal(Answer.Go, leases.Claim(2, Second));
    }

    private List<(long, bool)> Silence(bool isConnected = true) =>
        [.. Enumerable.Range(0, Leases.TicksToExpire).SelectMany(_ => leases.Tick(isConnected))];
}
