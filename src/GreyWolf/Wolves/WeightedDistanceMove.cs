using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>x' = (w1·X1 + w2·X2 + w3·X3) / (w1 + w2 + w3), with wk = Ak·Ck (magwo).</summary>
/// <remarks>The weights keep their signs, so their sum comes near 0 and throws wolves to the walls.</remarks>
internal sealed class WeightedDistanceMove : Move
{
    public override string Name => "weighted-distance";

    public override void Apply(Hunt hunt, Candidates moved)
    {
        var chase = new Chase(hunt);
        for (int i = 0; i < moved.Count; i++)
        {
            chase.Aim(hunt, i);
            hunt.Context.Random.Fill(new Formula(chase), moved.Points.Padded(i));
        }
    }

    private readonly ref struct Formula(Chase chase) : IRandomFormula
    {
        private readonly Chase chase = chase;

        [MethodImpl(Lanes.Inline)]
        public T At<T>(int index, ref LaneRandom<T> random)
            where T : unmanaged, ILanes<T>
        {
            T x1 = Step(chase.Alpha, index, ref random, out T w1);
            T x2 = Step(chase.Beta, index, ref random, out T w2);
            T x3 = Step(chase.Delta, index, ref random, out T w3);
            T total = w1 + w2 + w3;
            return T.IfLess(0, T.Abs(total), (w1 * x1 + w2 * x2 + w3 * x3) / total, (x1 + x2 + x3) * (1.0 / 3));
        }

        [MethodImpl(Lanes.Inline)]
        private T Step<T>(Row leader, int index, ref LaneRandom<T> random, out T weight)
            where T : unmanaged, ILanes<T>
        {
            random.NextCoefficients(out T signed, out T c);
            T a = chase.StepSize.At<T>(index) * signed;
            T l = leader.At<T>(index);
            weight = a * c;
            return l - a * T.Abs(c * l - chase.Wolf.At<T>(index));
        }
    }
}
