using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>A second try for each wolf after its move. It doubles the evaluations of an iteration.</summary>
public abstract class Mutation
{
    /// <summary>z = x + x·tan(π(r − ½)) (scgwo).</summary>
    public static Mutation Cauchy { get; } = new CauchyMutation();

    /// <summary>The name in an algorithm's settings.</summary>
    public virtual string Name => GetType().Name;

    /// <summary>Writes one mutant per wolf. Each is evaluated, and replaces its wolf if better.</summary>
    public abstract void Apply(Hunt hunt, Candidates mutants);

    private sealed class CauchyMutation : Mutation
    {
        public override string Name => "cauchy";

        public override void Apply(Hunt hunt, Candidates mutants)
        {
            for (int i = 0; i < mutants.Count; i++)
                hunt.Context.Random.Fill(new Formula(hunt.Wolves[i]), mutants.Points.Padded(i));
        }

        private readonly ref struct Formula(Row wolf) : IRandomFormula
        {
            private readonly Row wolf = wolf;

            [MethodImpl(Lanes.Inline)]
            public T At<T>(int index, ref LaneRandom<T> random)
                where T : unmanaged, ILanes<T>
            {
                random.Next(out T r, out _);
                T x = wolf.At<T>(index);
                T angle = r - 0.5;
                return x + x * (LaneMath.SinPi(angle) / LaneMath.CosPi(angle));
            }
        }
    }
}
