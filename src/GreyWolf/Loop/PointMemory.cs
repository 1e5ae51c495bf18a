using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// The outcomes of a run's latest points, by a 64-bit hash, so that a point takes the same room in any dimension.
/// Each has an ordinal, and the oldest are forgotten first.
/// </summary>
internal sealed class PointMemory
{
    private const int MostPoints = 1 << 21;
    private const int MostNumbers = 1 << 23;

    // A run that gets this far has a cheap objective, and with a continuous variable it repeats too few points to pay for a memory.
    private const int LongestContinuousRun = 1 << 18;
    private const int MostRoomAtFirst = 1 << 15;

    private const ulong Golden = 0x9E3779B97F4A7C15;
    private const ulong RootOfTwo = 0x6A09E667F3BCC909;

    private readonly Dictionary<ulong, long> ordinals;
    private readonly int constraintCount;
    private readonly int objectiveCount;
    private readonly int detailCount;
    private readonly int capacity;
    private ulong[] keys;
    private Score[] scores;
    private double[] details;

    public PointMemory(SearchSpace space, long budget)
    {
        constraintCount = space.Constraints.Count;
        objectiveCount = space.Objectives.Count;
        detailCount = 2 * constraintCount + objectiveCount;
        bool isContinuous = space.Variables.Any(variable => variable.Levels == 0 && variable.Lower < variable.Upper);
        Lifetime = isContinuous ? LongestContinuousRun : long.MaxValue;
        long wanted = Math.Min(budget, MostPoints);
        capacity = (int)Math.Clamp(MostNumbers / (detailCount + 1), 1, wanted);
        int room = Math.Min(capacity, Math.Max(1, MostRoomAtFirst / (constraintCount + 1)));
        ordinals = new(room);
        keys = new ulong[room];
        scores = new Score[room];
        details = new double[room * detailCount];
    }

    /// <summary>The evaluations for which it is worth using.</summary>
    public long Lifetime { get; }

    /// <summary>How many points were ever added, which is the next one's ordinal.</summary>
    public long Added { get; private set; }

    /// <summary>How many different points it holds.</summary>
    public int Count => ordinals.Count;

    /// <summary>Folded 128-bit products of neighbouring values, each pair under a salt of its own.</summary>
    [MethodImpl(Lanes.Hot)]
    public static ulong KeyOf(ReadOnlySpan<double> point)
    {
        ulong sum = 0;
        ulong salt = Golden;
        int i = 0;
        for (; i + 1 < point.Length; i += 2, salt += Golden)
            sum += Fold(Bits(point[i]) ^ salt, Bits(point[i + 1]) ^ (salt + RootOfTwo));
        if (i < point.Length)
            sum += Fold(Bits(point[i]) ^ salt, RootOfTwo);
        return sum;
    }

    public bool Contains(ulong key) => ordinals.ContainsKey(key);

    /// <summary>The ordinal of a point. A new one is added, and its outcome is still to be written.</summary>
    public long FindOrAdd(ulong key)
    {
        ref long ordinal = ref CollectionsMarshal.GetValueRefOrAddDefault(ordinals, key, out bool isKnown);
        if (isKnown)
            return ordinal;

        ordinal = Added;
        int slot = Slot(Added);
        if (Added >= capacity)
            ordinals.Remove(keys[slot]);
        else if (slot == keys.Length)
            Grow();
        keys[slot] = key;
        scores[slot] = new Score(double.NaN, 0);
        return Added++;
    }

    public bool IsUnscored(long ordinal) => double.IsNaN(ScoreAt(ordinal).Value);

    public ref Score ScoreAt(long ordinal) => ref scores[Slot(ordinal)];

    public Span<double> ExcessesAt(long ordinal) => details.AsSpan(Slot(ordinal) * detailCount, constraintCount);

    public Span<double> SizesAt(long ordinal) =>
        details.AsSpan(Slot(ordinal) * detailCount + constraintCount, constraintCount);

    public Span<double> ObjectivesAt(long ordinal) =>
        details.AsSpan(Slot(ordinal) * detailCount + 2 * constraintCount, objectiveCount);

    // Adding 0 makes −0 and 0 one point. Whole numbers differ only in their high bits, so those are spread downward.
    [MethodImpl(Lanes.Inline)]
    private static ulong Bits(double value)
    {
        ulong bits = BitConverter.DoubleToUInt64Bits(value + 0.0);
        return bits ^ (bits >> 37);
    }

    [MethodImpl(Lanes.Inline)]
    private static ulong Fold(ulong left, ulong right) => Math.BigMul(left, right, out ulong low) ^ low;

    private int Slot(long ordinal) => (int)(ordinal < capacity ? ordinal : ordinal % capacity);

    private void Grow()
    {
        int room = (int)Math.Min(capacity, 2L * keys.Length);
        Array.Resize(ref keys, room);
        Array.Resize(ref scores, room);
        Array.Resize(ref details, room * detailCount);
    }
}
