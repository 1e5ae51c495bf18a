using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>Sun and others 2023: x' = (w1·X1 + w2·X2 + w3·X3)/3, with one A and C, and weights from B = |A·C|.</summary>
internal sealed class AdaptiveMove : Move
{
    public override string Name => "adaptive";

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
            random.NextCoefficients(out T signed, out T c);
            T a = chase.StepSize.At<T>(index) * signed;
            T b = T.Abs(a * c);
            T x = chase.Wolf.At<T>(index);
            T l1 = chase.Alpha.At<T>(index);
            T l2 = chase.Beta.At<T>(index);
            T l3 = chase.Delta.At<T>(index);
            T x1 = l1 - a * T.Abs(c * l1 - x);
            T x2 = l2 - a * T.Abs(c * l2 - x);
            T x3 = l3 - a * T.Abs(c * l3 - x);
            T w2 = 3 * b / (1 + 6 * b);
            T w3 = (18 * b * b + 3 * b) / (18 * b * b + 18 * b + 1);
            return (x1 * (1.0 / 3) + w2 * x2 + w3 * x3) * (1.0 / 3);
        }
    }
}
