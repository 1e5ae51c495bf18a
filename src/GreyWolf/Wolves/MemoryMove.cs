using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>Long, Cai, Jiao and Wu 2019: x' = (X1 + X2 + X3)/3 + b1·r·(P − x) + b2·r·(xj − x).</summary>
internal sealed class MemoryMove(double b1, double b2) : Move
{
    public const double PaperB1 = 0.1;
    public const double PaperB2 = 0.9;

    public double B1 { get; } = Weight(b1, nameof(b1));

    public double B2 { get; } = Weight(b2, nameof(b2));

    public override string Name => "memory";

    internal override string Settings => (B1, B2) == (PaperB1, PaperB2) ? "" : Names.Invariant($":b1={B1}:b2={B2}");

    public override bool Equals(object? obj) => obj is MemoryMove other && other.B1 == B1 && other.B2 == B2;

    public override int GetHashCode() => HashCode.Combine(B1, B2);

    public override void Apply(Hunt hunt, Candidates moved)
    {
        Candidates wolves = hunt.Wolves;
        Candidates ownBests = hunt.Remember();
        RandomSource random = hunt.Context.Random;
        var chase = new Chase(hunt);
        for (int i = 0; i < moved.Count; i++)
        {
            chase.Aim(hunt, i);
            random.Fill(
                new Formula(chase, ownBests[i], wolves[random.NextOther(wolves.Count, i)], B1, B2),
                moved.Points.Padded(i)
            );
        }
    }

    private static double Weight(double value, string name) =>
        value is >= 0 and <= 1
            ? value
            : throw new ArgumentException(Names.Invariant($"{name} must be from 0 to 1, but is {value}."));

    private readonly ref struct Formula(Chase chase, Row ownBest, Row other, double b1, double b2) : IRandomFormula
    {
        private readonly Chase chase = chase;
        private readonly Row ownBest = ownBest;
        private readonly Row other = other;

        [MethodImpl(Lanes.Inline)]
        public T At<T>(int index, ref LaneRandom<T> random)
            where T : unmanaged, ILanes<T>
        {
            chase.Steps(index, ref random, out T x1, out T x2, out T x3);
            random.Next(out T r1, out T r2);
            T x = chase.Wolf.At<T>(index);
            return (x1 + x2 + x3) * (1.0 / 3)
                + b1 * r1 * (ownBest.At<T>(index) - x)
                + b2 * r2 * (other.At<T>(index) - x);
        }
    }
}
