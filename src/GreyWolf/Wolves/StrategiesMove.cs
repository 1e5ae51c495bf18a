using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>Qin, Wang, Fu, Sui and He: a roulette of three strategies. X4 is a step toward another wolf.</summary>
internal sealed class StrategiesMove : Move
{
    public StrategiesMove(double broad, double elite, double coordinated)
    {
        Broad = broad;
        Elite = elite;
        Coordinated = coordinated;
        double total = broad + elite + coordinated;
        if (!(broad >= 0 && elite >= 0 && coordinated >= 0 && total > 0 && double.IsFinite(total)))
            throw new ArgumentException("The shares broad, elite and coordinated must be 0 or more, and not all 0.");
    }

    public double Broad { get; }

    public double Elite { get; }

    public double Coordinated { get; }

    public override string Name => "strategies";

    internal override string Settings =>
        Broad == Elite && Elite == Coordinated
            ? ""
            : Names.Invariant($":broad={Broad}:elite={Elite}:coordinated={Coordinated}");

    public override bool Equals(object? obj) =>
        obj is StrategiesMove other && (other.Broad, other.Elite, other.Coordinated) == (Broad, Elite, Coordinated);

    public override int GetHashCode() => HashCode.Combine(Broad, Elite, Coordinated);

    public override void Apply(Hunt hunt, Candidates moved)
    {
        RandomSource random = hunt.Context.Random;
        var chase = new Chase(hunt);
        for (int i = 0; i < moved.Count; i++)
        {
            chase.Aim(hunt, i);
            double spin = random.NextDouble() * (Broad + Elite + Coordinated);
            Row other = hunt.Wolves[random.NextOther(moved.Count, i)];
            Span<double> destination = moved.Points.Padded(i);
            if (spin < Broad)
                random.Fill(new BroadLearning(chase, other), destination);
            else if (spin < Broad + Elite)
                random.Fill(new EliteLearning(chase), destination);
            else
                random.Fill(new CoordinatedLearning(chase, other), destination);
        }
    }

    // x' = (X1 + X2 + X3 + X4)/4
    private readonly ref struct BroadLearning(Chase chase, Row other) : IRandomFormula
    {
        private readonly Chase chase = chase;
        private readonly Row other = other;

        [MethodImpl(Lanes.Inline)]
        public T At<T>(int index, ref LaneRandom<T> random)
            where T : unmanaged, ILanes<T>
        {
            chase.Steps(index, ref random, out T x1, out T x2, out T x3);
            return (x1 + x2 + x3 + chase.Toward(other, index, ref random, out _)) * 0.25;
        }
    }

    // x' = (w1·X1 + w2·X2 + w3·X3 + wE·E)/4, with E their mean and each weight a share of the absolute values.
    private readonly ref struct EliteLearning(Chase chase) : IRandomFormula
    {
        private const double LeastNormal = 2.2250738585072014e-308;
        private readonly Chase chase = chase;

        [MethodImpl(Lanes.Inline)]
        public T At<T>(int index, ref LaneRandom<T> random)
            where T : unmanaged, ILanes<T>
        {
            chase.Steps(index, ref random, out T x1, out T x2, out T x3);
            T e = (x1 + x2 + x3) * (1.0 / 3);
            T total = T.Abs(x1) + T.Abs(x2) + T.Abs(x3) + T.Abs(e);

            // At the origin the weights would be 0/0.
            T scale = 1 / T.Greater(LeastNormal, total);
            return (T.Abs(x1) * scale * x1 + T.Abs(x2) * scale * x2 + T.Abs(x3) * scale * x3 + T.Abs(e) * scale * e)
                * 0.25;
        }
    }

    // x' = the mean over k of Xk where |Ak| > 1, and of r·(Lk − Ak·X4) elsewhere.
    private readonly ref struct CoordinatedLearning(Chase chase, Row other) : IRandomFormula
    {
        private readonly Chase chase = chase;
        private readonly Row other = other;

        [MethodImpl(Lanes.Inline)]
        public T At<T>(int index, ref LaneRandom<T> random)
            where T : unmanaged, ILanes<T>
        {
            T x4 = chase.Toward(other, index, ref random, out _);
            random.Next(out T r1, out T r2);
            random.Next(out T r3, out _);
            T sum = Term(chase.Alpha, index, ref random, r1, x4) + Term(chase.Beta, index, ref random, r2, x4);
            return (sum + Term(chase.Delta, index, ref random, r3, x4)) * (1.0 / 3);
        }

        [MethodImpl(Lanes.Inline)]
        private T Term<T>(Row leader, int index, ref LaneRandom<T> random, T r, T x4)
            where T : unmanaged, ILanes<T>
        {
            T step = chase.Toward(leader, index, ref random, out T a);
            return T.IfLess(1, T.Abs(a), step, r * (leader.At<T>(index) - a * x4));
        }
    }
}
