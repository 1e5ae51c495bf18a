using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>One wolf, its leaders and its step sizes: what every move starts from.</summary>
internal ref struct Chase
{
    public readonly Row Alpha;
    public readonly Row Beta;
    public readonly Row Delta;
    public Row Wolf;
    public Row StepSize;

    [MethodImpl(Lanes.Inline)]
    public Chase(Hunt hunt)
    {
        Matrix leaders = hunt.Leaders.Points;
        Alpha = leaders[0];
        Beta = leaders[1];
        Delta = leaders[2];
    }

    [MethodImpl(Lanes.Inline)]
    public void Aim(Hunt hunt, int wolf)
    {
        Wolf = hunt.Wolves.Points[wolf];
        StepSize = hunt.NextStepSizes();
    }

    /// <summary>X = L − A·|C·L − x|, with A = a·(2r − 1) and C = 2r.</summary>
    [MethodImpl(Lanes.Inline)]
    public readonly T Toward<T>(Row leader, int index, ref LaneRandom<T> random, out T a)
        where T : unmanaged, ILanes<T> => Toward(leader, index, random.NextBits(), out a);

    [MethodImpl(Lanes.Inline)]
    public readonly void Steps<T>(int index, ref LaneRandom<T> random, out T x1, out T x2, out T x3)
        where T : unmanaged, ILanes<T>
    {
        // Each draw waits for the last, so they go first and the arithmetic fills the gaps.
        T first = random.NextBits();
        T second = random.NextBits();
        T third = random.NextBits();
        x1 = Toward(Alpha, index, first, out _);
        x2 = Toward(Beta, index, second, out _);
        x3 = Toward(Delta, index, third, out _);
    }

    [MethodImpl(Lanes.Inline)]
    private readonly T Toward<T>(Row leader, int index, T draw, out T a)
        where T : unmanaged, ILanes<T>
    {
        LaneRandom<T>.Coefficients(draw, out T signed, out T c);
        a = StepSize.At<T>(index) * signed;
        T l = leader.At<T>(index);
        return l - a * T.Abs(c * l - Wolf.At<T>(index));
    }
}
