using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>x' = 0.5·(X1 + X2 + X3)/3 + 0.5·r·(P − x), where P is the wolf's own best point (cat-igwo).</summary>
internal sealed class OwnBestMove : Move
{
    public override string Name => "own-best";

    public override void Apply(Hunt hunt, Candidates moved)
    {
        Candidates ownBests = hunt.Remember();
        var chase = new Chase(hunt);
        for (int i = 0; i < moved.Count; i++)
        {
            chase.Aim(hunt, i);
            hunt.Context.Random.Fill(new Formula(chase, ownBests[i]), moved.Points.Padded(i));
        }
    }

    private readonly ref struct Formula(Chase chase, Row ownBest) : IRandomFormula
    {
        private readonly Chase chase = chase;
        private readonly Row ownBest = ownBest;

        [MethodImpl(Lanes.Inline)]
        public T At<T>(int index, ref LaneRandom<T> random)
            where T : unmanaged, ILanes<T>
        {
            chase.Steps(index, ref random, out T x1, out T x2, out T x3);
            random.Next(out T r, out _);
            T mean = (x1 + x2 + x3) * (1.0 / 3);
            return 0.5 * mean + 0.5 * r * (ownBest.At<T>(index) - chase.Wolf.At<T>(index));
        }
    }
}
