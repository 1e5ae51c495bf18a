using System.Numerics;
using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>A run's random numbers: a function of the seed alone, on every platform. Not thread-safe.</summary>
public sealed class RandomSource
{
    private const ulong Golden = 0x9E3779B97F4A7C15;
    private ulong s0;
    private ulong s1;
    private ulong s2;
    private ulong s3;
    private Matrix? laneState;

    /// <summary>Starts the stream of a seed.</summary>
    public RandomSource(long seed)
    {
        s0 = Mix(seed, 1);
        s1 = Mix(seed, 2);
        s2 = Mix(seed, 3);
        s3 = Mix(seed, 4);
    }

    /// <summary>The eight streams that kernels draw from, seeded from this one on first use.</summary>
    internal Span<double> LaneState => (laneState ?? SeedLanes()).Padded(0);

    /// <summary>A uniform number in [0, 1).</summary>
    public double NextDouble() => (long)(NextBits() >> 11) * (1.0 / (1L << 53));

    /// <summary>A uniform whole number from 0 to <paramref name="count"/> − 1.</summary>
    public int NextIndex(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        return (int)Math.BigMul(NextBits(), (ulong)count, out _);
    }

    /// <summary>A standard normal number.</summary>
    public double NextNormal() => Math.Sqrt(-2 * Math.Log(1 - NextDouble())) * Math.Cos(Math.Tau * NextDouble());

    /// <summary>A seed for the part of a larger job that <paramref name="key"/> numbers, small enough for any language.</summary>
    public static int Derive(long seed, long key) => (int)(Mix((long)Mix(seed, 0), key) >> 33);

    /// <summary>An index other than <paramref name="excluded"/>.</summary>
    internal int NextOther(int count, int excluded)
    {
        int index = NextIndex(count - 1);
        return index < excluded ? index : index + 1;
    }

    /// <summary>A uniform number in (0, 1), for maps that stick at 0.</summary>
    public double NextOpen() => ((long)(NextBits() >> 12) + 0.5) * (1.0 / (1L << 52));

    /// <summary>destination[i] = formula(i), over a padded row.</summary>
    [MethodImpl(Lanes.Inline)]
    internal void Fill<TFormula>(TFormula formula, Span<double> destination)
        where TFormula : IRandomFormula, allows ref struct
    {
        var kernel = new FillKernel<TFormula>(formula, LaneState, destination);
        Lanes.Run(ref kernel);
    }

    /// <summary>Standard normal numbers, over a padded row.</summary>
    internal void FillNormal(Span<double> destination) => Fill(default(Normal), destination);

    // SplitMix64.
    private static ulong Mix(long seed, long key)
    {
        ulong z = (ulong)seed + (ulong)key * Golden;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    // xoshiro256++.
    private ulong NextBits()
    {
        ulong result = BitOperations.RotateLeft(s0 + s3, 23) + s0;
        ulong shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = BitOperations.RotateLeft(s3, 45);
        return result;
    }

    private Matrix SeedLanes()
    {
        laneState = new Matrix(1, 4 * Lanes.Width);
        foreach (ref double word in laneState[0])
            word = BitConverter.UInt64BitsToDouble(NextBits());
        return laneState;
    }

    private readonly struct Normal : IRandomFormula
    {
        [MethodImpl(Lanes.Inline)]
        public T At<T>(int index, ref LaneRandom<T> random)
            where T : unmanaged, ILanes<T> => random.NextNormal();
    }

    private readonly ref struct FillKernel<TFormula>(TFormula formula, Row state, Span<double> destination) : IKernel
        where TFormula : IRandomFormula, allows ref struct
    {
        private readonly TFormula formula = formula;
        private readonly Row state = state;
        private readonly Row destination = destination;
        private readonly int length = destination.Length;

        [MethodImpl(Lanes.Hot)]
        public void Run<T>(int lane)
            where T : unmanaged, ILanes<T>
        {
            var random = new LaneRandom<T>(state, lane);
            TFormula local = formula;
            Row output = destination;
            int end = length;
            for (int i = lane; i < end; i += Lanes.Width)
                output.Set(i, local.At(i, ref random));
            random.Save(state, lane);
        }
    }
}

/// <summary>A per-coordinate formula that draws its own random numbers, so that draw and move are one pass.</summary>
internal interface IRandomFormula
{
    T At<T>(int index, ref LaneRandom<T> random)
        where T : unmanaged, ILanes<T>;
}
