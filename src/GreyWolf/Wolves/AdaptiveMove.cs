using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>Sun and others 2023: x' = (w1·X1 + w2·X2 + w3·X3)/3, with one A and C, and weights from B.</summary>
/// <param name="isSigned">Whether B is A·C, as printed, or its absolute value.</param>
internal sealed class AdaptiveMove(bool isSigned) : Move
{
    public override string Name => isSigned ? "adaptive-signed" : "adaptive";

    public override void Apply(Hunt hunt, Candidates moved)
    {
        var chase = new Chase(hunt);
        for (int i = 0; i < moved.Count; i++)
        {
            chase.Aim(hunt, i);
            hunt.Context.Random.Fill(new Formula(chase, isSigned), moved.Points.Padded(i));
        }
    }

    private readonly ref struct Formula(Chase chase, bool isSigned) : IRandomFormula
    {
        private readonly Chase chase = chase;

        [MethodImpl(Lanes.Inline)]
        public T At<T>(int index, ref LaneRandom<T> random)
            where T : unmanaged, ILanes<T>
        {
            random.NextCoefficients(out T signed, out T c);
            T a = chase.StepSize.At<T>(index) * signed;
            T b = isSigned ? a * c : T.Abs(a * c);
            T x = chase.Wolf.At<T>(index);
            T l1 = chase.Alpha.At<T>(index);
            T l2 = chase.Beta.At<T>(index);
            T l3 = chase.Delta.At<T>(index);
            T x1 = l1 - a * T.Abs(c * l1 - x);
            T x2 = l2 - a * T.Abs(c * l2 - x);
            T x3 = l3 - a * T.Abs(c * l3 - x);
            T w2 = Weight(3 * b, 1 + 6 * b);
            T w3 = Weight(18 * b * b + 3 * b, 18 * b * b + 18 * b + 1);
            return (x1 * (1.0 / 3) + w2 * x2 + w3 * x3) * (1.0 / 3);
        }

        // A negative B can hit a pole, where the leader gets alpha's weight.
        [MethodImpl(Lanes.Inline)]
        private static T Weight<T>(T numerator, T denominator)
            where T : unmanaged, ILanes<T> => T.IfLess(0, T.Abs(denominator), numerator / denominator, 1.0 / 3);
    }
}
