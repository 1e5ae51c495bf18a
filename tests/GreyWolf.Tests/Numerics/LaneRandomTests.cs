using GreyWolf.Numerics;

namespace GreyWolf.Tests;

public class LaneRandomTests
{
    private const int Rounds = 50;

    [Fact]
    public void Draws_MatchXoshiro_WithTheSameBitsAtEveryWidth()
    {
        double[] draws = Draw<LanesScalar>();
        Expect.SameBits(draws, Draw<LanesVector>());
        Expect.SameBits(draws, Draw<Lanes512>());

        var streams = new LaneStreams(new RandomSource(9));
        for (int i = 0; i < 8 * Rounds; i++)
        {
            int at = 40 * (i / 8) + i % 8;
            Assert.Equal(streams.Next(i), (draws[at], draws[at + 8]));
            var (r1, r2) = streams.Next(i);
            Assert.Equal((2 * r1 - 1, 2 * r2), (draws[at + 16], draws[at + 24]));
            Expect.Close(streams.NextNormal(i), draws[at + 32], 1e-11);
        }
    }

    private static double[] Draw<T>()
        where T : unmanaged, ILanes<T>
    {
        Span<double> state = new RandomSource(9).LaneState;
        var draws = new double[40 * Rounds];
        for (int at = 0; at < draws.Length; at += 40)
        {
            for (int lane = 0; lane < 8; lane += T.Count)
            {
                var random = new LaneRandom<T>(state, lane);
                random.Next(out T first, out T second);
                random.NextCoefficients(out T signed, out T doubled);
                T[] values = [first, second, signed, doubled, random.NextNormal()];
                for (int k = 0; k < values.Length; k++)
                    T.Store(values[k], ref draws[0], at + 8 * k + lane);
                random.Save(state, lane);
            }
        }
        return draws;
    }
}
