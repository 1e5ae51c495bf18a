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
        where T : unmanaged, ILanes<T>
    {
        random.NextCoefficients(out T signed, out T c);
        a = StepSize.At<T>(index) * signed;
        T l = leader.At<T>(index);
        return l - a * T.Abs(c * l - Wolf.At<T>(index));
    }

    [MethodImpl(Lanes.Inline)]
    public readonly void Steps<T>(int index, ref LaneRandom<T> random, out T x1, out T x2, out T x3)
        where T : unmanaged, ILanes<T>
    {
        x1 = Toward(Alpha, index, ref random, out _);
        x2 = Toward(Beta, index, ref random, out _);
        x3 = Toward(Delta, index, ref random, out _);
    }
}
