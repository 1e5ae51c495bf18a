using Step = System.Collections.Generic.IEnumerable<GreyWolf.Candidates>;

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

    // The shares were tuned on the engineering problems and the pairs, on seeds other than those reported.
    // The grower has whatever a round leaves. Those of a short round:
    private const double DescentsIfShort = 0.2;
    private const double MostForOneDescent = 0.9;
    private const double BeforeSecondEnds = 0.5;
    private const double SecondEnds = 0.15;
    private const double Crossings = 0.1;

    // Of a long one. Most of these searches end before they have used theirs.
    private const double FirstDescents = 0.08;
    private const double Probes = 0.1;
    private const double Separable = 0.15;
    private const double LaterDescents = 0.07;
    private const double Restarts = 0.2;
    private const double GrowthBeforeGlobal = 0.03;
    private const double Global = 0.45;
    private const double GlobalIfConstrained = 0.25;

    // Of any round, where most variables are discrete.
    private const double Combinatorial = 0.5;

    // A descent may take this much more than its even part, since others end early.
    private const double DescentOverEvenPart = 1.3;
    private const int LeastGradientsPerDescent = 3;

    // Shares of the front's extent.
    private const double LeastGainIfShort = 1e-3;
    private const double LeastGain = 1e-5;

    // The part of the weight that goes to one objective; the rest is shared by all.
    private const double Alone = 1 - 2e-6;
    private const double LeaningDescent = 0.6;
    private const double LeaningGlobal = 0.95;

    private readonly FrontState state = new(context);

    private UnitCube Cube => state.Cube;

    private long LeastDescent => LeastGradientsPerDescent * (Cube.Continuous.Length + 1L);

    private double[] Equal => Weights(0, leaning: 0);

    // Annealing and the sums over switches and orderings do then what descents do elsewhere.
    private bool IsMostlyDiscrete =>
        AutoPlan.For(Cube) == AutoPlan.Combinatorial || AutoPlan.For(Cube) == AutoPlan.WholeNumbers;

    public IEnumerable<Candidates> Run() => state.Sampled(Steps().SelectMany(step => step));

    /// <summary>For the workers that a parallel run leaves idle: one more grower, and random points until the survey is over.</summary>
    public IEnumerable<Candidates> RunSpare() => state.Sampled(SpareSteps().SelectMany(step => step));

    private IEnumerable<Step> SpareSteps()
    {
        var cube = new UnitCube(context);
        Widths.ForGrowers(cube);
        while (state.Horizon == 0)
            yield return cube.Evaluate(cube.BatchSize, (_, point) => cube.RandomPoint().CopyTo(point));
        yield return new Grower(state).RunUntil(long.MaxValue);
    }

    private IEnumerable<Step> Steps()
    {
        yield return new FrontSurvey(state).Run();

        var grower = new Grower(state);
        long wanted = Math.Max(LeastFirstRound, FirstRoundPerVariable * Cube.Dimension);
        while (true)
        {
            long length = context.Remaining / 2 <= wanted ? context.Remaining : wanted;
            long end = context.Spent + Math.Max(1, length);
            state.PlanFor(end);
            foreach (Step step in Round(length, grower))
                yield return step;
            yield return grower.RunUntil(end);
            wanted = RoundOverSpent * context.Spent;
        }
    }

    private IEnumerable<Step> Round(long length, Grower grower)
    {
        double[][] middleAndEnds = [Equal, .. EachOf(Alone)];
        if (IsMostlyDiscrete)
            return FollowPlans(Share(Combinatorial, length))
                .Concat(Descend(Share(FirstDescents, length), middleAndEnds, LeastGainIfShort));
        if (length < LongRound * Cube.Dimension)
            return ShortSteps(length, grower);

        return Descend(Share(FirstDescents, length), middleAndEnds, LeastGain)
            .Concat(CrossTheBox(length))
            .Concat(SeekOtherBasins(length, grower));
    }

    // The ends are searched twice, since the grower may meanwhile have set right what held their descents back.
    private IEnumerable<Step> ShortSteps(long length, Grower grower)
    {
        long halfWay = context.Spent + Share(BeforeSecondEnds, length);

        // With very many variables, one descent still gains more than any number of moves.
        long oneDescent = LeastDescent <= Share(MostForOneDescent, length) ? LeastDescent : 0;
        IEnumerable<Step> first = Descend(
            Math.Max(oneDescent, Share(DescentsIfShort, length)),
            [Equal, .. EachOf(Alone)],
            LeastGainIfShort
        );
        IEnumerable<Step> second = Descend(Share(SecondEnds, length), [.. EachOf(Alone)], LeastGainIfShort);
        return first
            .Concat(CrossTheBox(length))
            .Append(grower.RunUntil(halfWay))
            .Concat(CrossTheBox(length))
            .Concat(second);
    }

    private IEnumerable<Step> CrossTheBox(long length) =>
        EachOf(Alone)
            .Select(weights => Improving(weights, Share(Crossings, length) / state.ObjectiveCount).CrossTheBox());

    // An objective that is not smooth gets a global search. One with several basins also gets restarts, and then the
    // middle of the front gets a global search too.
    private IEnumerable<Step> SeekOtherBasins(long length, Grower grower)
    {
        int m = state.ObjectiveCount;
        BasinProbe[] probes = [.. EachOf(Alone).Select(weights => new BasinProbe(state, weights))];
        foreach (BasinProbe probe in probes)
            yield return probe.Run(Share(Probes, length) / m);
        if (!Cube.IsConstrained)
            yield return Improving(Equal, Share(Separable, length)).Separably();

        double[][] rugged = [.. EachOf(Alone).Where((_, j) => !probes[j].HasOneBasin)];
        double[][] rough = [.. EachOf(LeaningGlobal).Where((_, j) => !probes[j].IsSmooth)];
        long global = Share(Cube.IsConstrained ? GlobalIfConstrained : Global, length);
        if (rugged.Length == 0)
        {
            IEnumerable<Step> descents = Descend(
                Share(LaterDescents, length),
                [Equal, .. EachOf(LeaningDescent)],
                LeastGain
            );
            foreach (Step step in descents.Concat(SearchGlobally(rough, each: global / (m + 1))))
                yield return step;
            yield break;
        }

        foreach (double[] weights in rugged)
            yield return Improving(weights, Share(Restarts, length) / rugged.Length).Restarts();
        yield return grower.RunUntil(context.Spent + Share(GrowthBeforeGlobal, length));
        foreach (Step step in SearchGlobally([Equal, .. rough], each: global / (rough.Length + 1)))
            yield return step;
    }

    private IEnumerable<Step> SearchGlobally(double[][] sums, long each) =>
        sums.Select(weights => new SumSearch(state, weights, each, SumPurpose.Global))
            .Select(search => Cube.IsConstrained ? search.FollowPlan() : search.Cma());

    private IEnumerable<Step> Descend(long allowance, double[][] weights, double leastGain)
    {
        for (int k = 0; k < weights.Length && allowance >= LeastDescent && Cube.Continuous.Length > 0; k++)
        {
            long part = (long)(DescentOverEvenPart * allowance / (weights.Length - k));
            SumSearch search = Improving(weights[k], Math.Clamp(part, LeastDescent, allowance));
            yield return search.Descend(leastGain);
            allowance -= search.Proposed;
        }
    }

    private IEnumerable<Step> FollowPlans(long allowance) =>
        EachOf(LeaningGlobal)
            .Prepend(Equal)
            .Select(weights => Improving(weights, allowance / (state.ObjectiveCount + 1)).FollowPlan());

    private SumSearch Improving(double[] weights, long allowance) => new(state, weights, allowance, SumPurpose.Improve);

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
