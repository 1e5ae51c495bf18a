using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>A second try for each wolf after its move. It doubles the evaluations of an iteration.</summary>
public abstract class Mutation
{
    /// <summary>z = x + x·tan(π(r − ½)), with an r for each coordinate. scgwo has one for each wolf.</summary>
    public static Mutation Cauchy { get; } = new CauchyMutation();

    /// <summary>The same with one r for each wolf (scgwo).</summary>
    internal static Mutation CauchyPerWolf { get; } = new CauchyPerWolfMutation();

    /// <summary>z = L1·(1 + n), with n normal (cat-igwo).</summary>
    internal static Mutation GaussianAlpha { get; } = new GaussianAlphaMutation();

    /// <summary>The name in an algorithm's settings.</summary>
    public virtual string Name => GetType().Name;

    /// <summary>Whether it makes a single mutant, which replaces alpha if better.</summary>
    internal virtual bool IsOfAlpha => false;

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
                T x = wolf.At<T>(index);
                return x + x * random.NextCauchy();
            }
        }
    }

    private sealed class CauchyPerWolfMutation : Mutation
    {
        public override string Name => "cauchy-per-wolf";

        public override void Apply(Hunt hunt, Candidates mutants)
        {
            for (int i = 0; i < mutants.Count; i++)
            {
                double cauchy = Math.Tan(Math.PI * (hunt.Context.Random.NextDouble() - 0.5));
                Span<double> wolf = hunt.Wolves.Points.Padded(i);
                Span<double> mutant = mutants.Points.Padded(i);
                wolf.CopyTo(mutant);
                Vectors.AddScaled(cauchy, wolf, mutant);
            }
        }
    }

    private sealed class GaussianAlphaMutation : Mutation
    {
        public override string Name => "gaussian-alpha";

        internal override bool IsOfAlpha => true;

        public override void Apply(Hunt hunt, Candidates mutants)
        {
            for (int i = 0; i < mutants.Count; i++)
                hunt.Context.Random.Fill(new Formula(hunt.Leaders[0]), mutants.Points.Padded(i));
        }

        private readonly ref struct Formula(Row alpha) : IRandomFormula
        {
            private readonly Row alpha = alpha;

            [MethodImpl(Lanes.Inline)]
            public T At<T>(int index, ref LaneRandom<T> random)
                where T : unmanaged, ILanes<T> => alpha.At<T>(index) * (1 + random.NextNormal());
        }
    }
}
