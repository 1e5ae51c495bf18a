using System.Runtime.CompilerServices;
using GreyWolf.Numerics;

namespace GreyWolf;

/// <summary>
/// RW-GWO (Gupta and Deep 2019). The best three wolves each try a Cauchy step, and then the others try gwo's move.
/// A try is kept only if it is better.
/// </summary>
internal sealed record RandomWalkWolves : Algorithm
{
    public override string Name => "rw-gwo";

    public override int MinimumPopulation => Hunt.LeaderCount;

    public override IEnumerable<Candidates> Run(RunContext context)
    {
        Candidates pack = context.CreateCandidates(context.Population);
        context.FillUniform(pack);
        yield return pack;
        context.ShareBest(pack);

        // Here the leaders are members of the pack, and the hunt's wolves are the rest of it.
        var hunt = new Hunt(context, pack, Schedule.Linear, LeaderRule.BestThree) { Wolves = Followers(context, pack) };
        Candidates walks = context.CreateCandidates(Hunt.LeaderCount);
        Candidates moves = RoomForFollowers(context);
        Candidates spare = context.CreateCandidates(1);
        for (long iteration = 0; ; iteration++)
        {
            hunt.BeginIteration(context.Progress(iteration));
            Walk(hunt, walks);
            yield return walks;
            hunt.Leaders.KeepBetter(walks);
            if (moves.Count == 0)
                continue;

            Move.Mean.Apply(hunt, moves);
            yield return moves;
            hunt.Wolves.KeepBetter(moves);
            Promote(hunt.Wolves, hunt.Leaders, spare);
        }
    }

    /// <summary>Each leader's try, L + a·c with c standard Cauchy, in the problem's own units.</summary>
    internal static void Walk(Hunt hunt, Candidates walks)
    {
        for (int k = 0; k < walks.Count; k++)
            hunt.Context.Random.Fill(new Formula(hunt.Leaders[k], hunt.NextStepSizes()), walks.Points.Padded(k));
    }

    private static Candidates Followers(RunContext context, Candidates pack)
    {
        var order = new int[pack.Count];
        Score.Rank(pack.Scores, order);
        Candidates followers = RoomForFollowers(context);
        for (int i = 0; i < followers.Count; i++)
            followers.Set(i, pack, order[Hunt.LeaderCount + i]);
        return followers;
    }

    // A pack of three has none.
    private static Candidates RoomForFollowers(RunContext context)
    {
        Candidates room = context.CreateCandidates(context.Population);
        room.Count -= Hunt.LeaderCount;
        return room;
    }

    // The move treats the three leaders alike, so their order does not matter.
    private static void Promote(Candidates followers, Candidates leaders, Candidates spare)
    {
        int worst = Score.IndexOfWorst(leaders.Scores);
        for (int i = 0; i < followers.Count; i++)
        {
            if (!followers.Scores[i].IsBetterThan(leaders.Scores[worst]))
                continue;
            spare.Set(0, leaders, worst);
            leaders.Set(worst, followers, i);
            followers.Set(i, spare, 0);
            worst = Score.IndexOfWorst(leaders.Scores);
        }
    }

    private readonly ref struct Formula(Row leader, Row stepSize) : IRandomFormula
    {
        private readonly Row leader = leader;
        private readonly Row stepSize = stepSize;

        [MethodImpl(Lanes.Inline)]
        public T At<T>(int index, ref LaneRandom<T> random)
            where T : unmanaged, ILanes<T> => leader.At<T>(index) + stepSize.At<T>(index) * random.NextCauchy();
    }
}
