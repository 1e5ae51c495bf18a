using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>x' = (w1·X1 + w2·X2 + w3·X3) / (w1 + w2 + w3), with weights that depend on the progress alone.</summary>
internal sealed class WeightedMove(string name, Func<double, (double, double, double)> weights) : Move
{
    public override string Name => name;

    public override void Apply(Hunt hunt, Candidates moved)
    {
        var (w1, w2, w3) = weights(hunt.Progress);
        double sum = w1 + w2 + w3;
        var chase = new Chase(hunt);
        for (int i = 0; i < moved.Count; i++)
        {
            chase.Aim(hunt, i);
            hunt.Context.Random.Fill(new Formula(chase, w1 / sum, w2 / sum, w3 / sum), moved.Points.Padded(i));
        }
    }

    private readonly ref struct Formula(Chase chase, double w1, double w2, double w3) : IRandomFormula
    {
        private readonly Chase chase = chase;

        [MethodImpl(Lanes.Inline)]
        public T At<T>(int index, ref LaneRandom<T> random)
            where T : unmanaged, ILanes<T>
        {
            chase.Steps(index, ref random, out T x1, out T x2, out T x3);
            return w1 * x1 + w2 * x2 + w3 * x3;
        }
    }
}
