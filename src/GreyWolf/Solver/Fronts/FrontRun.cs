namespace GreyWolf;

/// <summary>
/// One run of the default solver on several objectives: a survey, and then rounds in which searches of weighted sums
/// find points of the front, and a <see cref="Grower"/> fills it in. Each step is an iterator of its own over the
/// shared <see cref="FrontState"/>, and is made only when its turn has come.
/// </summary>
internal sealed class FrontRun(RunContext context)
{
    // A long budget is planned in rounds, so that a run that is stopped early has a whole front.
    private const long LeastFirstRound = 10_000;
    private const long FirstRoundPerVariable = 1000;
    private const int RoundOverSpent = 3;

    // Per variable. A round that is shorter than this has no search for other basins.
    private const int LongRound = 200;

    // Shares of a round, tuned on the engineering problems and the pairs, on seeds other than those reported.
    private const double DescentsIfShort = 0.3;
    private const double Descents = 0.15;
    private const double Separable = 0.15;
    private const double Probes = 0.1;
    private const double GrowthBeforeGlobal = 0.05;
    private const double Global = 0.5;
    private const double GlobalIfConstrained = 0.25;
    private const double Combinatorial = 0.5;

    // A descent may take this much more than its even part, since others end early.
    private const double DescentOverEvenPart = 1.3;
    private const int LeastGradientsPerDescent = 3;
    private const int GradientsPerProbe = 30;

    // Shares of the front's extent.
    private const double LeastGainIfShort = 1e-3;
    private const double LeastGain = 1e-5;
    private const double LeastGainOfAProbe = 3e-4;
    private const double SameBasin = 0.02;

    // The part of the weight that goes to one objective; the rest is shared by all.
    private const double Alone = 1 - 2e-6;
    private const double LeaningDescent = 0.6;
    private const double LeaningGlobal = 0.95;

    private readonly FrontState state = new(context);
    private bool isRugged;

    private UnitCube Cube => state.Cube;

    private double[] Equal => Weights(0, leaning: 0);

    // Annealing and the sums over switches and orderings do then what descents do elsewhere.
    private bool IsMostlyDiscrete =>
        AutoPlan.For(Cube) == AutoPlan.Combinatorial || AutoPlan.For(Cube) == AutoPlan.WholeNumbers;

    public IEnumerable<Candidates> Run() => state.Sampled(Steps().SelectMany(step => step));

    private IEnumerable<IEnumerable<Candidates>> Steps()
    {
        yield return new FrontSurvey(state).Run();

        var grower = new Grower(state);
        long wanted = Math.Max(LeastFirstRound, FirstRoundPerVariable * Cube.Dimension);
        while (true)
        {
            long length = context.Remaining / 2 <= wanted ? context.Remaining : wanted;
            long end = context.Spent + Math.Max(1, length);
            state.PlanFor(end);
            foreach (IEnumerable<Candidates> step in Round(length, grower))
                yield return step;
            yield return grower.RunUntil(end);
            wanted = RoundOverSpent * context.Spent;
        }
    }

    private IEnumerable<IEnumerable<Candidates>> Round(long length, Grower grower)
    {
        double[][] middleAndEnds = [Equal, .. EachOf(Alone)];
        if (IsMostlyDiscrete)
            return FollowPlans(Share(Combinatorial, length))
                .Concat(Descend(Share(Descents, length), middleAndEnds, LeastGainIfShort));
        if (length < LongRound * Cube.Dimension)
            return Descend(Share(DescentsIfShort, length), middleAndEnds, LeastGainIfShort);

        double[][] weights = [.. middleAndEnds, Equal, .. EachOf(LeaningDescent)];
        return Descend(Share(Descents, length), weights, LeastGain).Concat(SeekOtherBasins(length, grower));
    }

    private IEnumerable<IEnumerable<Candidates>> SeekOtherBasins(long length, Grower grower)
    {
        if (!Cube.IsConstrained)
            yield return new SumSearch(state, Equal, Share(Separable, length)).Separably();
        foreach (IEnumerable<Candidates> probe in Probe(Share(Probes, length)))
            yield return probe;
        if (!isRugged)
            yield break;

        yield return grower.RunUntil(context.Spent + Share(GrowthBeforeGlobal, length));
        foreach (
            IEnumerable<Candidates> search in Cube.IsConstrained
                ? FollowPlans(Share(GlobalIfConstrained, length))
                : Cma(Share(Global, length))
        )
            yield return search;
    }

    private IEnumerable<IEnumerable<Candidates>> Descend(long allowance, double[][] weights, double leastGain)
    {
        long least = LeastGradientsPerDescent * (Cube.Continuous.Length + 1L);
        for (int k = 0; k < weights.Length && allowance >= least && Cube.Continuous.Length > 0; k++)
        {
            long part = (long)(DescentOverEvenPart * allowance / (weights.Length - k));
            var search = new SumSearch(state, weights[k], Math.Clamp(part, least, allowance));
            yield return search.Descend(leastGain);
            allowance -= search.Proposed;
        }
    }

    // The objectives have one basin each if descents from random points, two for each in a row, end at the known best.
    private IEnumerable<IEnumerable<Candidates>> Probe(long allowance)
    {
        int m = state.ObjectiveCount;
        long each = GradientsPerProbe * (Cube.Dimension + 1L);
        int agreed = 0;
        for (int k = 0; agreed < 2 * m && allowance > 0 && Cube.Continuous.Length > 0; k++)
        {
            var search = new SumSearch(state, Weights(k % m, Alone), each, startsAfresh: true);
            yield return search.Restart(LeastGainOfAProbe).TakeWhile(_ => !Agrees(search));
            allowance -= search.Proposed + 1;
            agreed = Agrees(search) ? agreed + 1 : 0;
        }

        isRugged = agreed < 2 * m;

        static bool Agrees(SumSearch search) =>
            search.Best.Violation == 0 && Math.Abs(search.Best.Value - search.BestKnown) < SameBasin;
    }

    private IEnumerable<IEnumerable<Candidates>> Cma(long allowance) =>
        GlobalSums(allowance).Select(search => search.Cma());

    private IEnumerable<IEnumerable<Candidates>> FollowPlans(long allowance) =>
        GlobalSums(allowance).Select(search => search.FollowPlan());

    private IEnumerable<SumSearch> GlobalSums(long allowance) =>
        EachOf(LeaningGlobal)
            .Prepend(Equal)
            .Select(weights => new SumSearch(state, weights, allowance / (state.ObjectiveCount + 1)));

    private static long Share(double share, long length) => (long)(share * length);

    private IEnumerable<double[]> EachOf(double leaning) =>
        Enumerable.Range(0, state.ObjectiveCount).Select(objective => Weights(objective, leaning));

    private double[] Weights(int objective, double leaning)
    {
        double[] weights = [.. Enumerable.Repeat((1 - leaning) / state.ObjectiveCount, state.ObjectiveCount)];
        weights[objective] += leaning;
        return weights;
    }
}
