using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// I-GWO (Nadimi-Shahraki, Taghian and Mirjalili 2021). Each wolf tries gwo's move and a point learnt from its
/// neighbours coordinate by coordinate, and takes the better of them if that improves it.
/// </summary>
internal sealed record DimensionLearningWolves : Algorithm
{
    public override string Name => "i-gwo";

    public override int MinimumPopulation => Hunt.LeaderCount;

    public override IEnumerable<Candidates> Run(RunContext context)
    {
        Candidates wolves = context.CreateCandidates(context.Population);
        context.FillUniform(wolves);
        yield return wolves;
        context.ShareBest(wolves);

        var hunt = new Hunt(context, wolves, Schedule.Linear, LeaderRule.Author);
        var neighbourhood = new Neighbourhood(wolves);
        int[] partners = [.. Enumerable.Range(0, wolves.Count)];
        Candidates moved = context.CreateCandidates(wolves.Count);
        Candidates learnt = context.CreateCandidates(wolves.Count);
        for (long iteration = 0; ; iteration++)
        {
            hunt.BeginIteration(context.Progress(iteration));
            Move.Mean.Apply(hunt, moved);
            BringInside(hunt, moved);
            Shuffle(partners, context.Random);
            Learn(hunt, neighbourhood, partners, moved, learnt);
            BringInside(hunt, learnt);
            yield return moved;
            yield return learnt;

            // A tie between the two goes to the learnt point.
            learnt.KeepBetter(moved);
            wolves.KeepBetter(learnt);
            hunt.UpdateLeaders();
        }
    }

    // The first iteration is the start.
    internal override long Cost(int iterations, int population) => (2L * iterations - 1) * population;

    /// <summary>h = x + r·(y − the partner's x), where each coordinate of y is a random neighbour's.</summary>
    internal static void Learn(
        Hunt hunt,
        Neighbourhood neighbourhood,
        ReadOnlySpan<int> partners,
        Candidates moved,
        Candidates learnt
    )
    {
        Candidates wolves = hunt.Wolves;
        RandomSource random = hunt.Context.Random;
        Span<double> borrowed = hunt.Scratch;
        for (int i = 0; i < wolves.Count; i++)
        {
            ReadOnlySpan<int> neighbours = neighbourhood.Of(i, moved.Points.Padded(i));
            for (int j = 0; j < wolves.Points.Columns; j++)
                borrowed[j] = wolves.Points[neighbours[random.NextIndex(neighbours.Length)], j];
            random.Fill(new Formula(wolves[i], borrowed, wolves[partners[i]]), learnt.Points.Padded(i));
        }
    }

    /// <summary>Puts a coordinate that has left the box midway between its wolf and that bound.</summary>
    internal static void BringInside(Hunt hunt, Candidates tries)
    {
        var kernel = new InsideKernel(hunt.Wolves.Points, tries.Points, hunt.Context.Lower, hunt.Context.Upper);
        Lanes.Run(ref kernel);
    }

    // Fisher and Yates.
    private static void Shuffle(Span<int> order, RandomSource random)
    {
        for (int i = order.Length - 1; i > 0; i--)
        {
            int other = random.NextIndex(i + 1);
            (order[i], order[other]) = (order[other], order[i]);
        }
    }

    private readonly ref struct Formula(Row wolf, Row borrowed, Row partner) : IRandomFormula
    {
        private readonly Row wolf = wolf;
        private readonly Row borrowed = borrowed;
        private readonly Row partner = partner;

        [MethodImpl(Lanes.Inline)]
        public T At<T>(int index, ref LaneRandom<T> random)
            where T : unmanaged, ILanes<T>
        {
            random.Next(out T r, out _);
            return wolf.At<T>(index) + r * (borrowed.At<T>(index) - partner.At<T>(index));
        }
    }

    private readonly ref struct InsideKernel(Matrix wolves, Matrix tries, Row lower, Row upper) : IKernel
    {
        private readonly Row lower = lower;
        private readonly Row upper = upper;

        [MethodImpl(Lanes.Hot)]
        public void Run<T>(int lane)
            where T : unmanaged, ILanes<T>
        {
            int width = tries.Stride;
            for (int i = 0; i < tries.Rows; i++)
            {
                Row wolf = wolves[i];
                Row point = tries[i];
                for (int j = lane; j < width; j += Lanes.Width)
                {
                    T half = 0.5 * wolf.At<T>(j);
                    T low = lower.At<T>(j);
                    T high = upper.At<T>(j);
                    T x = point.At<T>(j);
                    x = T.IfLess(x, low, half + 0.5 * low, x);
                    point.Set(j, T.IfLess(high, x, half + 0.5 * high, x));
                }
            }
        }
    }
}
