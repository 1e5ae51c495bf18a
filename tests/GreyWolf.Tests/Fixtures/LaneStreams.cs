namespace GreyWolf.Tests;

/// <summary>A plain twin of the eight xoshiro256+ streams, from their published definition. Coordinate j draws from stream j mod 8.</summary>
internal sealed class LaneStreams
{
    private readonly ulong[][] streams;

    public LaneStreams(RandomSource source)
    {
        ulong[] words = [.. source.LaneState.ToArray().Select(BitConverter.DoubleToUInt64Bits)];
        streams =
        [
            .. Enumerable
                .Range(0, 8)
                .Select(lane => new[] { words[lane], words[8 + lane], words[16 + lane], words[24 + lane] }),
        ];
    }

    public (double First, double Second) Next(int coordinate)
    {
        ulong[] s = streams[coordinate % 8];
        ulong result = s[0] + s[3],
            shifted = s[1] << 17;
        s[2] ^= s[0];
        s[3] ^= s[1];
        s[1] ^= s[2];
        s[0] ^= s[3];
        s[2] ^= shifted;
        s[3] = ulong.RotateLeft(s[3], 45);
        return ((result >> 32) / 4294967296.0, (uint)result / 4294967296.0);
    }

    public double NextNormal(int coordinate)
    {
        var (radius, angle) = Next(coordinate);
        return Math.Sqrt(-2 * Math.Log(1 - radius)) * Math.Cos(Math.Tau * angle);
    }
}
